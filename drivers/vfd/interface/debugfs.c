// SPDX-License-Identifier: GPL-2.0
/* Counts for bug reports, in debugfs. */

#include <linux/debugfs.h>

#include "interface.h"

static void *counts_add(struct vfd *vfd)
{
	struct dentry *dir = debugfs_create_dir(dev_name(&vfd->dev), vfd_debugfs_root);

	debugfs_create_ulong("bytes", 0444, dir, &vfd->counts.bytes);
	debugfs_create_ulong("commands", 0444, dir, &vfd->counts.commands);
	debugfs_create_ulong("errors", 0444, dir, &vfd->counts.errors);
	debugfs_create_ulong("transfers", 0444, dir, &vfd->counts.transfers);
	debugfs_create_ulong("repairs", 0444, dir, &vfd->counts.repairs);
	return IS_ERR(dir) ? NULL : dir;
}

static void counts_remove(void *dir)
{
	debugfs_remove(dir);
}

struct vfd_interface vfd_debugfs_interface = {
	.add = counts_add,
	.remove = counts_remove,
};
