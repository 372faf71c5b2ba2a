// SPDX-License-Identifier: GPL-2.0
/* Loads the code pages by which a model finds characters in its ROM, and reports guesses. */

#include <linux/ctype.h>

#include "display.h"

static bool is_all_ascii(const u8 *text, size_t len)
{
	while (len && isascii(text[len - 1]))
		len--;
	return !len;
}

/*
 * Call it before writing @text, and not from a probe or a hook: display.h says why.
 * Each failure costs a run of modprobe, so only text that may need a page tries it again.
 */
void vfd_load_charsets(struct vfd *vfd, const u8 *text, size_t len)
{
	const char * const *names = vfd->spec.model->charsets;
	struct vfd_display *display = display_of(vfd);
	unsigned int i = 0;

	while (i < VFD_MAX_CHARSETS && (!names[i] || READ_ONCE(vfd->spec.charsets[i])))
		i++;
	if (!IS_REACHABLE(CONFIG_NLS) || i == VFD_MAX_CHARSETS)
		return;
	if (READ_ONCE(display->charsets_tried) &&
	    (is_all_ascii(text, len) || !__ratelimit(&display->charsets_retries)))
		return;

	for (; i < VFD_MAX_CHARSETS && names[i]; i++) {
		struct nls_table *table = load_nls((char *)names[i]);	/* for Linux 6.2 */

		mutex_lock(&display->lock);
		if (!vfd->spec.charsets[i])
			swap(vfd->spec.charsets[i], table);
		mutex_unlock(&display->lock);
		unload_nls(table);
	}
	WRITE_ONCE(display->charsets_tried, true);
}

/* Says once, after text has been decoded by a guess, how to name its encoding. Call it locked. */
void vfd_hint_charset(struct vfd_display *display, const struct vfd_term *term)
{
	struct device *dev = &display->vfd.dev;

	if (!term->charset_guessed || display->charset_hinted)
		return;
	display->charset_hinted = true;
	dev_notice(dev, "text that is not UTF-8 is taken for Windows-1252; if that is wrong, name its encoding in /sys/class/vfd/%s/charset\n",
		   dev_name(dev));
}
