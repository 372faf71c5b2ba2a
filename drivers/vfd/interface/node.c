// SPDX-License-Identifier: GPL-2.0
/* /dev/vfdN, and the files of the driver's own /dev/lcd: text in, and the screen out. */

#include <linux/major.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "../text/render.h"
#include "interface.h"

/* A write of up to this many bytes reaches the glass whole. */
#define CHUNK		4096

struct text_file {
	struct vfd *vfd;
	struct mutex lock;	/* the rest, among threads that share the file */
	struct vfd_writer writer;
	u8 chunk[CHUNK];
	size_t dump_len;
	u8 dump[VFD_DUMP_MAX];
};

static int write_chunk(struct text_file *tf, size_t len, bool last)
{
	struct vfd *vfd = tf->vfd;
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;
	vfd_term_write(&vfd->term, &tf->writer, tf->chunk, len);
	vfd_show_text(vfd, last && vfd_term_pause(&vfd->term, &tf->writer));
	vfd_unlock(vfd);
	return 0;
}

static ssize_t text_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	struct text_file *tf = file->private_data;
	size_t done = 0;
	int ret = 0;

	if (mutex_lock_interruptible(&tf->lock))
		return -ERESTARTSYS;
	vfd_load_charsets(tf->vfd);
	vfd_fb_settle(tf->vfd);
	while (!ret && done < count) {
		size_t len = min_t(size_t, count - done, CHUNK);

		if (done && signal_pending(current))
			break;
		if (copy_from_user(tf->chunk, buf + done, len))
			ret = -EFAULT;
		else
			ret = write_chunk(tf, len, done + len == count);
		if (!ret)
			done += len;
		cond_resched();
	}
	mutex_unlock(&tf->lock);
	return done ?: ret;
}

/* A read from the start takes a copy of the screen, and later reads go on in that copy. */
static ssize_t text_read(struct file *file, char __user *buf, size_t count, loff_t *ppos)
{
	struct text_file *tf = file->private_data;
	ssize_t ret;

	if (mutex_lock_interruptible(&tf->lock))
		return -ERESTARTSYS;
	ret = vfd_lock(tf->vfd);
	if (!ret) {
		if (!*ppos || !tf->dump_len)
			tf->dump_len = vfd_dump(&tf->vfd->term.screen, tf->dump);
		vfd_unlock(tf->vfd);
		ret = simple_read_from_buffer(buf, count, ppos, tf->dump, tf->dump_len);
	}
	mutex_unlock(&tf->lock);
	return ret;
}

static int text_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct text_file *tf = file->private_data;

	vfd_fb_settle(tf->vfd);
	return vfd_sync(tf->vfd);
}

static int text_release(struct inode *inode, struct file *file)
{
	struct text_file *tf = file->private_data;
	struct vfd *vfd = tf->vfd;

	if (!vfd_lock(vfd)) {
		if (vfd_term_close(&vfd->term, &tf->writer))
			vfd_show_text(vfd, true);
		vfd_unlock(vfd);
	}
	put_device(&vfd->dev);
	kfree(tf);
	return 0;
}

/* Takes its own reference to the display. With @lcd, the file behaves as charlcd does. */
static int open_display(struct vfd *vfd, struct file *file, bool lcd)
{
	struct text_file *tf;

	if (READ_ONCE(vfd->gone))
		return -ENODEV;
	tf = kzalloc(sizeof(*tf), GFP_KERNEL);
	if (!tf)
		return -ENOMEM;
	tf->vfd = to_vfd(get_device(&vfd->dev));
	mutex_init(&tf->lock);
	vfd_writer_init(&tf->writer, lcd);
	file->private_data = tf;
	return 0;
}

/* A character device that is not a display's own is /dev/lcd. */
static int text_open(struct inode *inode, struct file *file)
{
	struct vfd *vfd;
	int ret;

	if (imajor(inode) != MISC_MAJOR)
		return open_display(container_of(inode->i_cdev, struct vfd, cdev), file, false);

	vfd = vfd_lcd_get();
	if (!vfd)
		return -ENODEV;
	ret = open_display(vfd, file, true);
	put_device(&vfd->dev);
	return ret;
}

const struct file_operations vfd_text_fops = {
	.owner = THIS_MODULE,
	.open = text_open,
	.release = text_release,
	.read = text_read,
	.write = text_write,
	.fsync = text_fsync,
	.llseek = default_llseek,
};

static int node_add(struct vfd *vfd)
{
	cdev_init(&vfd->cdev, &vfd_text_fops);
	vfd->cdev.owner = THIS_MODULE;
	return cdev_device_add(&vfd->cdev, &vfd->dev);
}

static void node_remove(struct vfd *vfd)
{
	cdev_device_del(&vfd->cdev, &vfd->dev);
}

const struct vfd_interface vfd_node_interface = {
	.add = node_add,
	.remove = node_remove,
};
