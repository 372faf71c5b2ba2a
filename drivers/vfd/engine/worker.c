// SPDX-License-Identifier: GPL-2.0
/*
 * The one place from which a display's wire is used.
 *
 * Each run takes the newest wanted state, makes one transfer, and works out when to run next. So
 * a slow wire drops the frames in between, and a display with nothing to do sets one timer.
 */

#include <linux/slab.h>
#include <linux/string.h>

#include "../compat.h"
#include "../core/core.h"
#include "../text/render.h"

#define BACKOFF_MIN_MS	50U
#define BACKOFF_MAX_MS	2000U

/* The longest that a newer picture, which is on its way from a mapping, is waited for. */
#define DRAWING_MS	20

/* What one run is to do. */
struct vfd_order {
	unsigned long wanted;
	bool raw;
	bool complete;		/* the frame is all that is wanted */
	struct vfd_job *job;
	ktime_t period;		/* of repairs, or 0 */
	ktime_t next;
};

static void job_release(struct kref *ref)
{
	kvfree(container_of(ref, struct vfd_job, ref));
}

void vfd_job_put(struct vfd_job *job)
{
	kref_put(&job->ref, job_release);
}

static void finish_job(struct vfd_worker *worker, int result)
{
	worker->job->result = result;
	worker->job->done = true;
	vfd_job_put(worker->job);
	worker->job = NULL;
}

static void run_in(struct vfd_worker *worker, unsigned long delay)
{
	if (!worker->parked)
		mod_delayed_work(system_dfl_wq, &worker->work, delay);
}

static void run_at(struct vfd_worker *worker, ktime_t when)
{
	s64 us = ktime_us_delta(when, ktime_get_boottime());

	if (when != KTIME_MAX)
		run_in(worker, us > 0 ? nsecs_to_jiffies(us * NSEC_PER_USEC) + 1 : 0);
}

static unsigned long hold_left(const struct vfd_worker *worker)
{
	long left = worker->hold_until - jiffies;

	return worker->holding && !worker->urgent && left > 0 ? left : 0;
}

/* Call it locked, after any change. After an error, the retry is already on its way. */
void vfd_worker_kick(struct vfd *vfd)
{
	struct vfd_worker *worker = &vfd->worker;

	lockdep_assert_held(&vfd->lock);
	worker->wanted++;
	if (!worker->error || worker->urgent)
		run_in(worker, hold_left(worker));
}

/* Copies the wanted content to the frame. Returns whether that has changed. */
static bool take_content(struct vfd *vfd)
{
	struct vfd_content *content = &vfd->worker.content;
	struct vfd_frame *frame = &vfd->worker.flush.frame;

	memset(content, 0, sizeof(*content));
	if (vfd->picture)
		memcpy(content->dots, vfd->dots, sizeof(vfd->dots));
	else
		vfd_render(&vfd->term.screen, content);
	if (!memcmp(&frame->content, content, sizeof(*content)))
		return false;
	memcpy(&frame->content, content, sizeof(*content));
	return true;
}

static void take_order(struct vfd *vfd, struct vfd_order *order)
{
	struct vfd_worker *worker = &vfd->worker;
	const struct vfd_plan *plan = &worker->flush.plan;
	bool changed = worker->woken || worker->repaint;

	WRITE_ONCE(worker->flush.wire.stop, false);
	if (worker->repaint) {
		/* More filler than the usual is left to a repair, so as not to hold this up. */
		if (!plan->packet && plan->debt > vfd->spec.model->filler_len)
			worker->check_at = 0;
		vfd_flush_forget(&worker->flush, true);
	}
	if (worker->shown != worker->wanted && !vfd->raw)
		changed |= take_content(vfd);
	worker->woken = false;
	worker->repaint = false;
	worker->urgent = false;
	worker->holding = false;

	order->wanted = worker->wanted;
	order->raw = vfd->raw;
	order->period = ktime_set(vfd->repair_seconds, 0);
	order->next = KTIME_MAX;
	order->complete = vfd_saver_apply(vfd, changed, &order->next);
	order->job = order->complete ? worker->job : NULL;

	/* Whatever is written from here on comes after the job. */
	if (order->job && !order->job->query)
		vfd->raw = true;
}

static int run_job(struct vfd_flush *flush, struct vfd_order *order)
{
	struct vfd_job *job = order->job;

	if (READ_ONCE(job->abandoned))
		return 0;
	if (!job->query) {
		order->raw = true;
		vfd_flush_forget(flush, true);
	}
	return vfd_flush_command(flush, job->data, job->len, job->flags, &job->abandoned);
}

/* A repair gives way to updates, until it has taken half of its period. */
static int run_repair(struct vfd_worker *worker, struct vfd_order *order, bool busy)
{
	ktime_t now = ktime_get_boottime(), due = worker->check_at;
	int ret;

	if (!worker->repairing) {
		if (order->period)
			due = min(due, ktime_add(worker->repaired_at, order->period));
		if (ktime_before(now, due)) {
			order->next = min(order->next, due);
			return 0;
		}
		worker->repairing = true;
		worker->repaired_at = now;
		worker->check_at = KTIME_MAX;
		vfd_flush_start_repair(&worker->flush);
	}

	order->next = 0;
	if (busy && ktime_before(now, ktime_add(worker->repaired_at, order->period >> 1)))
		return 0;
	ret = vfd_flush_repair(&worker->flush);
	if (!ret) {
		worker->repairing = false;
		worker->repairs++;
	}
	return min(ret, 0);
}

