// SPDX-License-Identifier: GPL-2.0
/* The farewell attribute: a line for each row, which stay lit after the machine has halted. */

#include <linux/slab.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "../text/terminal/line.h"
#include "interface.h"

/**
 * struct vfd_farewell - all under the display's lock
 * @vfd: the display
 * @text: as it was written, or NULL
 * @len: its bytes
 * @layer: shows it, once the machine halts
 */
struct vfd_farewell {
	struct vfd *vfd;
	char *text;
	size_t len;
	struct vfd_layer *layer;
};

static struct vfd_farewell *farewell_of(struct vfd *vfd)
{
	return vfd_interface_data(vfd, &vfd_farewell_interface);
}

/* A shell writes each line by itself, so a write that goes on from the last one adds lines. */
static int store_text(struct vfd_farewell *farewell, const struct vfd_term *term, const char *buf,
		      loff_t offset, size_t count)
{
	size_t kept = offset == farewell->len ? farewell->len : 0;
	char *text = kmalloc(kept + 2 * count, GFP_KERNEL);

	if (!text)
		return -ENOMEM;
	count = vfd_line_copy(term, text + kept, buf, count);
	if (kept + vfd_line_trim(text + kept, count) > VFD_MAX_MESSAGE) {
		kfree(text);
		return -EMSGSIZE;
	}
	if (kept)
		memcpy(text, farewell->text, kept);
	kfree(farewell->text);
	farewell->text = text;
	farewell->len = kept + count;
	return 0;
}

/* The code pages are loaded now, since that cannot be done while the machine halts. */
static ssize_t farewell_write(struct file *file, struct kobject *kobj,
			      vfd_bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			      size_t count)
{
	struct kernfs_node *node = vfd_allow_removal(kobj, &attr->attr);
	struct vfd *vfd = to_vfd(kobj_to_dev(kobj));
	struct vfd_term *term;
	int ret = -ENODEV;

	if (!node)
		return ret;
	vfd_load_charsets(vfd, buf, count);
	term = vfd_text_lock(vfd_base(vfd));
	if (term) {
		ret = store_text(farewell_of(vfd), term, buf, offset, count);
		vfd_text_unlock(vfd_base(vfd));
	}
	vfd_end_allowing_removal(node);
	return ret ?: (ssize_t)count;
}

static ssize_t farewell_read(struct file *file, struct kobject *kobj,
			     vfd_bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			     size_t count)
{
	struct vfd *vfd = to_vfd(kobj_to_dev(kobj));
	struct vfd_farewell *farewell = farewell_of(vfd);
	ssize_t ret;

	if (!vfd_text_lock(vfd_base(vfd)))
		return -ENODEV;
	ret = memory_read_from_buffer(buf, count, &offset, farewell->text, farewell->len);
	vfd_text_unlock(vfd_base(vfd));
	return ret;
}

static vfd_bin_const BIN_ATTR_RW(farewell, 0);

static vfd_bin_const struct bin_attribute *farewell_bin_attrs[] = {
	&bin_attr_farewell,
	NULL
};

static const struct attribute_group farewell_group = {
	.bin_attrs = farewell_bin_attrs,
};

/* Nothing scrolls once the machine has halted, so a long line is cut. */
static bool set_rows(const struct vfd_farewell *farewell, struct vfd_term *term)
{
	const char *text = farewell->text, *end = text + farewell->len;
	unsigned int columns = term->screen.columns;
	u32 *places;

	places = kvcalloc(VFD_LINE_ROOM(farewell->len) + columns, sizeof(*places), GFP_KERNEL);
	if (!places)
		return false;
	for (unsigned int y = 0; text < end; y++) {
		size_t len = vfd_line_length(term, y, text, end - text);
		unsigned int used = vfd_line_layout(term, text, vfd_line_trim(text, len), places);

		memset32(&places[used], ' ', columns);
		vfd_term_set_message(term, y, places);
		text += len;
	}
	kvfree(places);
	return !vfd_screen_is_blank(&term->screen, 0);
}

static bool farewell_show(void *data)
{
	struct vfd_farewell *farewell = data;
	struct vfd_layer *layer = vfd_layer_open(farewell->vfd, VFD_RANK_FAREWELL);
	struct vfd_term *term;

	if (IS_ERR(layer))
		return false;
	term = vfd_text_lock(layer);
	if (term && set_rows(farewell, term)) {
		farewell->layer = layer;
		vfd_text_show(layer, VFD_MORE_NONE);
		return true;
	}
	if (term)
		vfd_text_unlock(layer);
	vfd_layer_close(layer);
	return false;
}

static void *farewell_add(struct vfd *vfd)
{
	struct vfd_farewell *farewell = kzalloc(sizeof(*farewell), GFP_KERNEL);

	if (!farewell)
		return ERR_PTR(-ENOMEM);
	farewell->vfd = vfd;
	return farewell;
}

/* The attribute is gone by now, and a write that is still under way cannot lock the text. */
static void farewell_remove(void *data)
{
	struct vfd_farewell *farewell = data;

	if (farewell->layer)
		vfd_layer_close(farewell->layer);
	kfree(farewell->text);
	kfree(farewell);
}

struct vfd_interface vfd_farewell_interface = {
	.add = farewell_add,
	.remove = farewell_remove,
	.farewell = farewell_show,
	.group = &farewell_group,
	.early = true,
};
