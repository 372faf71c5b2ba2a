// SPDX-License-Identifier: GPL-2.0
/* What the interfaces call: changes to the wanted state, and waits for the module. */

#include <linux/export.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "core.h"

/* How long text that looks unfinished is held back: after each piece, and at most. */
#define HOLD_MS		8
#define HOLD_LIMIT_MS	100

#define REPLY_MS	1000

/* Returns -ENODEV, without the lock, once the display is gone. */
int vfd_lock(struct vfd *vfd)
{
	mutex_lock(&vfd->lock);
	if (!vfd->gone)
		return 0;
	mutex_unlock(&vfd->lock);
	return -ENODEV;
}

void vfd_unlock(struct vfd *vfd)
{
	mutex_unlock(&vfd->lock);
}

/* Call it before writing text. A probe cannot do this: it may not wait for a module to load. */
void vfd_load_charsets(struct vfd *vfd)
{
	const char * const *names = vfd->spec.model->charsets;

	if (!IS_REACHABLE(CONFIG_NLS) || READ_ONCE(vfd->has_charsets))
		return;
	for (unsigned int i = 0; i < VFD_MAX_CHARSETS && names[i]; i++) {
		struct nls_table *table = load_nls(names[i]);

		mutex_lock(&vfd->lock);
		if (!vfd->spec.charsets[i])
			swap(vfd->spec.charsets[i], table);
		mutex_unlock(&vfd->lock);
		unload_nls(table);
	}
	WRITE_ONCE(vfd->has_charsets, true);
}

/* Call it locked, after editing the screen. @unfinished says that more is likely to follow. */
void vfd_show_text(struct vfd *vfd, bool unfinished)
{
	struct vfd_worker *worker = &vfd->worker;

	if (unfinished) {
		if (!worker->holding)
			worker->hold_limit = jiffies + msecs_to_jiffies(HOLD_LIMIT_MS);
		worker->hold_until = jiffies + msecs_to_jiffies(HOLD_MS) + 1;
		if (time_after(worker->hold_until, worker->hold_limit))
			worker->hold_until = worker->hold_limit;
	}
	worker->holding = unfinished;
	vfd->raw = false;
	vfd->picture = false;
	vfd_worker_kick(vfd);
}

/* Without @take_over, text or raw content stays on the glass. */
void vfd_show_picture(struct vfd *vfd, const u8 *dots, bool take_over)
{
	if (vfd_lock(vfd))
		return;
	memcpy(vfd->dots, dots, vfd_picture_size(&vfd->spec));
	if (take_over) {
		vfd->raw = false;
		vfd->picture = true;
	}
	vfd->worker.fresh = true;
	vfd_worker_kick(vfd);
	vfd_unlock(vfd);
}

/* Blanks or unblanks on behalf of @who, and sets the level unless it is negative. */
int vfd_set_light(struct vfd *vfd, int level, unsigned int who, bool blank)
{
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;
	if (level >= 0)
		vfd->level = level;
	vfd->blanked = blank ? vfd->blanked | who : vfd->blanked & ~who;
	vfd->worker.woken = true;
	vfd_worker_kick(vfd);
	vfd_unlock(vfd);
	return 0;
}

int vfd_repaint(struct vfd *vfd)
{
	struct vfd_worker *worker = &vfd->worker;
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;
	if (worker->job)
		WRITE_ONCE(worker->flush.wire.stop, true);
	vfd->raw = false;
	worker->repaint = true;
	worker->urgent = true;
	vfd_worker_kick(vfd);
	vfd_unlock(vfd);
	return 0;
}

/*
 * Waits for @condition, which is read under the lock, for at most @timeout jiffies. Returns 0
 * with the lock held, or an error without it.
 */
#define vfd_lock_when(display, condition, timeout) ({				\
	DEFINE_WAIT_FUNC(wait_, woken_wake_function);				\
	struct vfd *vfd_ = (display);						\
	long left_ = (timeout);							\
	int ret_;								\
										\
	add_wait_queue(&vfd_->wait, &wait_);					\
	while (!(ret_ = vfd_lock(vfd_)) && !(condition)) {			\
		vfd_unlock(vfd_);						\
		ret_ = signal_pending(current) ? -ERESTARTSYS :			\
		       left_ ? 0 : -ETIMEDOUT;					\
		if (ret_)							\
			break;							\
		left_ = wait_woken(&wait_, TASK_INTERRUPTIBLE, left_);		\
	}									\
	remove_wait_queue(&vfd_->wait, &wait_);					\
	ret_;									\
})

