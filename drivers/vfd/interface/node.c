// SPDX-License-Identifier: GPL-2.0
/* /dev/vfdN, and the files of the driver's own /dev/lcd: text in, and the screen out. */

#include <linux/cdev.h>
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
	struct vfd_session session;
	u8 chunk[CHUNK];
	size_t dump_len;
	u8 dump[VFD_DUMP_MAX];
};

static int write_chunk(struct text_file *tf, size_t len, bool last)
{
	struct vfd_scene *scene;

	vfd_load_charsets(tf->vfd, tf->chunk, len);
	scene = vfd_begin(tf->vfd);
	if (!scene)
		return -ENODEV;
	vfd_term_write(&scene->term, &tf->writer, tf->chunk, len);
	vfd_commit_text(tf->vfd, scene, last && vfd_term_pause(&scene->term, &tf->writer));
	return 0;
}

static ssize_t text_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	struct text_file *tf = file->private_data;
	size_t done = 0;
	int ret = 0;

	if (mutex_lock_interruptible(&tf->lock))
		return -ERESTARTSYS;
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
	struct vfd_scene *scene;
	ssize_t ret = -ENODEV;

	if (mutex_lock_interruptible(&tf->lock))
		return -ERESTARTSYS;
	scene = vfd_begin(tf->vfd);
	if (scene) {
		if (!*ppos || !tf->dump_len)
			tf->dump_len = vfd_dump(&scene->term.screen, tf->dump);
		vfd_unlock(tf->vfd);
		ret = simple_read_from_buffer(buf, count, ppos, tf->dump, tf->dump_len);
	}
	mutex_unlock(&tf->lock);
	return ret;
}

static int text_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct text_file *tf = file->private_data;

	return vfd_sync(tf->vfd);
}

static int text_release(struct inode *inode, struct file *file)
{
	struct text_file *tf = file->private_data;
	struct vfd *vfd = tf->vfd;
	struct vfd_scene *scene = vfd_lock(vfd);

	if (scene && vfd_term_close(&scene->term, &tf->writer))
		vfd_commit_text(vfd, scene, true);
	else if (scene)
		vfd_unlock(vfd);
	put_device(&vfd->dev);
	kfree(tf);
	return 0;
}

/* Takes its own reference to the display. */
int vfd_text_open(struct vfd *vfd, struct file *file, enum vfd_dialect dialect)
{
	struct text_file *tf;

	if (vfd_is_gone(vfd))
		return -ENODEV;
	tf = kzalloc(sizeof(*tf), GFP_KERNEL);
	if (!tf)
		return -ENOMEM;
	tf->vfd = to_vfd(get_device(&vfd->dev));
	mutex_init(&tf->lock);
	vfd_writer_init(&tf->writer, dialect);
	tf->writer.parser.session = &tf->session;
	file->private_data = tf;
	return 0;
}

static int text_open(struct inode *inode, struct file *file)
{
	struct vfd *vfd = to_vfd(kobj_to_dev(inode->i_cdev->kobj.parent));

	return vfd_text_open(vfd, file, VFD_DIALECT_NODE);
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
