// SPDX-License-Identifier: GPL-2.0
/*
 * The test bed's log: a ring in reserved memory, which the host has mapped. So the host can read
 * it at any time, even while the guest sleeps or after it has powered off.
 */
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_reserved_mem.h>
#include <linux/property.h>
#include <linux/spinlock.h>

#include "testbed.h"

struct bed_ring {
	u64 head;	/* bytes ever written */
	u64 tail;	/* bytes ever read: the host's */
	u64 lost;	/* records that found no room */
	u64 hold;	/* the host wants a suspend to stop at its deepest point */
	u64 asleep;	/* the time, while it is stopped there; else 0 */
	u64 spare[3];
	u64 answers[BED_MAX_DEVICES];	/* the host's: one more than a length, then the bytes */
	u8 data[];
};

struct bed_record {
	u64 time;
	u16 id;
	u16 event;
	u32 size;	/* of the data that follows */
};

static DEFINE_RAW_SPINLOCK(bed_lock);
static struct bed_ring *bed_ring;
static size_t bed_capacity;
static struct dentry *bed_debugfs;

static u64 bed_put(u64 head, const void *data, size_t size)
{
	size_t at = head % bed_capacity;
	size_t first = min(size, bed_capacity - at);

	memcpy(bed_ring->data + at, data, first);
	memcpy(bed_ring->data, data + first, size - first);
	return head + size;
}

void bed_log(u32 id, enum bed_event event, ktime_t time, const void *data, u32 size)
{
	struct bed_record record = { .time = time, .id = id, .event = event, .size = size };
	u64 head;

	guard(raw_spinlock_irqsave)(&bed_lock);
	head = bed_ring->head;
	if (head + sizeof(record) + size - READ_ONCE(bed_ring->tail) > bed_capacity) {
		bed_ring->lost++;
		return;
	}
	head = bed_put(head, &record, sizeof(record));
	if (size)
		head = bed_put(head, data, size);
	/* The host must not see the new head before the record. */
	smp_store_release(&bed_ring->head, head);
}

void bed_ask(u32 id)
{
	WRITE_ONCE(bed_ring->answers[id], 0);
	bed_log(id, BED_QUESTION, ktime_get(), NULL, 0);
}

/* It spins, because a guest that skips idle time would give up on the reply before it came. */
unsigned int bed_await_answer(u32 id, u8 *reply)
{
	u64 answer;

	while (!(answer = READ_ONCE(bed_ring->answers[id]))) {
		cpu_relax();
		cond_resched();
	}
	for (unsigned int i = 0; i < BED_ANSWER_MAX; i++)
		reply[i] = answer >> 8 * (i + 1);
	return (u8)answer - 1;
}

void bed_sleep_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
	}
}

struct dentry *bed_enrol(struct device *dev, u32 *id)
{
	int ret;

	if (!bed_ring)
		return ERR_PTR(-EPROBE_DEFER);
	ret = device_property_read_u32(dev, "vfd-test,id", id);
	if (ret)
		return ERR_PTR(ret);
	return debugfs_create_dir(dev_name(dev), bed_debugfs);
}

static int bed_now_get(void *unused, u64 *now)
{
	*now = ktime_get();
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(bed_now_fops, bed_now_get, NULL, "%llu\n");

static int bed_log_probe(struct platform_device *pdev)
{
	struct device_node *node __free(device_node) =
		of_parse_phandle(pdev->dev.of_node, "memory-region", 0);
	struct reserved_mem *memory = node ? of_reserved_mem_lookup(node) : NULL;
	struct bed_ring *ring;

	if (!memory)
		return -EINVAL;
	ring = devm_memremap(&pdev->dev, memory->base, memory->size, MEMREMAP_WB);
	if (IS_ERR(ring))
		return PTR_ERR(ring);

	bed_debugfs = debugfs_create_dir("vfd-testbed", NULL);
	debugfs_create_file_unsafe("now", 0400, bed_debugfs, NULL, &bed_now_fops);
	bed_capacity = memory->size - sizeof(*ring);
	bed_ring = ring;
	return 0;
}

/* By this phase every display has been suspended. */
static int bed_log_suspend_noirq(struct device *dev)
{
	while (READ_ONCE(bed_ring->hold)) {
		WRITE_ONCE(bed_ring->asleep, ktime_get());
		fsleep(1000);
	}
	WRITE_ONCE(bed_ring->asleep, 0);
	return 0;
}

static const struct dev_pm_ops bed_log_pm = {
	.suspend_noirq = bed_log_suspend_noirq,
};

static const struct of_device_id bed_log_match[] = {
	{ .compatible = "vfd-test,log" },
	{ }
};

static struct platform_driver bed_log_driver = {
	.probe = bed_log_probe,
	.driver = {
		.name = "vfd-testbed-log",
		.of_match_table = bed_log_match,
		.pm = &bed_log_pm,
		.suppress_bind_attrs = true,
	},
};

static struct platform_driver *const bed_drivers[] = {
	&bed_log_driver, &bed_gpio_driver, &bed_i2c_driver, &bed_spi_driver, &bed_uart_driver,
};

/* The test bed stands for soldered hardware: it can be neither unbound nor unloaded. */
static int __init bed_init(void)
{
	return platform_register_drivers(bed_drivers, ARRAY_SIZE(bed_drivers));
}
module_init(bed_init);

MODULE_DESCRIPTION("Recording buses for the vfd driver's tests");
MODULE_LICENSE("GPL");
