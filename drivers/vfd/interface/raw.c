// SPDX-License-Identifier: GPL-2.0
/* /dev/vfdN-raw: the module's own commands, and its replies. */

#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "interface.h"

/* It holds a reference to the display, and an open file holds one to it. */
struct vfd_raw {
	struct device dev;
	struct cdev cdev;
	struct vfd *vfd;
};

static struct class raw_class = {
	.name = "vfd-raw",
};

/* Returns whether that is a change. */
static bool set_listening(struct vfd *vfd, bool listening)
{
	bool changed;

	spin_lock_irq(&vfd->rx_lock);
	changed = vfd->listening != listening;
	if (changed)
		kfifo_reset(&vfd->rx);
	vfd->listening = listening;
	spin_unlock_irq(&vfd->rx_lock);
	return changed;
}

static int raw_open(struct inode *inode, struct file *file)
{
	struct vfd *vfd = container_of(inode->i_cdev, struct vfd_raw, cdev)->vfd;

	if (!capable(CAP_SYS_RAWIO))
		return -EPERM;
	if (READ_ONCE(vfd->gone))
		return -ENODEV;
	if (!set_listening(vfd, true))
		return -EBUSY;
	file->private_data = vfd;
	return stream_open(inode, file);
}

static int raw_release(struct inode *inode, struct file *file)
{
	set_listening(file->private_data, false);
	return 0;
}

/* On a module with two registers, the first byte names the one that gets the rest. */
static ssize_t raw_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	struct vfd *vfd = file->private_data;
	size_t skip = vfd->spec.model->registers;
	struct vfd_job *job;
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

	job = vfd_job_alloc(count - skip);
	if (!job)
		return -ENOMEM;
	job->flags = reg ? VFD_CMD_DATA : 0;
	vfd_fb_settle(vfd);
	ret = copy_from_user(job->data, buf + skip, job->len) ? -EFAULT : vfd_job_run(vfd, job);
	vfd_job_put(job);
	return ret ?: (ssize_t)count;
}

static bool readable(struct vfd *vfd)
{
	return !kfifo_is_empty(&vfd->rx) || READ_ONCE(vfd->gone);
}

static ssize_t raw_read(struct file *file, char __user *buf, size_t count, loff_t *ppos)
{
	struct vfd *vfd = file->private_data;
	u8 data[VFD_WRITE_MAX];

	if (!vfd->replies)
		return -EOPNOTSUPP;

	while (count) {
		size_t len = kfifo_out_spinlocked(&vfd->rx, data, min(count, sizeof(data)),
						  &vfd->rx_lock);

		if (len)
			return copy_to_user(buf, data, len) ? -EFAULT : (ssize_t)len;
		if (READ_ONCE(vfd->gone))
			return -ENODEV;
		if (file->f_flags & O_NONBLOCK)
			return -EAGAIN;
		if (wait_event_interruptible(vfd->wait, readable(vfd)))
			return -ERESTARTSYS;
	}
	return 0;
}

static __poll_t raw_poll(struct file *file, poll_table *wait)
{
	struct vfd *vfd = file->private_data;

	poll_wait(file, &vfd->wait, wait);
	if (READ_ONCE(vfd->gone))
		return EPOLLHUP | EPOLLERR;
	return EPOLLOUT | EPOLLWRNORM | (readable(vfd) ? EPOLLIN | EPOLLRDNORM : 0);
}

static int raw_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	return vfd_sync(file->private_data);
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

static int raw_add(struct vfd *vfd)
{
	struct vfd_raw *raw = kzalloc(sizeof(*raw), GFP_KERNEL);
	int ret;

	if (!raw)
		return -ENOMEM;
	raw->vfd = to_vfd(get_device(&vfd->dev));
	device_initialize(&raw->dev);
	raw->dev.class = &raw_class;
	raw->dev.parent = &vfd->dev;
	raw->dev.devt = vfd->dev.devt + VFD_MAX_DISPLAYS;
	raw->dev.release = raw_free;
	cdev_init(&raw->cdev, &raw_fops);
	raw->cdev.owner = THIS_MODULE;

	ret = dev_set_name(&raw->dev, "%s-raw", dev_name(&vfd->dev)) ?:
	      cdev_device_add(&raw->cdev, &raw->dev);
	if (ret)
		put_device(&raw->dev);
	else
		vfd->raw_node = raw;
	return ret;
}

static void raw_remove(struct vfd *vfd)
{
	cdev_device_del(&vfd->raw_node->cdev, &vfd->raw_node->dev);
	put_device(&vfd->raw_node->dev);
}

static int raw_init(void)
{
	return class_register(&raw_class);
}

static void raw_exit(void)
{
	class_unregister(&raw_class);
}

const struct vfd_interface vfd_raw_interface = {
	.init = raw_init,
	.exit = raw_exit,
	.add = raw_add,
	.remove = raw_remove,
};
