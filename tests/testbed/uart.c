// SPDX-License-Identifier: GPL-2.0
/*
 * A UART: a serdev controller if its node has a child, and /dev/ttyBEDn if not. Bytes are logged
 * at once, as if its FIFO had no limit, but draining it takes as long as the wire would.
 */
#include <linux/debugfs.h>
#include <linux/kfifo.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/property.h>
#include <linux/serial.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>
#include <linux/uaccess.h>
#include <linux/workqueue.h>

#include "testbed.h"

#define BUFFER_SIZE	4096

/* The one command that any module answers: the GP1212A02A's version query. */
static const u8 question[] = { 0x1b, 0x6a, 0x49, 0x44 };

struct bed_uart {
	struct tty_port port;
	struct work_struct wakeup;
	struct work_struct answer;
	struct bed_gpio *gpio;	/* carries the module's BUSY line, or NULL */
	u32 id;
	u32 limit;		/* the most that one write accepts */
	u32 error;		/* the errno with which writes fail, or 0 */
	spinlock_t lock;	/* guards all that follows */
	bool rtscts, cts_stuck;
	u32 cts_slack;		/* how many bytes it sends after CTS has dropped */
	u32 slack_left;
	u64 byte_ns;
	ktime_t idle_at;	/* when the last stop bit ends */
	DECLARE_KFIFO(held, u8, BUFFER_SIZE);
};

static struct tty_driver *bed_tty_driver;

static struct bed_uart *to_uart(struct tty_struct *tty)
{
	return container_of(tty->port, struct bed_uart, port);
}

static bool bed_uart_blocked(struct bed_uart *uart)
{
	return uart->rtscts && uart->cts_stuck && !uart->slack_left;
}

/* With a BUSY line, bytes are logged one by one, between the pulses that they cause. */
static void bed_uart_send(struct bed_uart *uart, const u8 *data, size_t size)
{
	size_t step = uart->gpio ? 1 : size;

	if (size >= sizeof(question) &&
	    !memcmp(data + size - sizeof(question), question, sizeof(question))) {
		bed_ask(uart->id);
		queue_work(system_unbound_wq, &uart->answer);
	}
	uart->idle_at = max(uart->idle_at, ktime_get());
	for (size_t i = 0; i < size; i += step) {
		bed_log(uart->id, BED_BYTES, uart->idle_at, data + i, step);
		uart->idle_at += step * uart->byte_ns;
		if (uart->gpio)
			bed_gpio_byte(uart->gpio, uart->idle_at);
	}
}

static void bed_uart_release(struct bed_uart *uart)
{
	u8 chunk[64];
	size_t size;

	if (bed_uart_blocked(uart))
		return;
	while ((size = kfifo_out(&uart->held, chunk, sizeof(chunk))))
		bed_uart_send(uart, chunk, size);
	schedule_work(&uart->wakeup);
}

static void bed_uart_wakeup(struct work_struct *work)
{
	tty_port_tty_wakeup(&container_of(work, struct bed_uart, wakeup)->port);
}

static ssize_t bed_uart_write(struct tty_struct *tty, const u8 *data, size_t size)
{
	struct bed_uart *uart = to_uart(tty);
	int error = READ_ONCE(uart->error);

	if (error)
		return -error;
	size = min_t(size_t, size, READ_ONCE(uart->limit));

	guard(spinlock_irqsave)(&uart->lock);
	if (bed_uart_blocked(uart))
		return kfifo_in(&uart->held, data, size);
	if (uart->rtscts && uart->cts_stuck) {
		size = min_t(size_t, size, uart->slack_left);
		uart->slack_left -= size;
	}
	if (size) {
		bed_uart_send(uart, data, size);
		schedule_work(&uart->wakeup);
	}
	return size;
}

static unsigned int bed_uart_chars_in_buffer(struct tty_struct *tty)
{
	struct bed_uart *uart = to_uart(tty);

	guard(spinlock_irqsave)(&uart->lock);
	return kfifo_len(&uart->held);
}

static unsigned int bed_uart_write_room(struct tty_struct *tty)
{
	return BUFFER_SIZE - bed_uart_chars_in_buffer(tty);
}

