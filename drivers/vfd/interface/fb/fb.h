/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the framebuffer share. */
#ifndef VFD_FB_H
#define VFD_FB_H

#include <linux/fb.h>
#include <linux/path.h>

#include "../interface.h"
#include "../pixels.h"

/**
 * struct vfd_fb - a display's framebuffer. It is freed when its last file is closed.
 * @vfd: of which it holds a reference
 * @info: which contains this
 * @defio: converts what programs have drawn on a mapping
 * @damage: converts what the console has drawn, since that may be in atomic context
 * @palette: the console's colours
 * @size: of the pixels' memory, which has room for the deepest format
 * @lock: the rest
 * @canvas: the format, and the dots
 * @users: how many files are open
 * @adopted: how many of those have our fsync(); it needs no lock
 * @node: a reference to the node through which it is mapped, while there are @users
 */
struct vfd_fb {
	struct vfd *vfd;
	struct fb_info *info;
	struct fb_deferred_io defio;
	struct work_struct damage;
	u32 palette[16];
	unsigned int size;
	struct mutex lock;	/* see above */
	struct vfd_canvas canvas;
	unsigned int users;
	atomic_t adopted;
	struct path node;
};

/* mode.c */
int vfd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
void vfd_fb_set_format(struct fb_info *info);
int vfd_fb_setcolreg(unsigned int regno, unsigned int red, unsigned int green, unsigned int blue,
		     unsigned int transp, struct fb_info *info);

/* sync.c */
void vfd_fb_adopt(struct file *file);
void vfd_fb_adopt_open_files(struct fb_info *info);

#endif
