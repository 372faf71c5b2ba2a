// SPDX-License-Identifier: GPL-2.0
/*
 * Makes fsync() on the framebuffer wait for the module.
 *
 * The framebuffer core gives a driver no say in fsync(): it waits for the deferred-I/O callback
 * alone. That callback cannot wait for the wire, as page faults and close() would wait with it.
 * So a file that draws is given a copy of the core's operations with another fsync().
 */

#include <linux/fdtable.h>
#include <linux/major.h>
#include <linux/module.h>

#include "fb.h"

static DEFINE_SPINLOCK(adopt_lock);
static const struct file_operations *core_fops;
static struct file_operations synced_fops;

static int synced_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct fb_info *info = file->private_data;
	struct vfd_fb *fb = info->par;

	return vfd_sync(fb->vfd);
}

static int synced_release(struct inode *inode, struct file *file)
{
	struct fb_info *info = file->private_data;
	struct vfd_fb *fb = info->par;

	atomic_dec(&fb->adopted);
	return core_fops->release(inode, file);
}

/* @file is one of our framebuffers, and holds this module and so the core's until it is closed. */
void vfd_fb_adopt(struct file *file)
{
	struct fb_info *info = file->private_data;
	struct vfd_fb *fb = info->par;

	spin_lock(&adopt_lock);
	if (!core_fops) {
		core_fops = file->f_op;
		synced_fops = *core_fops;
		synced_fops.owner = THIS_MODULE;
		synced_fops.fsync = synced_fsync;
		synced_fops.release = synced_release;
	}
	if (file->f_op == core_fops) {
		__module_get(THIS_MODULE);
		/* Pairs with the dependent loads of those who call through f_op. */
		smp_store_release(&file->f_op, &synced_fops);
		fops_put(core_fops);
		atomic_inc(&fb->adopted);
	}
	spin_unlock(&adopt_lock);
}

static int adopt_if_ours(const void *info, struct file *file, unsigned int fd)
{
	if (file->private_data == info && S_ISCHR(file_inode(file)->i_mode) &&
	    imajor(file_inode(file)) == FB_MAJOR)
		vfd_fb_adopt(file);
	return 0;
}

/* For the write hook, which is not told its file. Mostly, only a file's first write has to look. */
void vfd_fb_adopt_open_files(struct fb_info *info)
{
	struct vfd_fb *fb = info->par;

	if (atomic_read(&fb->adopted) != READ_ONCE(fb->users))
		iterate_fd(current->files, 0, adopt_if_ours, info);
}
