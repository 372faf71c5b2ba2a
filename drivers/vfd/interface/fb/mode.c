// SPDX-License-Identifier: GPL-2.0
/* The framebuffer's three pixel formats. */

#include "fb.h"

/*
 * Rounds a request to what there is, since programs probe for modes. The timings mean nothing
 * here, and stay as they are: Xorg gives up if they change.
 */
int vfd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct vfd_fb *fb = info->par;

	/* The rotate file in sysfs forces its request, and cannot tell its writer of a rounding. */
	if (var->rotate && var->activate & FB_ACTIVATE_FORCE)
		return -EINVAL;

	var->xres = fb->canvas.pixels.width;
	var->yres = fb->canvas.pixels.height;
	var->xres_virtual = var->xres;
	var->yres_virtual = var->yres;
	var->xoffset = 0;
	var->yoffset = 0;
	var->grayscale = 0;
	var->nonstd = 0;
	var->rotate = 0;
	var->transp = (struct fb_bitfield){};

	if (var->bits_per_pixel == 1) {
		var->red = (struct fb_bitfield){ .length = 1 };
		var->green = var->red;
		var->blue = var->red;
	} else if (var->bits_per_pixel && var->bits_per_pixel <= 16) {
		var->bits_per_pixel = 16;
		var->red = (struct fb_bitfield){ .offset = 11, .length = 5 };
		var->green = (struct fb_bitfield){ .offset = 5, .length = 6 };
		var->blue = (struct fb_bitfield){ .length = 5 };
	} else {
		var->bits_per_pixel = 32;
		var->red = (struct fb_bitfield){ .offset = 16, .length = 8 };
		var->green = (struct fb_bitfield){ .offset = 8, .length = 8 };
		var->blue = (struct fb_bitfield){ .length = 8 };
	}
	return 0;
}

/* Takes on the depth in info->var. The memory keeps its size, since it may be mapped. */
void vfd_fb_set_format(struct fb_info *info)
{
	struct vfd_fb *fb = info->par;
	struct vfd_pixels *pixels = &fb->canvas.pixels;

	pixels->depth = info->var.bits_per_pixel;
	info->fix.visual = pixels->depth == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = vfd_pixels_stride(pixels);
	info->screen_size = info->fix.line_length * pixels->height;
}

/* Every colour but black is lit, since the console's blue and grey would not be seen. */
int vfd_fb_setcolreg(unsigned int regno, unsigned int red, unsigned int green, unsigned int blue,
		     unsigned int transp, struct fb_info *info)
{
	struct vfd_fb *fb = info->par;
	u32 white = GENMASK(min(info->var.bits_per_pixel, 24U) - 1, 0);

	if (regno >= ARRAY_SIZE(fb->palette))
		return -EINVAL;
	fb->palette[regno] = red | green | blue ? white : 0;
	return 0;
}
