// SPDX-License-Identifier: GPL-2.0
/* Counts for bug reports, in debugfs. */

#include <linux/debugfs.h>

#include "interface.h"

static struct dentry *root;

static int counts_init(void)
{
	root = debugfs_create_dir("vfd", NULL);
	return 0;
}

static void counts_exit(void)
{
	debugfs_remove(root);
}

static int counts_add(struct vfd *vfd)
{
	struct dentry *dir = debugfs_create_dir(dev_name(&vfd->dev), root);
	struct vfd_worker *worker = &vfd->worker;

	debugfs_create_ulong("bytes", 0444, dir, &worker->flush.wire.bytes);
	debugfs_create_ulong("commands", 0444, dir, &worker->flush.wire.commands);
	debugfs_create_ulong("errors", 0444, dir, &worker->errors);
	debugfs_create_ulong("transfers", 0444, dir, &worker->transfers);
	debugfs_create_ulong("repairs", 0444, dir, &worker->repairs);
	vfd->debugfs = dir;
	return 0;
}

static void counts_remove(struct vfd *vfd)
{
	debugfs_remove(vfd->debugfs);
}

const struct vfd_interface vfd_debugfs_interface = {
	.init = counts_init,
	.exit = counts_exit,
	.add = counts_add,
	.remove = counts_remove,
};
