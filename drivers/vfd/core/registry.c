// SPDX-License-Identifier: GPL-2.0
/* Gives every display every interface, whichever of the two comes first. */

#include <linux/export.h>
#include <linux/rwsem.h>

#include "display.h"

static DECLARE_RWSEM(interfaces_lock);
static DEFINE_MUTEX(registry_lock);
static LIST_HEAD(displays);
static struct vfd_interface *interfaces[VFD_MAX_INTERFACES];

static int attach_interface(struct vfd_display *display, unsigned int slot)
{
	void *data = interfaces[slot]->add ? interfaces[slot]->add(&display->vfd) : NULL;

	if (IS_ERR(data))
		return PTR_ERR(data);
	mutex_lock(&display->data_lock);
	display->data[slot] = data;
	mutex_unlock(&display->data_lock);
	return 0;
}

static void detach_interface(struct vfd_display *display, unsigned int slot)
{
	void *data = display->data[slot];

	if (!data)
		return;
	mutex_lock(&display->data_lock);
	display->data[slot] = NULL;
	mutex_unlock(&display->data_lock);
	interfaces[slot]->remove(data);
}

static int attach_all(struct vfd_display *display, bool early)
{
	int ret = 0;

	for (unsigned int slot = 0; !ret && slot < VFD_MAX_INTERFACES; slot++)
		if (interfaces[slot] && interfaces[slot]->early == early)
			ret = attach_interface(display, slot);
	return ret;
}

static void detach_all(struct vfd_display *display, bool early)
{
	for (int slot = VFD_MAX_INTERFACES - 1; slot >= 0; slot--)
		if (interfaces[slot] && interfaces[slot]->early == early)
			detach_interface(display, slot);
}

/* Adds the display's device and its interfaces. vfd_withdraw() undoes it, after an error too. */
int vfd_publish(struct vfd_display *display)
{
	unsigned int groups = 0;
	int ret;

	mutex_lock(&registry_lock);
	for (unsigned int slot = 0; slot < VFD_MAX_INTERFACES; slot++)
		if (interfaces[slot] && interfaces[slot]->group)
			display->groups[groups++] = interfaces[slot]->group;
	display->vfd.dev.groups = display->groups;

	list_add_tail(&display->list, &displays);
	ret = attach_all(display, true);
	if (!ret)
		ret = device_add(&display->vfd.dev);
	if (!ret)
		ret = attach_all(display, false);
	mutex_unlock(&registry_lock);

	/* A udev rule may have set the brightness before all interfaces were there to hear it. */
	vfd_notify(&display->vfd, VFD_NEW_LIGHT);
	return ret;
}

static void stop_all(struct vfd_display *display)
{
	down_read(&interfaces_lock);
	for (unsigned int slot = 0; slot < VFD_MAX_INTERFACES; slot++)
		if (display->data[slot] && interfaces[slot]->stop)
			interfaces[slot]->stop(display->data[slot]);
	up_read(&interfaces_lock);
}

void vfd_withdraw(struct vfd_display *display)
{
	stop_all(display);
	mutex_lock(&registry_lock);
	detach_all(display, false);
	if (device_is_registered(&display->vfd.dev))
		device_del(&display->vfd.dev);
	detach_all(display, true);
	list_del(&display->list);
	mutex_unlock(&registry_lock);
}

static void drop_interface(unsigned int slot)
{
	struct vfd_display *display;

	list_for_each_entry(display, &displays, list)
		detach_interface(display, slot);
	interfaces[slot] = NULL;
}

/* Interfaces are added to a display in the order in which they were registered. */
int vfd_interface_register(struct vfd_interface *interface)
{
	struct vfd_display *display;
	unsigned int slot = 0;
	int ret = -ENOSPC;

	down_write(&interfaces_lock);
	mutex_lock(&registry_lock);
	while (interfaces[slot])
		if (++slot == VFD_MAX_INTERFACES)
			goto unlock;
	interfaces[slot] = interface;
	interface->slot = slot;

	ret = 0;
	list_for_each_entry(display, &displays, list)
		if (!ret && device_is_registered(&display->vfd.dev))
			ret = attach_interface(display, slot);
	if (ret)
		drop_interface(slot);
unlock:
	mutex_unlock(&registry_lock);
	up_write(&interfaces_lock);
	return ret;
}
EXPORT_SYMBOL_GPL(vfd_interface_register);

void vfd_interface_unregister(struct vfd_interface *interface)
{
	down_write(&interfaces_lock);
	mutex_lock(&registry_lock);
	drop_interface(interface->slot);
	mutex_unlock(&registry_lock);
	up_write(&interfaces_lock);
}
EXPORT_SYMBOL_GPL(vfd_interface_unregister);

/* NULL unless the interface's hooks are being called. An early one's attributes can rely on it. */
void *vfd_interface_data(struct vfd *vfd, const struct vfd_interface *interface)
{
	return display_of(vfd)->data[interface->slot];
}

/*
 * Takes in all that programs have written to the base by ways that do not pass through the driver
 * at once. Whatever writes to the base calls this first: see "The rule of order" in
 * Documentation/architecture.md.
 */
void vfd_flush(struct vfd *vfd)
{
	struct vfd_display *display = display_of(vfd);

	mutex_lock(&display->data_lock);
	for (unsigned int slot = 0; slot < VFD_MAX_INTERFACES; slot++)
		if (display->data[slot] && interfaces[slot]->mark)
			interfaces[slot]->mark(display->data[slot]);
	for (unsigned int slot = 0; slot < VFD_MAX_INTERFACES; slot++)
		if (display->data[slot] && interfaces[slot]->flush)
			interfaces[slot]->flush(display->data[slot]);
	mutex_unlock(&display->data_lock);
}
EXPORT_SYMBOL_GPL(vfd_flush);

/* Returns whether an interface has written something that is to stay lit. */
bool vfd_ask_for_farewell(struct vfd_display *display)
{
	bool written = false;

	mutex_lock(&display->data_lock);
	for (unsigned int slot = 0; slot < VFD_MAX_INTERFACES; slot++)
		if (display->data[slot] && interfaces[slot]->farewell)
			written |= interfaces[slot]->farewell(display->data[slot]);
	mutex_unlock(&display->data_lock);
	return written;
}

/* Call it unlocked, after committing a setting. */
void vfd_notify(struct vfd *vfd, enum vfd_news news)
{
	struct vfd_display *display = display_of(vfd);

	mutex_lock(&display->data_lock);
	for (unsigned int slot = 0; slot < VFD_MAX_INTERFACES; slot++)
		if (display->data[slot] && interfaces[slot]->notify)
			interfaces[slot]->notify(display->data[slot], news);
	mutex_unlock(&display->data_lock);
}

static int announce_change(struct device *dev, void *unused)
{
	kobject_uevent(&dev->kobj, KOBJ_CHANGE);
	return device_for_each_child(dev, NULL, announce_change);
}

/*
 * Tells udev that the display and each of its nodes have changed, parents first. The two locks keep
 * the nodes from being deleted meanwhile, by an interface that goes or by the display's own end. An
 * attribute must first allow its removal.
 */
void vfd_announce(struct vfd *vfd)
{
	mutex_lock(&registry_lock);
	if (vfd_scene_lock(vfd)) {
		announce_change(&vfd->dev, NULL);
		vfd_scene_unlock(vfd);
	}
	mutex_unlock(&registry_lock);
}
