// SPDX-License-Identifier: GPL-2.0
/* Keeps the module's busy times: by its busy line if that is wired, and else by the clock. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "trace.h"
#include "wire.h"

#define BUSY_GAP_US 2 /* the most that a module needs from BUSY's fall to a strobe */
#define BUSY_SLACK_US	USEC_PER_SEC	/* after which a busy line counts as stuck */
#define POLL_MAX_US	(50 * USEC_PER_MSEC)
#define LONG_WAIT_US	(5 * USEC_PER_SEC)	/* longer than a write to the flash */
/* A sector of flash takes 75 s at 9600 baud. The kernel calls a task hung after 120 s. */
#define FINISH_SECONDS	90
#define RESET_LOW_US	(6 * USEC_PER_MSEC)

/* Returns no sooner than @deadline, and does not count towards the load average. */
void vfd_sleep_until(ktime_t deadline)
{
	s64 us = ktime_us_delta(deadline, ktime_get());

	if (us > 10)
		usleep_range_state(us + 1, us + 20, TASK_IDLE);
	else if (us >= 0)
		udelay(us + 1);
}
EXPORT_SYMBOL_GPL(vfd_sleep_until);

static void sleep_us(u64 us)
{
	vfd_sleep_until(ktime_add_us(ktime_get(), us));
}

u64 vfd_wire_stretch(const struct vfd_wire *wire, u64 time)
{
	return div_u64(time * wire->settings->wait_percent, 100);
}

/* How long the module needs for a byte. */
static u64 module_byte_us(const struct vfd_wire *wire)
{
	unsigned int us = wire->model->byte_us;

	if (wire->bus->parallel && !wire->bus->busy)
		us = max(us, wire->model->parallel_byte_us);
	return vfd_wire_stretch(wire, us);
}

/* How long a byte takes, be it the bus or the module that sets the pace. */
u64 vfd_wire_byte_ns(const struct vfd_wire *wire)
{
	return max_t(u64, wire->bus->byte_ns, module_byte_us(wire) * NSEC_PER_USEC);
}

/* Waits for @us, or with a busy line until the module is ready. Short waits cannot be stopped. */
static int wait_ready(struct vfd_wire *wire, u64 us)
{
	struct gpio_desc *busy = wire->bus->busy;
	s64 limit = vfd_wire_stretch(wire, busy ? us + BUSY_SLACK_US : us);
	ktime_t start = ktime_get();

	for (;;) {
		s64 waited = ktime_us_delta(ktime_get(), start);

		if (busy) {
			int ret = gpiod_get_value_cansleep(busy);

			if (!ret)
				udelay(vfd_wire_stretch(wire, BUSY_GAP_US));
			if (ret <= 0)
				return ret;
		}
		if (waited >= limit)
			return busy ? -ETIMEDOUT : 0;
		if (us > LONG_WAIT_US && READ_ONCE(wire->cut))
			return -ECANCELED;
		sleep_us(min_t(s64, busy ? 10 + (waited >> 2) : limit - waited, POLL_MAX_US));
	}
}

static int drain_bus(struct vfd_wire *wire)
{
	return wire->bus->ops->drain ? wire->bus->ops->drain(wire->bus) : 0;
}

static int write_when_ready(struct vfd_wire *wire, const u8 *byte, unsigned int flags)
{
	struct vfd_bus *bus = wire->bus;
	int ret = wait_ready(wire, 0);

	if (!ret)
		ret = bus->ops->write(bus, byte, 1, flags);
	if (!ret)
		ret = drain_bus(wire);
	if (!ret)
		sleep_us(vfd_wire_stretch(wire, bus->busy_lag_us));
	return ret;
}

/* Waking up can take half as long as a byte, so this sleeps less by what that took last time. */
static void pause_between_bytes(struct vfd_wire *wire, unsigned int us)
{
	ktime_t end = ktime_add_us(ktime_get(), us), wake = ktime_sub_us(end, wire->waking_us);

	vfd_sleep_until(wake);
	wire->waking_us = min_t(u64, ktime_us_delta(ktime_get(), wake), us * 2 / 3);
	while (ktime_before(ktime_get(), end))
		cpu_relax();
}

/*
 * A drain can cost a jiffy, so only a bus that would send the bytes together gets one. Flow control
 * shortens no pause, since many ports ignore CTS or send 16 bytes more, and none tells.
 */
static int write_by_clock(struct vfd_wire *wire, const u8 *byte, unsigned int flags, u64 byte_us)
{
	struct vfd_bus *bus = wire->bus;
	ktime_t start = ktime_get();
	int ret = bus->ops->write(bus, byte, 1, flags);

	/*
	 * Handing a byte over takes time, which counts as part of the pause. To err on the safe
	 * side, the estimate drops at once after a quick write, and rises by only 1 us at a time.
	 */
	wire->writing_us = min_t(s64, wire->writing_us + 1, ktime_us_delta(ktime_get(), start));
	if (!ret && bus->gathers)
		ret = drain_bus(wire);
	if (ret)
		return ret;

	/* The next byte's time on the wire counts if this one is known to have arrived. */
	if (bus->gathers)
		byte_us -= bus->byte_ns / NSEC_PER_USEC;
	else if (bus->ops->drain)
		byte_us -= min_t(u64, wire->writing_us, byte_us / 2);
	pause_between_bytes(wire, byte_us);
	return 0;
}

