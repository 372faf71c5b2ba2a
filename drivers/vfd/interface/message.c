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

static struct vfd_message *message_of(struct device *dev)
{
	return vfd_interface_data(to_vfd(dev), &vfd_message_interface);
}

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
static bool still_shown(struct vfd_message *message, const struct vfd_scene *scene)
{
	const struct vfd_screen *screen = &scene->term.screen;

	if (scene->source != VFD_SOURCE_TEXT || screen->font != message->font ||
	    memcmp(screen->chars, message->row, screen->columns * sizeof(*message->row)))
		forget(message);
	return message->text;
}

static bool scrolls(const struct vfd_message *message, const struct vfd_scene *scene)
{
	return message->step_ms && message->len > scene->term.screen.columns;
}

static void schedule_step(struct vfd_message *message, const struct vfd_scene *scene)
{
	if (scrolls(message, scene))
		mod_delayed_work(system_dfl_wq, &message->work, msecs_to_jiffies(message->step_ms));
	else
		cancel_delayed_work(&message->work);
}

static void draw(struct vfd_message *message, struct vfd_scene *scene)
{
	for (unsigned int x = 0; x < scene->term.screen.columns; x++)
		message->row[x] = x < message->len ?
				  message->chars[(message->pos + x) % message->len] : ' ';
	message->font = scene->term.screen.font;
	vfd_term_set_top(&scene->term, message->row);
	scene->source = VFD_SOURCE_TEXT;
	schedule_step(message, scene);
}

static void step(struct work_struct *work)
{
	struct vfd_message *message = container_of(to_delayed_work(work), struct vfd_message, work);
	struct vfd_scene *scene = vfd_begin(message->vfd);

	if (!scene)
		return;
	if (still_shown(message, scene) && scrolls(message, scene)) {
		message->pos = (message->pos + 1) % message->len;
		draw(message, scene);
	}
	vfd_commit(message->vfd);
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vfd_message *message = message_of(dev);
	struct vfd_scene *scene = vfd_lock(message->vfd);
	ssize_t ret;

	if (!scene)
		return -ENODEV;
	ret = sysfs_emit(buf, "%s\n", still_shown(message, scene) ? message->text : "");
	vfd_unlock(message->vfd);
	return ret;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct vfd *vfd = to_vfd(dev);
	struct vfd_message *message = message_of(dev);
	struct vfd_scene *scene;
	size_t len = count;
	u32 *chars;
	char *text;

	len -= len && buf[len - 1] == '\n';
	len -= len && buf[len - 1] == '\r';
	if (len > MAX_MESSAGE)
		return -EMSGSIZE;

	vfd_load_charsets(vfd, buf, len);
	text = kmemdup_nul(buf, len, GFP_KERNEL);
	chars = kcalloc(2 * len, sizeof(*chars), GFP_KERNEL);
	scene = text && chars ? vfd_begin(vfd) : NULL;
	if (!scene) {
		kfree(text);
		kfree(chars);
		return vfd_is_gone(vfd) ? -ENODEV : -ENOMEM;
	}
	forget(message);
	message->text = text;
	message->chars = chars;
	message->len = vfd_term_line(&scene->term, text, len, chars);
	draw(message, scene);
	vfd_commit(vfd);
	return count;
}
static DEVICE_ATTR_RW(message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(message_of(dev)->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct vfd_message *message = message_of(dev);
	struct vfd_scene *scene;
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;
	scene = vfd_lock(message->vfd);
	if (!scene)
		return -ENODEV;
	WRITE_ONCE(message->step_ms, ms);
	schedule_step(message, scene);
	vfd_unlock(message->vfd);
	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static struct attribute *message_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

static const struct attribute_group message_group = {
	.attrs = message_attrs,
};

static void *message_add(struct vfd *vfd)
{
	struct vfd_message *message = kzalloc(sizeof(*message), GFP_KERNEL);

	if (!message)
		return ERR_PTR(-ENOMEM);
	message->vfd = vfd;
	message->step_ms = DEFAULT_STEP_MS;
	INIT_DELAYED_WORK(&message->work, step);
	return message;
}

/* The attributes are gone by now. */
static void message_remove(void *data)
{
	struct vfd_message *message = data;

	cancel_delayed_work_sync(&message->work);
	forget(message);
	kfree(message);
}

struct vfd_interface vfd_message_interface = {
	.add = message_add,
	.remove = message_remove,
	.group = &message_group,
	.early = true,
};
