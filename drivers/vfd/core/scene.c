// SPDX-License-Identifier: GPL-2.0
/* The scene: interfaces edit it between a begin and a commit, and the engine takes snapshots. */

#include <linux/export.h>
#include <linux/string.h>

#include "../text/paint.h"
#include "../text/render.h"
#include "display.h"

struct vfd_scene *vfd_lock(struct vfd *vfd)
{
	struct vfd_display *display = display_of(vfd);

	mutex_lock(&display->lock);
	if (!display->gone)
		return &display->scene;
	mutex_unlock(&display->lock);
	return NULL;
}

struct vfd_scene *vfd_begin(struct vfd *vfd)
{
	vfd_flush(vfd);
	return vfd_lock(vfd);
}

void vfd_unlock(struct vfd *vfd)
{
	mutex_unlock(&display_of(vfd)->lock);
}

/* The glass waits @hold_ms for the next commit, unless someone syncs. */
void vfd_commit_held(struct vfd *vfd, unsigned int hold_ms)
{
	vfd_hint_charset(display_of(vfd));
	vfd_engine_change(display_of(vfd)->engine, hold_ms);
	vfd_unlock(vfd);
}

void vfd_commit(struct vfd *vfd)
{
	vfd_commit_held(vfd, 0);
}

/* This ends idleness, as new content does. */
void vfd_commit_light(struct vfd *vfd)
{
	vfd_engine_end_idle(display_of(vfd)->engine);
	vfd_commit(vfd);
}

bool vfd_is_gone(struct vfd *vfd)
{
	return READ_ONCE(display_of(vfd)->gone);
}

/* The source that is shown, or that will be after a repaint. */
static enum vfd_source drawn_source(const struct vfd_scene *scene)
{
	return scene->source == VFD_SOURCE_RAW ? scene->under_raw : scene->source;
}

/* Without @take_over, another source's content stays on the glass. */
void vfd_show_picture(struct vfd *vfd, enum vfd_source source, const u8 *dots, bool take_over)
{
	struct vfd_scene *scene = vfd_lock(vfd);

	if (!scene)
		return;
	if (take_over && drawn_source(scene) != VFD_SOURCE_DRM)
		scene->under_drm = drawn_source(scene);
	if (take_over)
		scene->source = source;
	if (drawn_source(scene) == source)
		memcpy(scene->dots, dots, vfd_picture_size(&vfd->spec));
	vfd_commit(vfd);
}

/* Brings back what a DRM client drew over, unless another source has drawn since. */
void vfd_end_drm(struct vfd *vfd)
{
	struct vfd_scene *scene = vfd_lock(vfd);

	if (!scene)
		return;
	scene->blanked &= ~VFD_BLANK_DRM;
	if (scene->source == VFD_SOURCE_DRM)
		scene->source = scene->under_drm;
	if (scene->under_raw == VFD_SOURCE_DRM)
		scene->under_raw = scene->under_drm;
	vfd_commit(vfd);

	/* This has the framebuffer make its dots again. */
	vfd_notify(vfd, VFD_NEW_TONE);
}
EXPORT_SYMBOL_GPL(vfd_end_drm);

/* Blanks or unblanks on behalf of @who, and sets the level unless it is negative. */
int vfd_set_light(struct vfd *vfd, int level, unsigned int who, bool blank)
{
	struct vfd_scene *scene = vfd_lock(vfd);

	if (!scene)
		return -ENODEV;
	if (level >= 0)
		scene->level = level;
	scene->blanked = blank ? scene->blanked | who : scene->blanked & ~who;
	vfd_commit_light(vfd);
	return 0;
}
EXPORT_SYMBOL_GPL(vfd_set_light);

int vfd_repaint(struct vfd *vfd)
{
	struct vfd_scene *scene = vfd_lock(vfd);

	if (!scene)
		return -ENODEV;
	scene->source = drawn_source(scene);
	vfd_engine_repaint(display_of(vfd)->engine);
	vfd_unlock(vfd);
	return 0;
}

/* Waits until the module has all that has been written or drawn, or a transfer fails. */
int vfd_sync(struct vfd *vfd)
{
	vfd_flush(vfd);
	return vfd_is_gone(vfd) ? -ENODEV : vfd_engine_sync(display_of(vfd)->engine);
}

/* The picture or the text, as dots the right way up. What raw commands have drawn is not known. */
void vfd_scene_dots(const struct vfd_scene *scene, u8 *dots)
{
	const struct vfd_screen *screen = &scene->term.screen;
	unsigned int size = vfd_picture_size(screen->spec);

	if (drawn_source(scene) == VFD_SOURCE_TEXT)
		vfd_paint(screen, dots);
	else
		memcpy(dots, scene->dots, size);
	for (unsigned int i = 0; scene->invert && i < size; i++)
		dots[i] = ~dots[i];
}

/* bitrev8() needs a table that a small kernel may lack. */
static u8 reverse_bits(u8 byte)
{
	byte = byte << 4 | byte >> 4;
	byte = (byte & 0x33) << 2 | (byte & 0xcc) >> 2;
	return (byte & 0x55) << 1 | (byte & 0xaa) >> 1;
}

/* The dots run down each column in turn, so the same bits backwards are the picture upside down. */
static void turn_over(u8 *dots, unsigned int size)
{
	for (unsigned int i = 0; i < DIV_ROUND_UP(size, 2); i++) {
		u8 first = dots[i], last = dots[size - 1 - i];

		dots[i] = reverse_bits(last);
		dots[size - 1 - i] = reverse_bits(first);
	}
}

void vfd_snapshot(struct device *dev, struct vfd_wish *wish, struct vfd_content *content)
{
	const struct vfd_scene *scene = &display_of(to_vfd(dev))->scene;
	bool text = drawn_source(scene) == VFD_SOURCE_TEXT;
	unsigned int blanked = scene->blanked;

	if (scene->source != VFD_SOURCE_DRM)
		blanked &= ~VFD_BLANK_DRM;
	*wish = (struct vfd_wish){
		.settings = scene->settings,
		.raw = scene->source == VFD_SOURCE_RAW,
		.blanked = blanked,
		.level = scene->level,
	};
	if (scene->source == VFD_SOURCE_TEXT && scene->term.screen.off)
		wish->level = 0;

	/* A module can neither turn its own characters nor light the gaps around them. */
	if (text && !scene->invert && !scene->rotation) {
		vfd_render(&scene->term.screen, content);
		return;
	}
	vfd_scene_dots(scene, content->dots);
	if (scene->rotation)
		turn_over(content->dots, vfd_picture_size(&to_vfd(dev)->spec));
}

/*
 * Tells whether a picture from a mapping is about to arrive. The engine then waits a moment for it,
 * and does not start a long transfer of the picture before. This is only a hint: a wrong answer
 * costs one stale frame, or a short wait.
 */
bool vfd_picture_pending(struct device *dev)
{
	struct work_struct *drawing = display_of(to_vfd(dev))->scene.drawing;

	return drawing && work_busy(drawing);
}
