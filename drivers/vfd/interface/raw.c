// SPDX-License-Identifier: GPL-2.0
/* /dev/vfdN-raw: the module's own commands, and its replies. */

#include <linux/cdev.h>
#include <linux/kfifo.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "interface.h"

#define REPLY_BUFFER	512

/* It holds a reference to the display, and an open file holds one to it. */
struct vfd_raw {
	struct device dev;
	struct cdev cdev;
	struct vfd *vfd;
	atomic_t opened;
	struct vfd_listener listener;
	wait_queue_head_t wait;
	spinlock_t read_lock;	/* among threads that share the file */
	DECLARE_KFIFO(replies, u8, REPLY_BUFFER);
};

static void raw_receive(struct vfd_listener *listener, const u8 *data, size_t len)
{
	struct vfd_raw *raw = container_of(listener, struct vfd_raw, listener);

	kfifo_in(&raw->replies, data, len);
	wake_up_all(&raw->wait);
}

static int raw_open(struct inode *inode, struct file *file)
{
	struct vfd_raw *raw = container_of(inode->i_cdev, struct vfd_raw, cdev);

	if (!capable(CAP_SYS_RAWIO))
		return -EPERM;
	if (vfd_is_gone(raw->vfd))
		return -ENODEV;
	if (atomic_xchg(&raw->opened, true))
		return -EBUSY;
	kfifo_reset(&raw->replies);
	vfd_listen(raw->vfd, &raw->listener);
	file->private_data = raw;
	return stream_open(inode, file);
}

static int raw_release(struct inode *inode, struct file *file)
{
	struct vfd_raw *raw = file->private_data;

	vfd_listen(raw->vfd, NULL);
	vfd_end_raw(raw->vfd);
	atomic_set_release(&raw->opened, false);
	return 0;
}

/* On a module with two registers, the first byte names the one that gets the rest. */
static ssize_t raw_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	struct vfd_raw *raw = file->private_data;
	size_t skip = raw->vfd->spec.model->two_registers;
	u8 reg = 0;
	int ret;

	if (!count)
		return 0;
	if (count > VFD_RAW_MAX)
		return -EMSGSIZE;
	if (skip && get_user(reg, buf))
		return -EFAULT;
	if (reg > 1 || count == skip)
		return -EINVAL;
	ret = vfd_send_raw(raw->vfd, buf + skip, count - skip, reg ? VFD_CMD_DATA : 0);
	return ret ?: (ssize_t)count;
}

static bool raw_is_readable(struct vfd_raw *raw)
{
	return !kfifo_is_empty(&raw->replies) || vfd_is_gone(raw->vfd);
}

static ssize_t raw_read(struct file *file, char __user *buf, size_t count, loff_t *ppos)
{
	struct vfd_raw *raw = file->private_data;
	u8 data[64];

	if (!raw->vfd->replies)
		return -EOPNOTSUPP;

	while (count) {
		size_t len = kfifo_out_spinlocked(&raw->replies, data, min(count, sizeof(data)),
						  &raw->read_lock);

		if (len)
			return copy_to_user(buf, data, len) ? -EFAULT : (ssize_t)len;
		if (vfd_is_gone(raw->vfd))
			return -ENODEV;
		if (file->f_flags & O_NONBLOCK)
			return -EAGAIN;
		if (wait_event_interruptible(raw->wait, raw_is_readable(raw)))
			return -ERESTARTSYS;
	}
	return 0;
}

static __poll_t raw_poll(struct file *file, poll_table *wait)
{
	struct vfd_raw *raw = file->private_data;

	poll_wait(file, &raw->wait, wait);
	if (vfd_is_gone(raw->vfd))
		return EPOLLHUP | EPOLLERR;
	return EPOLLOUT | EPOLLWRNORM | (raw_is_readable(raw) ? EPOLLIN | EPOLLRDNORM : 0);
}

static int raw_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct vfd_raw *raw = file->private_data;

	return vfd_sync(raw->vfd);
}

static const struct file_operations raw_fops = {
	.owner = THIS_MODULE,
	.open = raw_open,
	.release = raw_release,
	.read = raw_read,
	.write = raw_write,
	.poll = raw_poll,
	.fsync = raw_fsync,
};

static void raw_free(struct device *dev)
{
	struct vfd_raw *raw = container_of(dev, struct vfd_raw, dev);

	put_device(&raw->vfd->dev);
	kfree(raw);
}

static void *raw_add(struct vfd *vfd)
{
	struct vfd_raw *raw = kzalloc(sizeof(*raw), GFP_KERNEL);
	int ret;

	if (!raw)
		return ERR_PTR(-ENOMEM);
	raw->vfd = to_vfd(get_device(&vfd->dev));
	raw->listener.receive = raw_receive;
	init_waitqueue_head(&raw->wait);
	spin_lock_init(&raw->read_lock);
	INIT_KFIFO(raw->replies);

	device_initialize(&raw->dev);
	raw->dev.class = &vfd_raw_class;
	raw->dev.parent = &vfd->dev;
	raw->dev.devt = vfd_node_devt(vfd, VFD_NODE_RAW);
	raw->dev.release = raw_free;
	cdev_init(&raw->cdev, &raw_fops);
	raw->cdev.owner = THIS_MODULE;

	ret = dev_set_name(&raw->dev, "%s-raw", dev_name(&vfd->dev));
	if (!ret)
		ret = cdev_device_add(&raw->cdev, &raw->dev);
	if (!ret)
		return raw;
	put_device(&raw->dev);
	return ERR_PTR(ret);
}

static void raw_remove(void *data)
{
	struct vfd_raw *raw = data;

	wake_up_all(&raw->wait);
	cdev_device_del(&raw->cdev, &raw->dev);
	put_device(&raw->dev);
}

struct vfd_interface vfd_raw_interface = {
	.add = raw_add,
	.remove = raw_remove,
};