/* Sends all of a command, or with VFD_CMD_MORE a whole number of writes of it. */
static int write_paced(struct vfd_wire *wire, const u8 *data, size_t len, unsigned int flags)
{
	u64 byte_us = module_byte_us(wire);
	struct vfd_bus *bus = wire->bus;

	while (len) {
		size_t n = 1;
		int ret;

		if (bus->busy) {
			ret = write_when_ready(wire, data, flags);
		} else if (bus->byte_ns < byte_us * NSEC_PER_USEC) {
			ret = write_by_clock(wire, data, flags, byte_us);
		} else {
			n = min_t(size_t, len, VFD_WRITE_MAX);
			ret = bus->ops->write(bus, data, n, n < len ? flags | VFD_CMD_MORE : flags);
		}
		if (ret)
			return ret;
		wire->counts->bytes += n;
		data += n;
		len -= n;
	}
	return 0;
}

int vfd_wire_send(struct vfd_wire *wire, const struct vfd_plan *plan)
{
	unsigned int offset = 0;

	if (WARN_ON_ONCE(plan->overflow))
		return -EOVERFLOW;

	for (unsigned int i = 0; i < plan->count; i++) {
		const struct vfd_burst *burst = &plan->bursts[i];
		int ret;

		ret = write_paced(wire, &plan->bytes[offset], burst->len, burst->flags);
		if (!ret && (burst->delay_us || plan->separate || i + 1 == plan->count))
			ret = drain_bus(wire);
		if (trace_vfd_send_enabled())
			vfd_trace_burst(wire->index, plan, burst, offset, ret);
		if (!ret && burst->delay_us)
			ret = wait_ready(wire, burst->delay_us);
		if (ret)
			return ret;
		offset += burst->len;
	}
	wire->counts->commands += plan->commands;
	return 0;
}

/*
 * Whether the last @left bytes of a raw command may go, though a suspend, a shutdown or a removal
 * is waiting. @deadline starts as 0.
 */
static bool may_finish(struct vfd_wire *wire, size_t left, ktime_t *deadline)
{
	u64 ns = left * vfd_wire_byte_ns(wire);
	ktime_t now = ktime_get();
	bool first = !*deadline;

	if (first)
		*deadline = ktime_add_ms(now, FINISH_SECONDS * MSEC_PER_SEC);
	if (ktime_after(ktime_add_ns(now, ns), *deadline)) {
		dev_warn(wire->dev, "a raw command is cut short, since it would not end within %d s\n",
			 FINISH_SECONDS);
		return false;
	}
	if (first && ns >= NSEC_PER_SEC)
		dev_notice(wire->dev, "waiting about %llu s for a raw command to end\n",
			   div_u64(ns, NSEC_PER_SEC));
	return true;
}

static int write_raw(struct vfd_wire *wire, const u8 *data, size_t len, unsigned int flags)
{
	ktime_t deadline = 0;

	for (size_t sent = 0; sent < len; sent += VFD_WRITE_MAX) {
		size_t n = min_t(size_t, len - sent, VFD_WRITE_MAX);
		enum vfd_cut cut = READ_ONCE(wire->cut);
		int ret;

		/* On a bus that gets no filler at the next start, it has to be finished. */
		if (cut == VFD_CUT_ALL && !wire->bus->acknowledged)
			return drain_bus(wire) ?: -ECANCELED;
		if (cut >= VFD_CUT_LONG && !may_finish(wire, len - sent, &deadline))
			return drain_bus(wire) ?: -ETIME;
		ret = write_paced(wire, &data[sent], n,
				  sent + n < len ? flags | VFD_CMD_MORE : flags);
		if (ret)
			return ret;
	}
	wire->counts->commands++;
	return drain_bus(wire);
}

/* Sends one of the module's own commands, and waits until it has been carried out. */
int vfd_wire_command(struct vfd_wire *wire, const u8 *data, size_t len, unsigned int flags)
{
	const struct vfd_model *model = wire->model;
	u64 ms = model->raw_delay_ms ? model->raw_delay_ms(data, len, flags) : 0;
	int ret = write_raw(wire, data, len, flags);

	if (trace_vfd_send_enabled())
		vfd_trace_command(wire->index, data, len, flags, ret);
	if (ret || !ms)
		return ret;
	ret = wait_ready(wire, ms * USEC_PER_MSEC);
	return ret == -ECANCELED ? 0 : ret;
}

/* Pulses the reset line, and waits for the module. */
void vfd_wire_reset(struct vfd_wire *wire)
{
	gpiod_set_value_cansleep(wire->bus->reset, 1);
	sleep_us(RESET_LOW_US);
	gpiod_set_value_cansleep(wire->bus->reset, 0);
	trace_vfd_reset(wire->index);
	sleep_us(vfd_wire_stretch(wire, wire->model->reset_ms * USEC_PER_MSEC));
}

/* The filament is what draws a dark tube's current. */
void vfd_wire_heat(struct vfd_wire *wire, bool on)
{
	gpiod_set_value_cansleep(wire->bus->filament, on);
}
