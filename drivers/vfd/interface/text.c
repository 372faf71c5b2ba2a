// SPDX-License-Identifier: GPL-2.0
/* How long written text waits for more, so that a screen that is being redrawn does not blink. */

#include <linux/ktime.h>

#include "interface.h"

/* A shell writes line by line, so a finished line with nothing below it may not be the last. */
static bool expects_lines(const struct vfd_screen *screen)
{
	return !screen->x && screen->y && screen->y < screen->rows &&
	       vfd_screen_is_blank(screen, screen->y);
}

/* The wait counts from when the screen became blank, so that repeated clears do show. */
static unsigned int clear_hold_ms(struct vfd_scene *scene)
{
	ktime_t now = ktime_get_boottime();

	if (!vfd_screen_is_blank(&scene->term.screen, 0)) {
		scene->text_cleared_at = 0;
		return 0;
	}
	if (!scene->text_cleared_at)
		scene->text_cleared_at = now;
	return max_t(s64, VFD_HOLD_CLEAR_MS - ktime_ms_delta(now, scene->text_cleared_at), 0);
}

/* Shows the text screen, and unlocks the scene. With @unfinished, more is likely to follow. */
void vfd_commit_text(struct vfd *vfd, struct vfd_scene *scene, bool unfinished)
{
	unsigned int hold_ms = clear_hold_ms(scene);

	if (unfinished || expects_lines(&scene->term.screen))
		hold_ms = max_t(unsigned int, hold_ms, VFD_HOLD_UNFINISHED_MS);
	scene->source = VFD_SOURCE_TEXT;
	vfd_commit_held(vfd, hold_ms);
}