static void bed_uart_flush_buffer(struct tty_struct *tty)
{
	struct bed_uart *uart = to_uart(tty);

	guard(spinlock_irqsave)(&uart->lock);
	kfifo_reset(&uart->held);
	schedule_work(&uart->wakeup);
}

static void bed_uart_wait_until_sent(struct tty_struct *tty, int timeout)
{
	struct bed_uart *uart = to_uart(tty);
	ktime_t until;

	scoped_guard(spinlock_irqsave, &uart->lock)
		until = uart->idle_at;
	if (timeout > 0)
		until = min_t(ktime_t, until, ktime_get() + jiffies64_to_nsecs(timeout));
	set_current_state(TASK_INTERRUPTIBLE);
	schedule_hrtimeout(&until, HRTIMER_MODE_ABS);
}

static void bed_uart_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	struct bed_uart *uart = to_uart(tty);
	u32 speed = tty_get_baud_rate(tty) ?: 9600;
	u32 line[] = {
		speed,
		tty_get_char_size(tty->termios.c_cflag),
		C_PARENB(tty) ? 1 + !!C_PARODD(tty) : 0,
		1 + !!C_CSTOPB(tty),
		!!C_CRTSCTS(tty),
	};

	guard(spinlock_irqsave)(&uart->lock);
	uart->rtscts = C_CRTSCTS(tty);
	uart->byte_ns = DIV_ROUND_UP_ULL((u64)tty_get_frame_size(tty->termios.c_cflag) *
					 NSEC_PER_SEC, speed);
	bed_log(uart->id, BED_LINE, ktime_get(), line, sizeof(line));
	bed_uart_release(uart);
}

static int bed_uart_tiocmget(struct tty_struct *tty)
{
	struct bed_uart *uart = to_uart(tty);

	guard(spinlock_irqsave)(&uart->lock);
	return TIOCM_DSR | TIOCM_CAR | (uart->cts_stuck ? 0 : TIOCM_CTS);
}

static int bed_uart_break_ctl(struct tty_struct *tty, int state)
{
	if (state)
		bed_log(to_uart(tty)->id, BED_BREAK, ktime_get(), NULL, 0);
	return 0;
}

static int bed_uart_activate(struct tty_port *port, struct tty_struct *tty)
{
	bed_uart_set_termios(tty, NULL);
	return 0;
}

static int bed_uart_open(struct tty_struct *tty, struct file *file)
{
	return tty_port_open(tty->port, tty, file);
}

static void bed_uart_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

/* Unbinding a real UART does not wait for a closed port's hang-up, and serial_core then warns. */
static void bed_uart_hangup(struct tty_struct *tty)
{
	WARN(!tty_port_active(tty->port), "hang-up of a closed port\n");
	tty_port_hangup(tty->port);
}

static const struct tty_port_operations bed_uart_port_ops = {
	.activate = bed_uart_activate,
};

static const struct tty_operations bed_uart_ops = {
	.open = bed_uart_open,
	.close = bed_uart_close,
	.hangup = bed_uart_hangup,
	.write = bed_uart_write,
	.write_room = bed_uart_write_room,
	.chars_in_buffer = bed_uart_chars_in_buffer,
	.flush_buffer = bed_uart_flush_buffer,
	.wait_until_sent = bed_uart_wait_until_sent,
	.set_termios = bed_uart_set_termios,
	.tiocmget = bed_uart_tiocmget,
	.break_ctl = bed_uart_break_ctl,
};

