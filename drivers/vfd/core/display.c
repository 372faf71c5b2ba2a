// SPDX-License-Identifier: GPL-2.0
/* Puts a display together from the core and the interfaces, and takes it apart. */

#include <linux/gpio/consumer.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include "../interface/interface.h"

#define DEFAULT_REPAIR_SECONDS	60

static DEFINE_IDA(vfd_indexes);
static dev_t vfd_devt;

/* The text nodes have the first minors, and the raw nodes the rest. */
#define VFD_MINORS		(2 * VFD_MAX_DISPLAYS)

/* In the order in which they are added. */
static const struct vfd_interface *const interfaces[] = {
	&vfd_message_interface,
	&vfd_node_interface,
#if IS_ENABLED(CONFIG_VFD_BACKLIGHT)
	&vfd_backlight_interface,
#endif
#if IS_ENABLED(CONFIG_VFD_FB)
	&vfd_fb_interface,
#endif
	&vfd_raw_interface,
	&vfd_debugfs_interface,
	&vfd_lcd_interface,
};

/* These run under the device's lock, which removal takes after setting gone. */
static int vfd_suspend(struct device *dev)
{
	if (!READ_ONCE(to_vfd(dev)->gone))
		vfd_worker_park(to_vfd(dev));
	return 0;
}

static int vfd_resume(struct device *dev)
{
	if (!READ_ONCE(to_vfd(dev)->gone))
		vfd_worker_run(to_vfd(dev), true);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(vfd_pm, vfd_suspend, vfd_resume);

/* A display is its bus device's child, so it sleeps before the bus does and wakes after it. */
static struct class vfd_class = {
	.name = "vfd",
	.dev_groups = vfd_sysfs_groups,
	.pm = pm_sleep_ptr(&vfd_pm),
	.shutdown_pre = vfd_suspend,
};

static void vfd_release(struct device *dev)
{
	struct vfd *vfd = to_vfd(dev);

	for (unsigned int i = 0; i < ARRAY_SIZE(interfaces); i++)
		if (interfaces[i]->release)
			interfaces[i]->release(vfd);
	for (unsigned int i = 0; IS_REACHABLE(CONFIG_NLS) && i < VFD_MAX_CHARSETS; i++)
		unload_nls(vfd->spec.charsets[i]);
	kfree(vfd->label);
	kvfree(vfd);
}

static struct vfd *vfd_alloc(struct vfd_bus *bus, const struct vfd_config *config)
{
	const struct vfd_model *model = config->model;
	struct vfd *vfd = kvzalloc(sizeof(*vfd), GFP_KERNEL);

	if (!vfd)
		return NULL;

	vfd->spec = (struct vfd_spec){
		.model = model,
		.width = config->width,
		.height = config->height,
		.glyphs = config->glyphs,
		.four_bit = bus->four_bit,
	};
	strscpy(vfd->bus_name, bus->name, sizeof(vfd->bus_name));
	vfd->rotated = config->rotation;
	vfd->replies = bus->replies;
	vfd->level = model->levels;
	vfd->repair_seconds = DEFAULT_REPAIR_SECONDS;
	vfd_screen_layout(&vfd->term.screen, &vfd->spec, model->fonts);

	mutex_init(&vfd->lock);
	spin_lock_init(&vfd->rx_lock);
	init_waitqueue_head(&vfd->wait);
	INIT_KFIFO(vfd->rx);
	vfd_worker_init(vfd, bus);

	device_initialize(&vfd->dev);
	vfd->dev.class = &vfd_class;
	vfd->dev.parent = bus->dev;
	vfd->dev.release = vfd_release;
	return vfd;
}

static void set_display(struct vfd_bus *bus, struct vfd *vfd)
{
	spin_lock_irq(&bus->lock);
	bus->vfd = vfd;
	spin_unlock_irq(&bus->lock);
}

/* Removes the first @count interfaces, and lets go of the bus and the index. */
static void take_down(struct vfd_bus *bus, unsigned int count)
{
	struct vfd *vfd = bus->vfd;

	mutex_lock(&vfd->lock);
	WRITE_ONCE(vfd->gone, true);
	mutex_unlock(&vfd->lock);
	wake_up_all(&vfd->wait);

	while (count--)
		interfaces[count]->remove(vfd);
	vfd_worker_park(vfd);
	vfd_saver_leave(vfd);
	set_display(bus, NULL);
	ida_free(&vfd_indexes, vfd->index);
	put_device(&vfd->dev);
}

/**
 * vfd_register - create a display. The module is set up in the background.
 * @bus: ready for use, and until vfd_unregister() returns
 * @config: checked; not used afterwards
 *
 * Return: the display's number, or an error.
 */
int vfd_register(struct vfd_bus *bus, const struct vfd_config *config)
{
	struct vfd *vfd = vfd_alloc(bus, config);
	unsigned int added = 0;
	int ret;

	if (!vfd)
		return -ENOMEM;
	ret = ida_alloc_max(&vfd_indexes, VFD_MAX_DISPLAYS - 1, GFP_KERNEL);
	if (ret < 0) {
		put_device(&vfd->dev);
		return ret;
	}
	vfd->index = ret;
	vfd->dev.devt = vfd_devt + vfd->index;
	set_display(bus, vfd);

	vfd->label = kstrdup(config->label ?: "", GFP_KERNEL);
	ret = vfd->label ? dev_set_name(&vfd->dev, "vfd%d", vfd->index) : -ENOMEM;
	while (!ret && added < ARRAY_SIZE(interfaces)) {
		ret = interfaces[added]->add(vfd);
		added += !ret;
	}
	if (ret) {
		take_down(bus, added);
		return ret;
	}

	vfd_worker_run(vfd, false);
	dev_info(&vfd->dev, "%s, %ux%u, on %s %s\n", config->model->name, config->width,
		 config->height, bus->name, bus->dev ? dev_name(bus->dev) : "");
	return vfd->index;
}
EXPORT_SYMBOL_GPL(vfd_register);

/* Leaves the glass dark if it can. Programs that have the display open get errors from now on. */
void vfd_unregister(struct vfd_bus *bus)
{
	take_down(bus, ARRAY_SIZE(interfaces));
}
EXPORT_SYMBOL_GPL(vfd_unregister);

static void unregister_action(void *bus)
{
	vfd_unregister(bus);
}

/* For a device that firmware may describe: also gets its optional supply, reset and busy lines. */
int devm_vfd_register(struct vfd_bus *bus, const struct vfd_config *config)
{
	struct device *dev = bus->dev;
	int ret;

	bus->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(bus->reset))
		return dev_err_probe(dev, PTR_ERR(bus->reset), "cannot get reset-gpios\n");
	bus->busy = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(bus->busy))
		return dev_err_probe(dev, PTR_ERR(bus->busy), "cannot get busy-gpios\n");
	if (bus->busy && config->model->registers)
		return dev_err_probe(dev, -EINVAL, "%s has no busy line\n", config->model->name);
	ret = devm_regulator_get_enable_optional(dev, "vcc");
	if (ret && ret != -ENODEV)
		return dev_err_probe(dev, ret, "cannot enable vcc-supply\n");

	ret = vfd_register(bus, config);
	if (ret < 0)
		return dev_err_probe(dev, ret, "cannot create the display\n");
	return devm_add_action_or_reset(dev, unregister_action, bus);
}
EXPORT_SYMBOL_GPL(devm_vfd_register);

