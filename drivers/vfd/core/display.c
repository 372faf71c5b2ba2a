// SPDX-License-Identifier: GPL-2.0
/* A display's lifetime: from its bus's probe, through suspend, to its last reference. */

#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/pm.h>
#include <linux/slab.h>

#include "display.h"
#include "register.h"

#define DEFAULT_REPAIR_SECONDS	60

#define VFD_MINORS		(VFD_NODES * VFD_MAX_DISPLAYS)

static DEFINE_IDA(vfd_indexes);
static dev_t vfd_devt;

static int vfd_suspend(struct device *dev)
{
	vfd_engine_park(display_of(to_vfd(dev))->engine);
	return 0;
}

static int vfd_resume(struct device *dev)
{
	vfd_engine_run(display_of(to_vfd(dev))->engine);
	return 0;
}

/* By now the init system has unmounted and synced the file systems. A reboot gets no farewell. */
static int vfd_shutdown(struct device *dev)
{
	struct vfd_display *display = display_of(to_vfd(dev));
	bool for_good = system_state == SYSTEM_POWER_OFF || system_state == SYSTEM_HALT;

	if (for_good && vfd_ask_for_farewell(display))
		vfd_engine_park_lit(display->engine);
	else
		vfd_engine_park(display->engine);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(vfd_pm, vfd_suspend, vfd_resume);

/* A display is its bus device's child, so it sleeps before the bus does and wakes after it. */
static struct class vfd_class = {
	.name = "vfd",
	.pm = pm_sleep_ptr(&vfd_pm),
	.shutdown_pre = vfd_shutdown,
};

static void vfd_release(struct device *dev)
{
	struct vfd *vfd = to_vfd(dev);

	for (unsigned int i = 0; IS_REACHABLE(CONFIG_NLS) && i < VFD_MAX_CHARSETS; i++)
		unload_nls(vfd->spec.charsets[i]);
	if (IS_REACHABLE(CONFIG_NLS))
		unload_nls(display_of(vfd)->scene.stack.base.term.charset);
	kfree(vfd->default_label);
	kvfree(display_of(vfd)->engine);
	kfree(display_of(vfd));
}

static void init_display(struct vfd_display *display, struct vfd_bus *bus,
			 const struct vfd_config *config)
{
	struct vfd_scene *scene = &display->scene;
	struct vfd *vfd = &display->vfd;

	vfd->default_rotation = config->rotation;
	vfd->model_name = config->row->name;
	vfd->spec = (struct vfd_spec){
		.model = config->row->model,
		.width = config->width,
		.height = config->height,
		.glyphs = config->glyphs,
		.euro = config->euro,
		.four_bit = bus->four_bit,
		.packets = bus->packets,
	};
	strscpy(vfd->bus_name, bus->name, sizeof(vfd->bus_name));
	vfd->replies = bus->two_way && config->row->model->version_query;

	scene->settings[VFD_LEVEL] = vfd->spec.model->levels;
	scene->settings[VFD_REPAIR_SECONDS] = DEFAULT_REPAIR_SECONDS;
	scene->settings[VFD_WAIT_PERCENT] = 100;
	scene->settings[VFD_THRESHOLD] = VFD_HALF_LUMINANCE;
	scene->settings[VFD_ROTATION] = config->rotation;
	vfd_stack_init(&scene->stack);
	scene->stack.base.vfd = vfd;
	vfd_screen_layout(&scene->stack.base.term.screen, &vfd->spec, vfd->spec.model->fonts);

	init_waitqueue_head(&display->news);
	mutex_init(&display->lock);
	mutex_init(&display->data_lock);
	ratelimit_default_init(&display->charsets_retries);
	ratelimit_set_flags(&display->charsets_retries, RATELIMIT_MSG_ON_RELEASE);

	device_initialize(&vfd->dev);
	vfd->dev.class = &vfd_class;
	vfd->dev.parent = bus->dev;
	vfd->dev.release = vfd_release;
}

static int add_engine(struct vfd_display *display, struct vfd_bus *bus)
{
	const struct vfd_owner owner = {
		.dev = &display->vfd.dev,
		.index = display->vfd.index,
		.lock = &display->lock,
		.spec = &display->vfd.spec,
		.counts = &display->vfd.counts,
		.snapshot = vfd_snapshot,
		.drawing = vfd_picture_pending,
	};

	display->engine = vfd_engine_alloc(bus, &owner);
	return display->engine ? 0 : -ENOMEM;
}

/**
 * vfd_register - create a display. The module is set up in the background.
 * @bus: ready for use, and until vfd_unregister() returns
 * @config: checked; not used afterwards
 * @index: optional: gets the display's number
 *
 * Return: the display, or an error pointer.
 */
struct vfd *vfd_register(struct vfd_bus *bus, const struct vfd_config *config, u32 *index)
{
	struct vfd_display *display = kzalloc(sizeof(*display), GFP_KERNEL);
	struct vfd *vfd;
	int ret;

	if (!display)
		return ERR_PTR(-ENOMEM);
	vfd = &display->vfd;
	init_display(display, bus, config);

	ret = ida_alloc_max(&vfd_indexes, VFD_MAX_DISPLAYS - 1, GFP_KERNEL);
	if (ret < 0)
		goto put_device;
	vfd->index = ret;
	vfd->dev.devt = vfd_devt + vfd->index;
	vfd->default_label = kstrdup(config->label ?: "", GFP_KERNEL);
	ret = vfd->default_label ? dev_set_name(&vfd->dev, "vfd%d", vfd->index) : -ENOMEM;
	if (!ret)
		ret = add_engine(display, bus);
	if (ret)
		goto free_index;

	ret = vfd_publish(display);
	if (ret) {
		vfd_unregister(vfd);
		return ERR_PTR(ret);
	}
	device_lock(&vfd->dev);
	vfd_engine_run(display->engine);
	device_unlock(&vfd->dev);

	dev_info(&vfd->dev, "%s, %ux%u, on %s %s\n", config->row->name, config->width,
		 config->height, bus->name, bus->dev ? dev_name(bus->dev) : "");
	if (index)
		*index = vfd->index;
	return vfd;

free_index:
	ida_free(&vfd_indexes, vfd->index);
put_device:
	put_device(&vfd->dev);
	return ERR_PTR(ret);
}
EXPORT_SYMBOL_GPL(vfd_register);

/* Leaves the glass dark if it can. Programs that have the display open get errors from now on. */
void vfd_unregister(struct vfd *vfd)
{
	struct vfd_display *display = display_of(vfd);

	mutex_lock(&display->lock);
	WRITE_ONCE(display->gone, true);
	mutex_unlock(&display->lock);
	wake_up_all(&display->news);

	device_lock(&vfd->dev);
	vfd_engine_stop(display->engine);
	device_unlock(&vfd->dev);

	vfd_withdraw(display);
	ida_free(&vfd_indexes, vfd->index);
	put_device(&vfd->dev);
}
EXPORT_SYMBOL_GPL(vfd_unregister);

bool vfd_is_gone(struct vfd *vfd)
{
	return READ_ONCE(display_of(vfd)->gone);
}

int vfd_core_init(void)
{
	int ret = alloc_chrdev_region(&vfd_devt, 0, VFD_MINORS, "vfd");

	if (ret)
		return ret;
	ret = class_register(&vfd_class);
	if (ret)
		unregister_chrdev_region(vfd_devt, VFD_MINORS);
	return ret;
}

void vfd_core_exit(void)
{
	vfd_engine_exit();
	class_unregister(&vfd_class);
	unregister_chrdev_region(vfd_devt, VFD_MINORS);
	ida_destroy(&vfd_indexes);
}