static int bed_uart_stick_cts(void *data, u64 stuck)
{
	struct bed_uart *uart = data;

	guard(spinlock_irqsave)(&uart->lock);
	uart->cts_stuck = stuck;
	uart->slack_left = uart->cts_slack;
	bed_uart_release(uart);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(bed_uart_cts_fops, NULL, bed_uart_stick_cts, "%llu\n");

static int bed_uart_set_limit(void *data, u64 limit)
{
	struct bed_uart *uart = data;

	WRITE_ONCE(uart->limit, min_t(u64, limit, BUFFER_SIZE));
	schedule_work(&uart->wakeup);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(bed_uart_limit_fops, NULL, bed_uart_set_limit, "%llu\n");

static int bed_uart_hang_up(void *data, u64 unused)
{
	struct bed_uart *uart = data;
	struct tty_struct *tty = tty_port_tty_get(&uart->port);

	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(bed_uart_hangup_fops, NULL, bed_uart_hang_up, "%llu\n");

/* Bytes from the module arrive if the port is open. */
static void bed_uart_deliver(struct bed_uart *uart, const u8 *data, size_t size)
{
	guard(spinlock_irqsave)(&uart->lock);
	if (tty_port_initialized(&uart->port)) {
		tty_insert_flip_string(&uart->port, data, size);
		tty_flip_buffer_push(&uart->port);
	}
}

static void bed_uart_answer(struct work_struct *work)
{
	struct bed_uart *uart = container_of(work, struct bed_uart, answer);
	u8 reply[BED_ANSWER_MAX];

	bed_uart_deliver(uart, reply, bed_await_answer(uart->id, reply));
}

static ssize_t bed_uart_receive(struct file *file, const char __user *from, size_t size,
				loff_t *position)
{
	struct bed_uart *uart = file->private_data;
	u8 chunk[256];

	size = min(size, sizeof(chunk));
	if (copy_from_user(chunk, from, size))
		return -EFAULT;
	bed_uart_deliver(uart, chunk, size);
	return size;
}

static const struct file_operations bed_uart_receive_fops = {
	.open = simple_open,
	.write = bed_uart_receive,
};

static int bed_uart_register_driver(void)
{
	struct tty_driver *driver;
	int ret;

	driver = tty_alloc_driver(BED_MAX_DEVICES, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV);
	if (IS_ERR(driver))
		return PTR_ERR(driver);
	driver->driver_name = "vfd-testbed";
	driver->name = "ttyBED";
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag |= CLOCAL;
	tty_set_operations(driver, &bed_uart_ops);
	ret = tty_register_driver(driver);
	if (ret)
		tty_driver_kref_put(driver);
	else
		bed_tty_driver = driver;
	return ret;
}

/* The GPIO chips have all been probed by now: their driver is registered first. */
static struct bed_gpio *bed_uart_find_gpio(struct device *dev)
{
	struct device_node *node __free(device_node) =
		of_parse_phandle(dev->of_node, "vfd-test,busy-chip", 0);
	struct platform_device *chip = node ? of_find_device_by_node(node) : NULL;

	return chip ? platform_get_drvdata(chip) : NULL;
}

static int bed_uart_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct bed_uart *uart;
	struct dentry *dir;
	int ret;

	ret = bed_tty_driver ? 0 : bed_uart_register_driver();
	if (ret)
		return ret;
	uart = devm_kzalloc(dev, sizeof(*uart), GFP_KERNEL);
	if (!uart)
		return -ENOMEM;
	dir = bed_enrol(dev, &uart->id);
	if (IS_ERR(dir))
		return PTR_ERR(dir);
	if (uart->id >= BED_MAX_DEVICES)
		return -EINVAL;

	spin_lock_init(&uart->lock);
	INIT_KFIFO(uart->held);
	INIT_WORK(&uart->wakeup, bed_uart_wakeup);
	INIT_WORK(&uart->answer, bed_uart_answer);
	uart->limit = BUFFER_SIZE;
	device_property_read_u32(dev, "vfd-test,cts-slack", &uart->cts_slack);
	uart->gpio = bed_uart_find_gpio(dev);
	tty_port_init(&uart->port);
	uart->port.ops = &bed_uart_port_ops;

	debugfs_create_u32("error", 0600, dir, &uart->error);
	debugfs_create_file_unsafe("limit", 0200, dir, uart, &bed_uart_limit_fops);
	debugfs_create_file_unsafe("cts_stuck", 0200, dir, uart, &bed_uart_cts_fops);
	debugfs_create_file_unsafe("hangup", 0200, dir, uart, &bed_uart_hangup_fops);
	debugfs_create_file("receive", 0200, dir, uart, &bed_uart_receive_fops);
	return PTR_ERR_OR_ZERO(tty_port_register_device_serdev(&uart->port, bed_tty_driver,
							       uart->id, dev, dev));
}

static const struct of_device_id bed_uart_match[] = {
	{ .compatible = "vfd-test,uart" },
	{ }
};

struct platform_driver bed_uart_driver = {
	.probe = bed_uart_probe,
	.driver = {
		.name = "vfd-testbed-uart",
		.of_match_table = bed_uart_match,
		.suppress_bind_attrs = true,
	},
};