static void stop_interfaces(unsigned int count)
{
	while (count--)
		if (interfaces[count]->exit)
			interfaces[count]->exit();
}

static int __init vfd_init(void)
{
	unsigned int i;
	int ret;

	ret = alloc_chrdev_region(&vfd_devt, 0, VFD_MINORS, "vfd");
	if (ret)
		return ret;
	ret = class_register(&vfd_class);
	if (ret)
		goto unregister_region;
	for (i = 0; i < ARRAY_SIZE(interfaces); i++) {
		ret = interfaces[i]->init ? interfaces[i]->init() : 0;
		if (ret)
			goto stop_interfaces;
	}

#ifdef VFD_MISSING
	pr_info("vfd: this kernel lacks %s; all else works\n", VFD_MISSING);
#endif
	return 0;

stop_interfaces:
	stop_interfaces(i);
	class_unregister(&vfd_class);
unregister_region:
	unregister_chrdev_region(vfd_devt, VFD_MINORS);
	return ret;
}
module_init(vfd_init);

static void __exit vfd_exit(void)
{
	stop_interfaces(ARRAY_SIZE(interfaces));
	class_unregister(&vfd_class);
	unregister_chrdev_region(vfd_devt, VFD_MINORS);
	ida_destroy(&vfd_indexes);
}
module_exit(vfd_exit);

MODULE_DESCRIPTION("Vacuum fluorescent display modules");
MODULE_LICENSE("GPL");
