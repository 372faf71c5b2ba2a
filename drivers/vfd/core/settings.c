// SPDX-License-Identifier: GPL-2.0
/* A display's settings, which hold for all of its layers. */

#include <linux/moduleparam.h>

#include "display.h"

static bool plain;
module_param(plain, bool, 0644);
MODULE_PARM_DESC(plain, "Send only what real units have been seen to take (default: no)");

static const enum vfd_news news_of[VFD_SETTINGS] = {
	[VFD_LEVEL] = VFD_NEW_LIGHT,
	[VFD_IDLE_SECONDS] = VFD_NEW_LIGHT,
	[VFD_REPAIR_SECONDS] = VFD_NEW_TIMING,
	[VFD_WAIT_PERCENT] = VFD_NEW_TIMING,
	[VFD_PLAIN] = VFD_NEW_TIMING,
	[VFD_PROVEN] = VFD_NEW_TIMING,
	[VFD_DITHER] = VFD_NEW_TONE,
	[VFD_THRESHOLD] = VFD_NEW_TONE,
	[VFD_INVERT] = VFD_NEW_TONE,
	[VFD_ROTATION] = VFD_NEW_TONE,
};

/* Returns the value, or -ENODEV. */
int vfd_get_setting(struct vfd *vfd, enum vfd_setting setting)
{
	struct vfd_scene *scene = vfd_scene_lock(vfd);
	int value;

	if (!scene)
		return -ENODEV;
	value = scene->settings[setting];
	vfd_scene_unlock(vfd);
	return value;
}

/* The kernel module's parameter stands for the setting of every display. */
bool vfd_is_plain(unsigned int setting)
{
	return setting || READ_ONCE(plain);
}

/* @value has been checked. The interfaces hear of it, so no hook may call this. */
int vfd_set_setting(struct vfd *vfd, enum vfd_setting setting, unsigned int value)
{
	struct vfd_scene *scene = vfd_scene_lock(vfd);

	if (!scene)
		return -ENODEV;
	scene->settings[setting] = value;
	if (news_of[setting] == VFD_NEW_LIGHT)
		vfd_engine_end_idle(display_of(vfd)->engine);
	vfd_scene_commit(vfd);
	vfd_notify(vfd, news_of[setting]);
	return 0;
}

/* Blanks or unblanks on behalf of @who, and sets the level unless it is negative. */
int vfd_set_light(struct vfd *vfd, const struct vfd_interface *who, int level, bool blank)
{
	struct vfd_scene *scene = vfd_scene_lock(vfd);

	if (!scene)
		return -ENODEV;
	if (level >= 0)
		scene->settings[VFD_LEVEL] = level;
	if (blank)
		scene->blanked |= BIT(who->slot);
	else
		scene->blanked &= ~BIT(who->slot);
	vfd_engine_end_idle(display_of(vfd)->engine);
	vfd_scene_commit(vfd);
	return 0;
}

/* Another font clears the text of every layer, but leaves pictures alone. It flushes. */
int vfd_set_font(struct vfd *vfd, const struct vfd_font *font)
{
	struct vfd_scene *scene;
	struct vfd_layer *layer;

	vfd_flush(vfd);
	scene = vfd_scene_lock(vfd);
	if (!scene)
		return -ENODEV;
	list_for_each_entry(layer, &scene->stack.layers, list) {
		if (layer->term.screen.font == font)
			continue;
		vfd_screen_layout(vfd_term_edit(&layer->term), &vfd->spec, font);
		vfd_stack_tell(&scene->stack, layer, VFD_LAYER_NEW_FONT);
	}
	vfd_scene_commit(vfd);
	vfd_notify(vfd, VFD_NEW_FONT);
	return 0;
}
