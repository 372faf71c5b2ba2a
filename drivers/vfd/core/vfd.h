/* SPDX-License-Identifier: GPL-2.0 */
/* A display, as an interface sees it. An interface edits the scene, and knows no command. */
#ifndef VFD_H
#define VFD_H

#include <linux/device.h>

#include "../engine/settings.h"
#include "../text/terminal/term.h"

#define VFD_MAX_DISPLAYS	256

#define VFD_HALF_LUMINANCE	128

/* Who has blanked a display */
#define VFD_BLANK_BACKLIGHT	BIT(0)
#define VFD_BLANK_FB		BIT(1)
#define VFD_BLANK_DRM		BIT(2)	/* counts only while DRM is the source */

/* The name by which vfd.ko asks for vfd-drm. Unlike a module's own name, it obeys a blacklist. */
#define VFD_DRM_ALIAS		"vfd:graphic"

/**
 * struct vfd - lives as long as @dev has a reference, which may be longer than its bus
 * @dev: in the class vfd. The minor VFD_MAX_DISPLAYS above its own is for the raw node.
 * @index: the N of vfdN
 * @model_name: as the table of modules has it
 * @spec: the module. Its charsets are set under the lock.
 * @label: the user's name for it, or empty
 * @bus_name: for the bus attribute
 * @replies: whether the module can answer
 * @counts: for bug reports
 */
struct vfd {
	struct device dev;
	int index;
	const char *model_name;
	struct vfd_spec spec;
	const char *label;
	char bus_name[8];
	bool replies;
	struct vfd_counts counts;
};

enum vfd_source {
	VFD_SOURCE_TEXT,
	VFD_SOURCE_FB,
	VFD_SOURCE_DRM,
	VFD_SOURCE_RAW,
};

/**
 * struct vfd_scene - what should be shown
 * @source: whose content it is
 * @under_raw: the source that raw commands have drawn over
 * @under_drm: the source that a DRM client has drawn over
 * @term: the text
 * @text_cleared_at: when a write left it blank, or 0 if it has had text since
 * @dots: the picture, laid out as in struct vfd_content, before @invert and @rotation
 * @drawing: a work item that is busy while a newer picture is on its way; or NULL
 * @level: 0 is dark
 * @blanked: VFD_BLANK_*
 * @dither: whether pixels are dithered
 * @threshold: the luminance from which they are lit
 * @invert: whether lit and dark dots are swapped
 * @rotation: 0 or 180 degrees
 * @settings: the engine's
 */
struct vfd_scene {
	enum vfd_source source;
	enum vfd_source under_raw;
	enum vfd_source under_drm;
	struct vfd_term term;
	ktime_t text_cleared_at;
	u8 dots[VFD_MAX_DOTS / 8];
	struct work_struct *drawing;
	unsigned int level;
	unsigned int blanked;
	unsigned int dither;
	unsigned int threshold;
	unsigned int invert;
	unsigned int rotation;
	struct vfd_settings settings;
};

/* Which of a scene's settings has changed */
enum vfd_news {
	VFD_NEW_TIMING,
	VFD_NEW_LIGHT,
	VFD_NEW_TONE,
	VFD_NEW_FONT,
};

/**
 * struct vfd_interface - a way to reach displays. All hooks may sleep.
 * @add: gives a display this interface. Returns the data for the other hooks, an error pointer,
 *	or NULL if it does not apply to that display.
 * @remove: takes it away. Files may stay open.
 * @mark: optional: notes how much has been written. All are called before the first @flush.
 * @flush: optional: commits what programs have drawn so far, or up to the mark
 * @notify: optional: hears of a setting. This and @flush use vfd_lock(), never vfd_begin().
 * @group: optional: attributes. Only for the interfaces that are part of vfd.ko, since they last
 *	as long as the display.
 * @early: it is added before the display's device and removed after, so its data is there for
 *	the device's node and attributes
 * @slot: the core's
 */
struct vfd_interface {
	void *(*add)(struct vfd *vfd);
	void (*remove)(void *data);
	void (*mark)(void *data);
	void (*flush)(void *data);
	void (*notify)(void *data, enum vfd_news news);
	const struct attribute_group *group;
	bool early;
	unsigned int slot;
};

static inline struct vfd *to_vfd(struct device *dev)
{
	return container_of(dev, struct vfd, dev);
}

int vfd_core_init(void);
void vfd_core_exit(void);

int vfd_interface_register(struct vfd_interface *interface);
void vfd_interface_unregister(struct vfd_interface *interface);
void *vfd_interface_data(struct vfd *vfd, const struct vfd_interface *interface);
void vfd_flush(struct vfd *vfd);
void vfd_notify(struct vfd *vfd, enum vfd_news news);

/*
 * Both return the scene, locked; or NULL once the display is gone. vfd_begin() is for writing
 * content: it first takes in what has been drawn on a mapping, so that the last write wins.
 */
struct vfd_scene *vfd_begin(struct vfd *vfd);
struct vfd_scene *vfd_lock(struct vfd *vfd);

void vfd_scene_dots(const struct vfd_scene *scene, u8 *dots);

/* Each of these unlocks it. */
void vfd_unlock(struct vfd *vfd);
void vfd_commit(struct vfd *vfd);
void vfd_commit_held(struct vfd *vfd, unsigned int hold_ms);
void vfd_commit_light(struct vfd *vfd);

/* The holds for text that looks unfinished, and for text that has been cleared */
#define VFD_HOLD_UNFINISHED_MS	8
#define VFD_HOLD_CLEAR_MS	50

/* These take the lock themselves. */
bool vfd_is_gone(struct vfd *vfd);
void vfd_load_charsets(struct vfd *vfd, const u8 *text, size_t len);
void vfd_show_picture(struct vfd *vfd, enum vfd_source source, const u8 *dots, bool take_over);
void vfd_end_drm(struct vfd *vfd);
int vfd_set_light(struct vfd *vfd, int level, unsigned int who, bool blank);
int vfd_repaint(struct vfd *vfd);
int vfd_sync(struct vfd *vfd);
int vfd_send_raw(struct vfd *vfd, const u8 __user *data, size_t len, unsigned int flags);
void vfd_listen(struct vfd *vfd, struct vfd_listener *listener);
int vfd_firmware(struct vfd *vfd, char *version);

#endif
