// SPDX-License-Identifier: GPL-2.0
/* Starts the core, and registers the interfaces that are part of vfd.ko. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/rcupdate.h>

#include "interface.h"

static struct vfd_interface *const interfaces[] = {
	&vfd_sysfs_interface,
	&vfd_charset_interface,
	&vfd_picture_interface,
	&vfd_label_interface,
	&vfd_message_interface,
	&vfd_farewell_interface,
	&vfd_node_interface,
#if IS_ENABLED(CONFIG_VFD_BACKLIGHT)
	&vfd_backlight_interface,
#endif
#if IS_ENABLED(CONFIG_VFD_FB)
	&vfd_fb_interface,
#endif
#if IS_ENABLED(CONFIG_TTY)
	&vfd_tty_interface,
#endif
	&vfd_top_interface,
	&vfd_bottom_interface,
	&vfd_raw_interface,
	&vfd_debugfs_interface,
	&vfd_lcd_interface,
};

struct class vfd_layer_class = {
	.name = "vfd-layer",
};

struct class vfd_raw_class = {
	.name = "vfd-raw",
};

struct dentry *vfd_debugfs_root;

static void unregister_all(unsigned int registered)
{
	while (registered--)
		vfd_interface_unregister(interfaces[registered]);
	debugfs_remove(vfd_debugfs_root);
	vfd_tty_driver_unregister();
	class_unregister(&vfd_layer_class);
	class_unregister(&vfd_raw_class);
	vfd_core_exit();
}

static int __init vfd_init(void)
{
	int ret = vfd_core_init();

	if (ret)
		return ret;
	ret = class_register(&vfd_raw_class);
	if (ret)
		goto exit_core;
	ret = class_register(&vfd_layer_class);
	if (ret)
		goto unregister_raw_class;
	ret = vfd_tty_driver_register();
	if (ret)
		goto unregister_layer_class;
	vfd_debugfs_root = debugfs_create_dir("vfd", NULL);
	for (unsigned int i = 0; i < ARRAY_SIZE(interfaces); i++) {
		ret = vfd_interface_register(interfaces[i]);
		if (ret) {
			unregister_all(i);
			return ret;
		}
	}

#ifdef VFD_MISSING
	pr_info("vfd: this kernel lacks %s; all else works\n", VFD_MISSING);
#endif
	return 0;

unregister_layer_class:
	class_unregister(&vfd_layer_class);
unregister_raw_class:
	class_unregister(&vfd_raw_class);
exit_core:
	vfd_core_exit();
	return ret;
}
module_init(vfd_init);

static void __exit vfd_exit(void)
{
	unregister_all(ARRAY_SIZE(interfaces));

	/* A task that has dropped the last reference to this module may not have left it yet. */
	synchronize_rcu_tasks();
}
module_exit(vfd_exit);

/* In a kernel tree, the driver has the version of the kernel. */
#ifdef VFD_VERSION
MODULE_VERSION(VFD_VERSION);
#endif
MODULE_DESCRIPTION("Vacuum fluorescent display modules");
MODULE_LICENSE("GPL");
