/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display: the state that programs want, and the worker that brings the glass to it.
 *
 * Lifetime. A display lives as long as its device has a reference, and each open file holds one.
 * That may be longer than its bus. vfd_unregister() sets @gone, after which vfd_lock() fails, and
 * returns only once the worker has let go of the bus.
 *
 * Locks, outermost first:
 *
 *	the lock of /dev/lcd's list, a text file's lock, or the framebuffer core's locks
 *	the framebuffer's own lock
 *	vfd->lock	the wanted state, and the shared part of the worker. It is never held
 *			across the wire, a wait, or a copy from or to user space.
 *	bus->lock	bus->vfd
 *	vfd->rx_lock	replies, which may arrive in interrupt context
 *
 * The rest of the worker has no lock. It belongs to the work item, or to whoever has parked it.
 */
#ifndef VFD_CORE_H
#define VFD_CORE_H

#include <linux/cdev.h>
#include <linux/kfifo.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "../engine/flush.h"
#include "../planner/reply.h"
#include "../text/term.h"

#define VFD_MAX_DISPLAYS	256
#define VFD_REPLY_BUFFER	512

/* Who has blanked a display */
#define VFD_BLANK_BACKLIGHT	BIT(0)
#define VFD_BLANK_FB		BIT(1)

/* One of the module's own commands, shared by its sender and the worker. */
struct vfd_job {
	struct kref ref;
	bool query;		/* it leaves the glass alone */
	bool abandoned;
	bool done;
	int result;
	unsigned int flags;
	size_t len;
	u8 data[];
};

/* When a display may be lit, and when its tube may have power. Times count through suspend. */
struct vfd_saver {
	ktime_t changed_at;
	ktime_t saving_since;	/* or KTIME_MAX */
	ktime_t switched_at;
	bool switching;
};

struct vfd_worker {
	struct delayed_work work;

	/* Shared, under vfd->lock */
	unsigned long wanted;	/* counts changes */
	unsigned long shown;	/* and this, how many of them the module has */
	unsigned long errors;
	int error;		/* of the last transfer */
	bool parked;
	bool urgent;		/* someone waits: don't back off or hold */
	bool repaint;
	bool woken;		/* something but the content counts as a change */
	bool fresh;		/* the picture is no older than the last transfer's end */
	bool holding;
	unsigned long hold_until;
	unsigned long hold_limit;
	struct vfd_job *job;

	/* Private */
	struct vfd_content content;
	struct vfd_flush flush;
	struct vfd_saver saver;
	unsigned int backoff_ms;
	ktime_t retry_at;
	ktime_t repaired_at;	/* when the last repair began */
	ktime_t check_at;	/* when to repair whatever the period; or KTIME_MAX */
	bool repairing;
	unsigned long transfers;
	unsigned long repairs;
};

struct vfd {
	struct device dev;
	struct cdev cdev;
	wait_queue_head_t wait;

	/* Fixed, but for the charsets, which are set under the lock */
	int index;
	struct vfd_spec spec;
	const char *label;
	char bus_name[8];
	bool rotated;
	bool replies;

	struct mutex lock;	/* see above */
	bool gone;
	bool has_charsets;
	bool raw;		/* raw commands were written last; else: */
	bool picture;		/* @dots were, and not @term */
	struct vfd_term term;
	u8 dots[VFD_MAX_DOTS / 8];
	struct delayed_work *drawing;	/* busy while newer dots are on their way; or NULL */
	unsigned int level;
	unsigned int blanked;
	unsigned int repair_seconds;
	unsigned int idle_seconds;
	bool dither;		/* read without the lock */

	spinlock_t rx_lock;	/* see above */
	bool listening;
	int querying;
	struct vfd_reply reply;
	DECLARE_KFIFO(rx, u8, VFD_REPLY_BUFFER);

	struct vfd_worker worker;

	/* The interfaces' own */
	struct vfd_fb *fb;
	struct vfd_message *message;
	struct vfd_raw *raw_node;
	struct backlight_device *backlight;
	struct dentry *debugfs;
	struct list_head lcd_list;
};

static inline struct vfd *to_vfd(struct device *dev)
{
	return container_of(dev, struct vfd, dev);
}

/* core.c */
int vfd_lock(struct vfd *vfd);
void vfd_unlock(struct vfd *vfd);
void vfd_load_charsets(struct vfd *vfd);
void vfd_show_text(struct vfd *vfd, bool unfinished);
void vfd_show_picture(struct vfd *vfd, const u8 *dots, bool take_over);
int vfd_set_light(struct vfd *vfd, int level, unsigned int who, bool blank);
int vfd_repaint(struct vfd *vfd);
int vfd_sync(struct vfd *vfd);
struct vfd_job *vfd_job_alloc(size_t len);
int vfd_job_run(struct vfd *vfd, struct vfd_job *job);
int vfd_firmware(struct vfd *vfd, char *version);

/* worker.c */
void vfd_worker_init(struct vfd *vfd, struct vfd_bus *bus);
void vfd_worker_kick(struct vfd *vfd);
void vfd_worker_run(struct vfd *vfd, bool resumed);
void vfd_worker_park(struct vfd *vfd);
void vfd_job_put(struct vfd_job *job);

/* saver.c */
void vfd_saver_init(struct vfd *vfd);
bool vfd_saver_apply(struct vfd *vfd, bool changed, ktime_t *next);
void vfd_saver_sent(struct vfd *vfd, bool ok);
void vfd_saver_leave(struct vfd *vfd);

#endif
