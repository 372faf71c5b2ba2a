// SPDX-License-Identifier: GPL-2.0
/* The message and scroll_step_ms attributes: a line on the top row, scrolling if it is too long. */

#include <linux/slab.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "interface.h"

#define DEFAULT_STEP_MS		500
#define MAX_MESSAGE		1024
#define MAX_COLUMNS		(VFD_MAX_WIDTH / 6)

/* All under the display's lock. */
struct vfd_message {
	struct vfd *vfd;
	struct delayed_work work;
	unsigned int step_ms;
	char *text;		/* NULL if there is no message */
	u32 *chars;
	unsigned int len;
	unsigned int pos;
	const struct vfd_font *font;
	u32 row[MAX_COLUMNS];	/* as last drawn */
};

static void forget(struct vfd_message *message)
{
	kfree(message->text);
	kfree(message->chars);
	message->text = NULL;
	message->chars = NULL;
	message->len = 0;
	message->pos = 0;
}

/* A message lasts until something else takes its row. */
static bool still_shown(struct vfd_message *message)
{
	const struct vfd *vfd = message->vfd;
	const struct vfd_screen *screen = &vfd->term.screen;

	if (vfd->raw || vfd->picture || screen->font != message->font ||
	    memcmp(screen->chars, message->row, screen->columns * sizeof(*message->row)))
		forget(message);
	return message->text;
}

static bool scrolls(const struct vfd_message *message)
{
	return message->len > message->vfd->term.screen.columns;
}

static void schedule_step(struct vfd_message *message)
{
	if (scrolls(message) && message->step_ms)
		mod_delayed_work(system_dfl_wq, &message->work, msecs_to_jiffies(message->step_ms));
	else
		cancel_delayed_work(&message->work);
}

static void draw(struct vfd_message *message)
{
	struct vfd *vfd = message->vfd;

	for (unsigned int x = 0; x < vfd->term.screen.columns; x++)
		message->row[x] = x < message->len ?
				  message->chars[(message->pos + x) % message->len] : ' ';
	message->font = vfd->term.screen.font;
	vfd_term_set_top(&vfd->term, message->row);
	vfd_show_text(vfd, false);
	schedule_step(message);
}

static void step(struct work_struct *work)
{
	struct vfd_message *message = container_of(to_delayed_work(work), struct vfd_message, work);

	if (vfd_lock(message->vfd))
		return;
	if (still_shown(message) && scrolls(message) && message->step_ms) {
		message->pos = (message->pos + 1) % message->len;
		draw(message);
	}
	vfd_unlock(message->vfd);
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd *vfd = to_vfd(dev);
	ssize_t ret = vfd_lock(vfd);

	if (ret)
		return ret;
	ret = sysfs_emit(buf, "%s\n", still_shown(vfd->message) ? vfd->message->text : "");
	vfd_unlock(vfd);
	return ret;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_message *message = vfd->message;
	size_t len = count;
	u32 *chars;
	char *text;
	int ret;

	len -= len && buf[len - 1] == '\n';
	len -= len && buf[len - 1] == '\r';
	if (len > MAX_MESSAGE)
		return -EMSGSIZE;

	vfd_load_charsets(vfd);
	vfd_fb_settle(vfd);
	text = kmemdup_nul(buf, len, GFP_KERNEL);
	chars = kcalloc(2 * len, sizeof(*chars), GFP_KERNEL);
	ret = text && chars ? vfd_lock(vfd) : -ENOMEM;
	if (ret) {
		kfree(text);
		kfree(chars);
		return ret;
	}
	forget(message);
	message->text = text;
	message->chars = chars;
	message->len = vfd_term_line(&vfd->term, text, len, chars);
	draw(message);
	vfd_unlock(vfd);
	return count;
}
static DEVICE_ATTR_RW(message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfd(dev)->message->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms) ?: vfd_lock(vfd);
	if (ret)
		return ret;
	WRITE_ONCE(vfd->message->step_ms, ms);
	schedule_step(vfd->message);
	vfd_unlock(vfd);
	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static struct attribute *message_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

const struct attribute_group vfd_message_group = {
	.attrs = message_attrs,
};

static int message_add(struct vfd *vfd)
{
	struct vfd_message *message = kzalloc(sizeof(*message), GFP_KERNEL);

	if (!message)
		return -ENOMEM;
	message->vfd = vfd;
	message->step_ms = DEFAULT_STEP_MS;
	INIT_DELAYED_WORK(&message->work, step);
	vfd->message = message;
	return 0;
}

/* The attributes are gone by now. */
static void message_remove(struct vfd *vfd)
{
	cancel_delayed_work_sync(&vfd->message->work);
	forget(vfd->message);
	kfree(vfd->message);
}

const struct vfd_interface vfd_message_interface = {
	.add = message_add,
	.remove = message_remove,
};
