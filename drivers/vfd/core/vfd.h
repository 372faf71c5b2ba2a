/* SPDX-License-Identifier: GPL-2.0 */
/* A display, as an interface sees it. An interface writes to layers, and knows no command. */
#ifndef VFD_H
#define VFD_H

#include <linux/device.h>
#include <linux/poll.h>

#include "../engine/settings.h"
#include "../text/terminal/term.h"
#include "rank.h"

#define VFD_MAX_DISPLAYS	256

#define VFD_HALF_LUMINANCE	128

/* A display has a minor number for each of these, VFD_MAX_DISPLAYS apart. */
enum vfd_node {
	VFD_NODE_TEXT,
	VFD_NODE_RAW,
	VFD_NODE_TOP,
	VFD_NODE_BOTTOM,
	VFD_NODES
};

/**
 * struct vfd - lives as long as @dev has a reference, which may be longer than its bus
 * @dev: in the class vfd
 * @index: the N of vfdN
 * @model_name: as the table of modules has it
 * @spec: the module. Its charsets are set under the display's lock.
 * @default_label: the label that it was bound with, or empty
 * @default_rotation: the rotation that it was bound with
 * @bus_name: for the bus attribute
 * @replies: whether the module can answer
 * @counts: for bug reports
 */
struct vfd {
	struct device dev;
	int index;
	const char *model_name;
	struct vfd_spec spec;
	const char *default_label;
	unsigned int default_rotation;
	char bus_name[8];
	bool replies;
	struct vfd_counts counts;
};

/* Documentation/ABI describes each of them, as an attribute. */
enum vfd_setting {
	VFD_LEVEL,
	VFD_IDLE_SECONDS,
	VFD_REPAIR_SECONDS,
	VFD_WAIT_PERCENT,
	VFD_PLAIN,
	VFD_PROVEN,
	VFD_DITHER,
	VFD_THRESHOLD,
	VFD_INVERT,
	VFD_ROTATION,
	VFD_SETTINGS
};

/* What kind of setting has changed */
enum vfd_news {
	VFD_NEW_TIMING,
	VFD_NEW_LIGHT,
	VFD_NEW_TONE,
	VFD_NEW_FONT,
};

/* Whether more text is to be expected, for which the glass should wait a moment */
enum vfd_more {
	VFD_MORE_NONE,
	VFD_MORE_PERHAPS,	/* judge by the screen, which may be cleared or half filled */
	VFD_MORE_SOON,		/* the writer is in the middle of something */
	VFD_MORE_ROWS,		/* rows have been blanked that are likely to be written again */
};

struct vfd_layer;

/**
 * struct vfd_interface - a way to reach displays. All hooks may sleep.
 * @add: gives a display this interface. Returns the data for the other hooks, an error pointer,
 *	or NULL if it does not apply to that display.
 * @stop: optional: does what may take long when a display goes. It holds up no other display.
 *	@remove may also come without it.
 * @remove: takes it away. Files may stay open.
 * @mark: optional: notes how much has been written. All are called before the first @flush.
 * @flush: optional: commits what programs have drawn so far, or up to the mark
 * @notify: optional: hears of a setting. This, @flush and @farewell must call no verb that flushes.
 * @farewell: optional: the machine is halting. Returns whether it has written a layer that is to
 *	stay lit.
 * @group: optional: attributes. Only for the interfaces that are part of vfd.ko, since they last
 *	as long as the display.
 * @early: it is added before the display's device and removed after, so its data is there for
 *	the device's node and attributes
 * @slot: its number, which the core gives it
 */
struct vfd_interface {
	void *(*add)(struct vfd *vfd);
	void (*stop)(void *data);
	void (*remove)(void *data);
	void (*mark)(void *data);
	void (*flush)(void *data);
	void (*notify)(void *data, enum vfd_news news);
	bool (*farewell)(void *data);
	const struct attribute_group *group;
	bool early;
	unsigned int slot;
};

static inline struct vfd *to_vfd(struct device *dev)
{
	return container_of(dev, struct vfd, dev);
}

static inline dev_t vfd_node_devt(const struct vfd *vfd, enum vfd_node node)
{
	return vfd->dev.devt + node * VFD_MAX_DISPLAYS;
}

/* display.c */
int vfd_core_init(void);
void vfd_core_exit(void);
bool vfd_is_gone(struct vfd *vfd);

/* registry.c */
int vfd_interface_register(struct vfd_interface *interface);
void vfd_interface_unregister(struct vfd_interface *interface);
void *vfd_interface_data(struct vfd *vfd, const struct vfd_interface *interface);
void vfd_announce(struct vfd *vfd);
void vfd_flush(struct vfd *vfd);
void vfd_flush_before(struct vfd_layer *layer);

/* layer.c */
struct vfd_layer *vfd_base(struct vfd *vfd);
struct vfd_layer *vfd_layer_open(struct vfd *vfd, enum vfd_rank rank);
int vfd_layer_set_up(struct vfd_layer *layer, const struct vfd_layer_setup *setup);
void vfd_layer_darken(struct vfd_layer *layer, bool dark);
void vfd_layer_withdraw(struct vfd_layer *layer);
void vfd_layer_close(struct vfd_layer *layer);
int vfd_layer_news(struct vfd *vfd, struct vfd_layer *layer, u32 *news);
__poll_t vfd_layer_poll(struct vfd *vfd, struct vfd_layer *layer, struct file *file,
			poll_table *wait);

/*
 * content.c. The first two return a layer's text, with the display locked; or NULL once it is gone.
 * vfd_text_begin() first calls vfd_flush_before(). Each of the next three unlocks.
 */
struct vfd_term *vfd_text_begin(struct vfd_layer *layer);
struct vfd_term *vfd_text_lock(struct vfd_layer *layer);
void vfd_text_show(struct vfd_layer *layer, enum vfd_more more);
void vfd_text_update(struct vfd_layer *layer);
void vfd_text_unlock(struct vfd_layer *layer);
bool vfd_base_is_text(struct vfd *vfd);
int vfd_picture_show(struct vfd_layer *layer, const u8 *dots);
void vfd_picture_update(struct vfd_layer *layer, const u8 *dots);
void vfd_watch_drawing(struct vfd *vfd, struct work_struct *drawing);

/* settings.c */
int vfd_get_setting(struct vfd *vfd, enum vfd_setting setting);
bool vfd_is_plain(unsigned int setting);
int vfd_set_setting(struct vfd *vfd, enum vfd_setting setting, unsigned int value);
int vfd_set_light(struct vfd *vfd, const struct vfd_interface *who, int level, bool blank);
int vfd_set_font(struct vfd *vfd, const struct vfd_font *font);

/* scene.c */
int vfd_shown_dots(struct vfd *vfd, u8 *dots);
ssize_t vfd_shown_text(struct vfd *vfd, u8 *text);
int vfd_repaint(struct vfd *vfd);
int vfd_sync(struct vfd *vfd);

/* charsets.c */
void vfd_load_charsets(struct vfd *vfd, const u8 *text, size_t len);

/* command.c */
int vfd_send_raw(struct vfd *vfd, const u8 __user *data, size_t len, unsigned int flags);
void vfd_end_raw(struct vfd *vfd);
void vfd_listen(struct vfd *vfd, struct vfd_listener *listener);
int vfd_firmware(struct vfd *vfd, char *version);

#endif
