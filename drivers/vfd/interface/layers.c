// SPDX-License-Identifier: GPL-2.0
/* /dev/vfdN-top and /dev/vfdN-bottom: each file that is open for writing has a layer of its own. */

#include <linux/cdev.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "text-file.h"

static_assert(VFD_MAX_DOTS <= 8 * VFD_TEXT_CHUNK);

/* It holds a reference to the display, and an open file holds one to it. */
struct layer_node {
	struct device dev;
	struct cdev cdev;
	struct vfd *vfd;
	enum vfd_rank rank;
};

static int layer_open(struct inode *inode, struct file *file)
{
	struct layer_node *node = container_of(inode->i_cdev, struct layer_node, cdev);
	struct vfd_layer *layer = NULL;
	int ret;

	if (file->f_mode & FMODE_WRITE)
		layer = vfd_layer_open(node->vfd, node->rank);
	if (IS_ERR(layer))
		return PTR_ERR(layer);
	ret = vfd_text_open(node->vfd, layer, file, VFD_DIALECT_NODE);
	if (ret && layer)
		vfd_layer_close(layer);
	return ret;
}

static int layer_release(struct inode *inode, struct file *file)
{
	struct vfd_text_file *tf = file->private_data;

	if (tf->layer)
		vfd_layer_close(tf->layer);
	vfd_text_free(tf);
	return 0;
}

static int layer_set_up(struct vfd_text_file *tf, const void __user *user)
{
	struct vfd_layer_setup setup;

	if (copy_from_user(&setup, user, sizeof(setup)))
		return -EFAULT;
	return vfd_layer_set_up(tf->layer, &setup);
}

static int layer_show_picture(struct vfd_text_file *tf, const void __user *user)
{
	const struct vfd_spec *spec = &tf->vfd->spec;
	struct vfd_layer_picture picture;
	int ret = -EFAULT;

	if (!vfd_is_graphic(spec->model))
		return -EOPNOTSUPP;
	if (copy_from_user(&picture, user, sizeof(picture)))
		return -EFAULT;
	if (picture.width != spec->width || picture.height != spec->height)
		return -EINVAL;
	if (mutex_lock_interruptible(&tf->lock))
		return -ERESTARTSYS;
	vfd_flush_before(tf->layer);
	if (!copy_from_user(tf->chunk, u64_to_user_ptr(picture.dots), vfd_picture_size(spec)))
		ret = vfd_picture_show(tf->layer, tf->chunk);
	mutex_unlock(&tf->lock);
	return ret;
}

static int layer_tell_news(struct vfd_text_file *tf, u32 __user *user)
{
	u32 news;
	int ret = vfd_layer_news(tf->vfd, tf->layer, &news);

	return ret ?: put_user(news, user);
}

static long layer_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct vfd_text_file *tf = file->private_data;
	void __user *user = (void __user *)arg;

	switch (cmd) {
	case VFD_IOC_LAYER_SETUP:
		return tf->layer ? layer_set_up(tf, user) : -EBADF;
	case VFD_IOC_LAYER_PICTURE:
		return tf->layer ? layer_show_picture(tf, user) : -EBADF;
	case VFD_IOC_LAYER_NEWS:
		return layer_tell_news(tf, user);
	default:
		return -ENOTTY;
	}
}

static __poll_t layer_poll(struct file *file, poll_table *wait)
{
	struct vfd_text_file *tf = file->private_data;

	return vfd_layer_poll(tf->vfd, tf->layer, file, wait);
}

static const struct file_operations layer_fops = {
	.owner = THIS_MODULE,
	.open = layer_open,
	.release = layer_release,
	.read = vfd_text_read,
	.write = vfd_text_write,
	.fsync = vfd_text_fsync,
	.poll = layer_poll,
	.unlocked_ioctl = layer_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.llseek = default_llseek,
};

static void layer_node_free(struct device *dev)
{
	struct layer_node *node = container_of(dev, struct layer_node, dev);

	put_device(&node->vfd->dev);
	kfree(node);
}

static void *layer_node_add(struct vfd *vfd, enum vfd_rank rank, enum vfd_node which,
			    const char *suffix)
{
	struct layer_node *node = kzalloc(sizeof(*node), GFP_KERNEL);
	int ret;

	if (!node)
		return ERR_PTR(-ENOMEM);
	node->vfd = to_vfd(get_device(&vfd->dev));
	node->rank = rank;

	device_initialize(&node->dev);
	node->dev.class = &vfd_layer_class;
	node->dev.parent = &vfd->dev;
	node->dev.devt = vfd_node_devt(vfd, which);
	node->dev.release = layer_node_free;
	cdev_init(&node->cdev, &layer_fops);
	node->cdev.owner = THIS_MODULE;

	ret = dev_set_name(&node->dev, "%s-%s", dev_name(&vfd->dev), suffix);
	if (!ret)
		ret = cdev_device_add(&node->cdev, &node->dev);
	if (!ret)
		return node;
	put_device(&node->dev);
	return ERR_PTR(ret);
}

static void *top_node_add(struct vfd *vfd)
{
	return layer_node_add(vfd, VFD_RANK_TOP, VFD_NODE_TOP, "top");
}

static void *bottom_node_add(struct vfd *vfd)
{
	return layer_node_add(vfd, VFD_RANK_BOTTOM, VFD_NODE_BOTTOM, "bottom");
}

static void layer_node_remove(void *data)
{
	struct layer_node *node = data;

	cdev_device_del(&node->cdev, &node->dev);
	put_device(&node->dev);
}

struct vfd_interface vfd_top_interface = {
	.add = top_node_add,
	.remove = layer_node_remove,
};

struct vfd_interface vfd_bottom_interface = {
	.add = bottom_node_add,
	.remove = layer_node_remove,
};