/* Waits until the module has all that is wanted now, or a transfer fails. Each has a limit. */
int vfd_sync(struct vfd *vfd)
{
	struct vfd_worker *worker = &vfd->worker;
	unsigned long wanted, errors;
	int ret = vfd_lock(vfd);

	if (ret)
		return ret;
	if (worker->shown != worker->wanted) {
		worker->urgent = true;
		vfd_worker_kick(vfd);
	}
	wanted = worker->wanted;
	errors = worker->errors;
	vfd_unlock(vfd);

	ret = vfd_lock_when(vfd, (long)(worker->shown - wanted) >= 0 || worker->errors != errors,
			    MAX_SCHEDULE_TIMEOUT);
	if (ret)
		return ret;
	ret = (long)(worker->shown - wanted) >= 0 ? 0 : worker->error ?: -EIO;
	vfd_unlock(vfd);
	return ret;
}

/* The caller fills in the command, and ends with vfd_job_put(). */
struct vfd_job *vfd_job_alloc(size_t len)
{
	struct vfd_job *job = kvzalloc(struct_size(job, data, len), GFP_KERNEL);

	if (job) {
		kref_init(&job->ref);
		job->len = len;
	}
	return job;
}

/* Sends a command after all that is wanted now, and waits until the module has carried it out. */
int vfd_job_run(struct vfd *vfd, struct vfd_job *job)
{
	struct vfd_worker *worker = &vfd->worker;
	int ret;

	ret = vfd_lock_when(vfd, !worker->job, MAX_SCHEDULE_TIMEOUT);
	if (ret)
		return ret;
	kref_get(&job->ref);
	worker->job = job;
	worker->urgent = true;
	worker->woken |= !job->query;
	vfd_worker_kick(vfd);
	vfd_unlock(vfd);

	ret = vfd_lock_when(vfd, job->done, MAX_SCHEDULE_TIMEOUT);
	if (ret) {
		/* Some of it may have been sent, so the call is not to be restarted. */
		WRITE_ONCE(job->abandoned, true);
		return ret == -ERESTARTSYS ? -EINTR : ret;
	}
	vfd_unlock(vfd);
	return job->result;
}

/* Takes bytes from the module, in any context. Those that nobody waits for are dropped. */
void vfd_receive(struct vfd_bus *bus, const u8 *data, size_t len)
{
	unsigned long flags;
	struct vfd *vfd;

	spin_lock_irqsave(&bus->lock, flags);
	vfd = bus->vfd;
	if (vfd) {
		spin_lock(&vfd->rx_lock);
		if (vfd->querying)
			vfd_reply_parse(&vfd->reply, data, len);
		else if (vfd->listening)
			kfifo_in(&vfd->rx, data, len);
		spin_unlock(&vfd->rx_lock);
		wake_up_all(&vfd->wait);
	}
	spin_unlock_irqrestore(&bus->lock, flags);
}
EXPORT_SYMBOL_GPL(vfd_receive);

/* Copies the version and returns whether it is known. Counts queries as begun or ended. */
static bool take_version(struct vfd *vfd, char *version, int queries)
{
	spin_lock_irq(&vfd->rx_lock);
	memcpy(version, vfd->reply.version, sizeof(vfd->reply.version));
	vfd->querying += queries;
	spin_unlock_irq(&vfd->rx_lock);
	return *version;
}

static int ask_version(struct vfd *vfd, char *version)
{
	const char *query = vfd->spec.model->version_query;
	struct vfd_job *job = vfd_job_alloc(strlen(query));
	int ret;

	if (!job)
		return -ENOMEM;
	job->query = true;
	memcpy(job->data, query, job->len);
	ret = vfd_job_run(vfd, job) ?:
	      vfd_lock_when(vfd, take_version(vfd, version, 0), msecs_to_jiffies(REPLY_MS));
	if (!ret)
		vfd_unlock(vfd);
	vfd_job_put(job);
	return ret;
}

/* Gets VFD_VERSION_LEN characters and a NUL. The module is asked until it has answered once. */
int vfd_firmware(struct vfd *vfd, char *version)
{
	int ret = take_version(vfd, version, 1) ? 0 : ask_version(vfd, version);

	take_version(vfd, version, -1);
	return ret;
}
