// SPDX-License-Identifier: GPL-2.0
/* /dev/vfdN: text for the base layer. The files of the driver's own /dev/lcd become such files. */

#include <linux/cdev.h>
#include <linux/module.h>

#include "text-file.h"

static int node_open(struct inode *inode, struct file *file)
{
	struct vfd *vfd = to_vfd(kobj_to_dev(inode->i_cdev->kobj.parent));

	return vfd_text_open(vfd, vfd_base(vfd), file, VFD_DIALECT_NODE);
}

static int node_release(struct inode *inode, struct file *file)
{
	struct vfd_text_file *tf = file->private_data;
	struct vfd_term *term = vfd_text_lock(tf->layer);

	if (term && vfd_term_close(term, &tf->writer))
		vfd_text_show(tf->layer, VFD_MORE_SOON);
	else if (term)
		vfd_text_unlock(tf->layer);
	vfd_text_free(tf);
	return 0;
}

const struct file_operations vfd_text_fops = {
	.owner = THIS_MODULE,
	.open = node_open,
	.release = node_release,
	.read = vfd_text_read,
	.write = vfd_text_write,
	.fsync = vfd_text_fsync,
	.llseek = default_llseek,
};

/* The character device holds a reference to the display, which is its parent. */
static void *node_add(struct vfd *vfd)
{
	struct cdev *cdev = cdev_alloc();
	int ret;

	if (!cdev)
		return ERR_PTR(-ENOMEM);
	cdev->owner = THIS_MODULE;
	cdev->ops = &vfd_text_fops;
	cdev_set_parent(cdev, &vfd->dev.kobj);
	ret = cdev_add(cdev, vfd->dev.devt, 1);
	if (!ret)
		return cdev;
	cdev->kobj.parent = NULL;
	kobject_put(&cdev->kobj);
	return ERR_PTR(ret);
}

static void node_remove(void *cdev)
{
	cdev_del(cdev);
}

struct vfd_interface vfd_node_interface = {
	.add = node_add,
	.remove = node_remove,
	.early = true,
};