/* Returns whether anything was sent, or an error. */
static int run_update(struct vfd *vfd, const struct vfd_order *order)
{
	struct vfd_worker *worker = &vfd->worker;
	struct vfd_flush *flush = &worker->flush;
	unsigned long bytes = flush->wire.bytes;
	int ret;

	if (!flush->known) {
		worker->repairing = false;
		worker->repaired_at = ktime_get_boottime();
	}
	ret = order->raw ? vfd_flush_light(flush) : vfd_flush_frame(flush);
	vfd_saver_sent(vfd, !ret);
	if (ret || bytes == flush->wire.bytes)
		return ret;
	worker->transfers++;
	return 1;
}

static void note_result(struct vfd *vfd, int error)
{
	struct vfd_worker *worker = &vfd->worker;
	ktime_t now = ktime_get_boottime();

	if (error) {
		if (!worker->error && !vfd->gone)
			dev_warn_ratelimited(&vfd->dev, "cannot reach the module (%pe), retrying\n",
					     ERR_PTR(error));
		worker->errors++;
		worker->wanted++;
		worker->backoff_ms = clamp(2 * worker->backoff_ms, BACKOFF_MIN_MS, BACKOFF_MAX_MS);
		worker->retry_at = ktime_add_ms(now, worker->backoff_ms);
	} else if (worker->error) {
		/* A module that has just been switched on may have missed the start. */
		worker->backoff_ms = 0;
		worker->check_at = ktime_add_ms(now, vfd->spec.model->power_up_ms);
	}
	worker->error = error;
}

static void vfd_work(struct work_struct *work)
{
	struct vfd *vfd = container_of(to_delayed_work(work), struct vfd, worker.work);
	struct vfd_worker *worker = &vfd->worker;
	struct vfd_order order;
	int ret;

	mutex_lock(&vfd->lock);
	if (worker->error && !worker->urgent &&
	    ktime_before(ktime_get_boottime(), worker->retry_at)) {
		run_at(worker, worker->retry_at);
		goto unlock;
	}
	if (worker->parked || hold_left(worker)) {
		run_in(worker, hold_left(worker));
		goto unlock;
	}
	if (!worker->fresh && vfd->drawing && work_busy(&vfd->drawing->work)) {
		worker->fresh = true;
		run_in(worker, msecs_to_jiffies(DRAWING_MS));
		goto unlock;
	}
	take_order(vfd, &order);
	mutex_unlock(&vfd->lock);

	ret = run_update(vfd, &order);
	if (ret >= 0) {
		mutex_lock(&vfd->lock);
		note_result(vfd, 0);
		if (order.complete)
			worker->shown = order.wanted;
		mutex_unlock(&vfd->lock);
		wake_up_all(&vfd->wait);

		if (order.job)
			ret = run_job(&worker->flush, &order);
		else
			ret = order.raw ? 0 : run_repair(worker, &order, ret);
	}

	mutex_lock(&vfd->lock);
	if (order.job) {
		vfd->raw &= order.raw;	/* it may not have started */
		finish_job(worker, ret);
		order.next = 0;
	} else if (ret < 0 && !order.complete && worker->job) {
		finish_job(worker, ret);
	}
	worker->fresh = false;
	if (ret == -ECANCELED)
		worker->wanted++;
	else if (ret)
		note_result(vfd, ret);

	if (worker->error && !worker->urgent)
		run_at(worker, worker->retry_at);
	else if (worker->wanted != order.wanted)
		run_in(worker, hold_left(worker));
	else
		run_at(worker, order.next);
	wake_up_all(&vfd->wait);
unlock:
	mutex_unlock(&vfd->lock);
}

/* The worker starts parked. */
void vfd_worker_init(struct vfd *vfd, struct vfd_bus *bus)
{
	struct vfd_worker *worker = &vfd->worker;

	INIT_DELAYED_WORK(&worker->work, vfd_work);
	worker->parked = true;
	worker->check_at = KTIME_MAX;
	vfd_flush_init(&worker->flush, bus, &vfd->spec);
	vfd_saver_init(vfd);
}

void vfd_worker_run(struct vfd *vfd, bool resumed)
{
	struct vfd_worker *worker = &vfd->worker;

	if (resumed) {
		vfd_flush_forget(&worker->flush, false);
		vfd_flush_power_up(&worker->flush);
	}

	mutex_lock(&vfd->lock);
	worker->parked = false;
	worker->urgent = true;
	worker->woken = true;
	vfd_worker_kick(vfd);
	mutex_unlock(&vfd->lock);
}

/* Stops using the bus, and leaves the glass dark unless raw commands have drawn on it. */
void vfd_worker_park(struct vfd *vfd)
{
	struct vfd_worker *worker = &vfd->worker;
	bool parked, raw;

	mutex_lock(&vfd->lock);
	parked = worker->parked;
	worker->parked = true;
	WRITE_ONCE(worker->flush.wire.stop, true);
	mutex_unlock(&vfd->lock);
	cancel_delayed_work_sync(&worker->work);

	mutex_lock(&vfd->lock);
	WRITE_ONCE(worker->flush.wire.stop, false);
	if (worker->job)
		finish_job(worker, -ECANCELED);
	raw = vfd->raw;
	mutex_unlock(&vfd->lock);
	wake_up_all(&vfd->wait);

	if (!parked && !raw)
		vfd_flush_dark(&worker->flush);
}
