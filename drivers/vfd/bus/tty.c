// SPDX-License-Identifier: GPL-2.0
/* A line discipline, for modules on USB-serial adapters and on ports that firmware leaves out. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/uaccess.h>

#include "../compat.h"
#include "../modules/rows.h"
#include "uart.h"

#define POLL_MIN_US	100U
#define POLL_MAX_US	10000U

struct vfd_tty {
	struct vfd_uart uart;
	struct tty_struct *tty;
	struct mutex lock;	/* attaching and detaching */
	struct mutex port_lock;	/* held from live_tty() to the end of the worker's call */
	struct vfd *vfd;	/* NULL unless it is attached */
	bool borrowed;		/* the port is yet to get these two back */
	struct ktermios before;
	bool was_exclusive;
	bool port_down;		/* from a hang-up or the last close until the next attach */
	struct work_struct detach_work;
};

static const struct of_device_id vfd_tty_models[] = {
	VFD_MODULES(VFD_SERIAL_OF_ID)
};

static struct vfd_tty *to_vfd_tty(struct vfd_uart *uart)
{
	return container_of(uart, struct vfd_tty, uart);
}

/* The last close shuts the port down before it ends the discipline. */
static struct tty_struct *live_tty(struct vfd_tty *vt)
{
	struct tty_struct *tty = vt->tty;

	return READ_ONCE(vt->port_down) || tty_io_error(tty) || !READ_ONCE(tty->count) ? NULL : tty;
}

static int vfd_tty_queue(struct vfd_uart *uart, const u8 *data, size_t len)
{
	struct vfd_tty *vt = to_vfd_tty(uart);
	int ret = -EIO;

	mutex_lock(&vt->port_lock);
	if (live_tty(vt))
		ret = vt->tty->ops->write(vt->tty, data, len);
	mutex_unlock(&vt->port_lock);
	return ret;
}

/* tty_wait_until_sent() sleeps on a queue that the last close expects to find empty. */
static int vfd_tty_wait(struct vfd_uart *uart, long timeout)
{
	struct vfd_tty *vt = to_vfd_tty(uart);
	unsigned long end = jiffies + timeout;
	unsigned int us = POLL_MIN_US;
	struct tty_struct *tty;

	mutex_lock(&vt->port_lock);
	while ((tty = live_tty(vt)) && tty_chars_in_buffer(tty)) {
		if (time_after_eq(jiffies, end))
			goto unlock;
		vfd_sleep_until(ktime_add_us(ktime_get(), us));
		us = min(2 * us, POLL_MAX_US);
	}
	if (tty && tty->ops->wait_until_sent)
		tty->ops->wait_until_sent(tty, max_t(long, end - jiffies, 1));
unlock:
	mutex_unlock(&vt->port_lock);
	return tty ? 0 : -EIO;
}

static void vfd_tty_discard(struct vfd_uart *uart)
{
	struct vfd_tty *vt = to_vfd_tty(uart);

	mutex_lock(&vt->port_lock);
	if (live_tty(vt))
		tty_driver_flush_buffer(vt->tty);
	mutex_unlock(&vt->port_lock);
}

static const struct vfd_uart_ops vfd_tty_uart_ops = {
	.queue = vfd_tty_queue,
	.wait = vfd_tty_wait,
	.discard = vfd_tty_discard,
};

static int vfd_tty_config(struct vfd_attach *req, struct vfd_config *config)
{
	const struct vfd_row *row = NULL;
	int len;

	if (req->flags & ~(VFD_ATTACH_RTSCTS | VFD_ATTACH_GLYPHS | VFD_ATTACH_EURO) ||
	    !memchr(req->model, 0, sizeof(req->model)) ||
	    !memchr(req->label, 0, sizeof(req->label))) {
		strscpy(req->error, "unknown flags, or a name without an end", sizeof(req->error));
		return -EINVAL;
	}

	len = scnprintf(req->error, sizeof(req->error), "%s is no serial module; valid models:",
			req->model);
	for (unsigned int i = 0; i < ARRAY_SIZE(vfd_tty_models); i++) {
		const struct vfd_row *each = vfd_tty_models[i].data;

		if (!strcmp(req->model, each->name))
			row = each;
		len += scnprintf(req->error + len, sizeof(req->error) - len, " %s", each->name);
	}
	if (!row)
		return -EINVAL;
	req->error[0] = '\0';

	vfd_config_init(config, row);
	config->label = req->label;
	config->speed = req->speed ?: config->speed;
	config->parity = req->parity ?: config->parity;
	config->flow_control = req->flags & VFD_ATTACH_RTSCTS;
	config->euro = req->flags & VFD_ATTACH_EURO;
	config->width = req->width ?: config->width;
	config->height = req->height ?: config->height;
	config->rotation = req->rotation;
	if (req->flags & VFD_ATTACH_GLYPHS)
		config->glyphs = req->glyphs;
	return vfd_config_check(config, req->error, sizeof(req->error));
}

/* A pseudo-terminal has no line, and so takes no parity. */
static int vfd_tty_set_line(struct tty_struct *tty, const struct vfd_config *config,
			    struct vfd_attach *req)
{
	struct ktermios termios = { .c_line = VFD_LDISC, .c_iflag = IGNBRK };
	tcflag_t line = CS8;
	bool ok;

	if (config->parity != VFD_PARITY_NONE)
		line |= config->parity == VFD_PARITY_ODD ? PARENB | PARODD : PARENB;
	if (config->flow_control)
		line |= CRTSCTS;
	termios.c_cflag = line | CREAD | CLOCAL;
	tty_termios_encode_baud_rate(&termios, config->speed, config->speed);
	if (tty->driver->type == TTY_DRIVER_TYPE_PTY)
		return 0;
	tty_set_termios(tty, &termios);

	down_read(&tty->termios_rwsem);
	ok = (tty->termios.c_cflag & (CSIZE | PARENB | PARODD | CRTSCTS)) == line &&
	     abs((int)(tty_get_baud_rate(tty) - config->speed)) <= config->speed / 50;
	up_read(&tty->termios_rwsem);
	if (ok)
		return 0;
	strscpy(req->error, "the port cannot do that speed, parity or flow control",
		sizeof(req->error));
	return -EINVAL;
}

/* A port that has been shut down keeps its settings for the next opener, but takes no calls. */
static void vfd_tty_give_back(struct vfd_tty *vt)
{
	struct tty_struct *tty = vt->tty;

	if (!vt->borrowed)
		return;
	vt->borrowed = false;
	if (!vt->was_exclusive)
		clear_bit(TTY_EXCLUSIVE, &tty->flags);
	if (tty->driver->type == TTY_DRIVER_TYPE_PTY)
		return;
	if (live_tty(vt)) {
		tty_set_termios(tty, &vt->before);
		return;
	}
	down_write(&tty->termios_rwsem);
	tty->termios = vt->before;
	up_write(&tty->termios_rwsem);
}

/* A tty that has been kept open while its port was unbound still has the old device. */
static struct device *live_device(struct tty_struct *tty)
{
	return tty->dev && device_is_registered(tty->dev) ? tty->dev : NULL;
}

static int vfd_tty_attach(struct vfd_tty *vt, struct vfd_attach *req)
{
	struct tty_struct *tty = vt->tty;
	struct vfd_config config;
	struct vfd *vfd;
	int ret;

	if (vt->vfd)
		return -EBUSY;
	ret = vfd_tty_config(req, &config);
	if (ret)
		return ret;

	/* The caller's file holds the port up, unless it was hung up on its way here. */
	if (tty->closing || tty_io_error(tty))
		return -EIO;
	WRITE_ONCE(vt->port_down, false);
	down_read(&tty->termios_rwsem);
	vt->before = tty->termios;
	up_read(&tty->termios_rwsem);
	vt->was_exclusive = test_and_set_bit(TTY_EXCLUSIVE, &tty->flags);
	vt->borrowed = true;
	ret = vfd_tty_set_line(tty, &config, req);
	if (ret)
		goto give_back;

	vfd_uart_set_line(&vt->uart, &config);
	vt->uart.bus.dev = live_device(tty);
	vfd = vfd_register(&vt->uart.bus, &config, &req->index);
	ret = PTR_ERR_OR_ZERO(vfd);
	if (ret)
		goto give_back;
	vt->vfd = vfd;
	return 0;

give_back:
	vfd_tty_give_back(vt);
	return ret;
}

static bool is_query(unsigned int cmd)
{
#ifdef TCGETS2
	if (cmd == TCGETS2)
		return true;
#endif
	return cmd == TCGETS;
}

static int vfd_tty_ioctl(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
{
	struct vfd_tty *vt = tty->disc_data;
	void __user *user = (void __user *)arg;
	struct vfd_attach req;
	int ret;

	/* Others may look at the line, but only the driver sets it. */
	if (is_query(cmd))
		return tty_mode_ioctl(tty, cmd, arg);
	if (cmd != VFD_IOC_ATTACH)
		return -ENOIOCTLCMD;
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (copy_from_user(&req, user, sizeof(req)))
		return -EFAULT;

	memset(req.error, 0, sizeof(req.error));
	flush_work(&vt->detach_work);
	mutex_lock(&vt->lock);
	ret = vfd_tty_attach(vt, &req);
	mutex_unlock(&vt->lock);
	return copy_to_user(user, &req, sizeof(req)) ? -EFAULT : ret;
}

static void vfd_tty_detach(struct vfd_tty *vt)
{
	mutex_lock(&vt->lock);
	if (vt->vfd) {
		vfd_unregister(vt->vfd);
		vt->vfd = NULL;
		vfd_tty_give_back(vt);
	}
	mutex_unlock(&vt->lock);
}

static void vfd_tty_detach_work(struct work_struct *work)
{
	vfd_tty_detach(container_of(work, struct vfd_tty, detach_work));
}

static int vfd_tty_open(struct tty_struct *tty)
{
	struct vfd_tty *vt;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!tty->ops->write || !strcmp(tty->driver->name, VFD_TTY_NAME))
		return -EOPNOTSUPP;
	vt = kzalloc(sizeof(*vt), GFP_KERNEL);
	if (!vt)
		return -ENOMEM;
	vt->tty = tty;
	mutex_init(&vt->lock);
	mutex_init(&vt->port_lock);
	INIT_WORK(&vt->detach_work, vfd_tty_detach_work);
	/* Discarding takes the buffer lock of a pty. Only other ports flush under theirs. */
	if (tty->driver->type == TTY_DRIVER_TYPE_PTY)
		lockdep_set_subclass(&vt->port_lock, SINGLE_DEPTH_NESTING);

	vfd_uart_init(&vt->uart, live_device(tty), &vfd_tty_uart_ops, "tty");
	strscpy(vt->uart.bus.place, tty_name(tty), VFD_PLACE_SIZE);
	tty->disc_data = vt;
	tty->receive_room = VFD_RAW_MAX;
	return 0;
}

static void vfd_tty_close(struct tty_struct *tty)
{
	struct vfd_tty *vt = tty->disc_data;

	cancel_work_sync(&vt->detach_work);
	vfd_tty_detach(vt);
	kfree(vt);
	tty->disc_data = NULL;
}

/* The last close calls this just before it shuts the port down. The worker must be out by then. */
static void vfd_tty_flush(struct tty_struct *tty)
{
	struct vfd_tty *vt = tty->disc_data;

	if (!tty->closing || READ_ONCE(vt->port_down))
		return;
	mutex_lock(&vt->port_lock);
	WRITE_ONCE(vt->port_down, true);
	mutex_unlock(&vt->port_lock);

	/*
	 * Files that were hung up earlier keep the tty, and would keep the display with no port.
	 * Removing it cannot be done under the tty's buffer lock, but the next opener must find the
	 * old settings. tty_hangup() would not do: it could reach that opener, or an unbound port.
	 */
	if (tty->count > 1 && vt->vfd) {
		vfd_tty_give_back(vt);
		queue_work(system_dfl_wq, &vt->detach_work);
	}
}

static void vfd_tty_hangup(struct tty_struct *tty)
{
	struct vfd_tty *vt = tty->disc_data;

	WRITE_ONCE(vt->port_down, true);
	vfd_tty_detach(vt);
}

/* A hang-up wakes those who wait here, and they then find the file hung up. */
static __poll_t vfd_tty_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);
	return tty_hung_up_p(file) || test_bit(TTY_OTHER_CLOSED, &tty->flags) ? EPOLLHUP : 0;
}

static void vfd_tty_receive(struct tty_struct *tty, const u8 *data, const vfd_tty_flags_t *flags,
			    vfd_tty_count_t len)
{
	struct vfd_tty *vt = tty->disc_data;

	vfd_receive(&vt->uart.bus, data, len);
}

static struct tty_ldisc_ops vfd_tty_ldisc = {
	.owner = THIS_MODULE,
	.name = "vfd",
	.num = VFD_LDISC,
	.open = vfd_tty_open,
	.close = vfd_tty_close,
	.flush_buffer = vfd_tty_flush,
	.hangup = vfd_tty_hangup,
	.ioctl = vfd_tty_ioctl,
	.compat_ioctl = vfd_tty_ioctl,
	.poll = vfd_tty_poll,
	.receive_buf = vfd_tty_receive,
};

module_driver(vfd_tty_ldisc, tty_register_ldisc, tty_unregister_ldisc);

MODULE_ALIAS_LDISC(VFD_LDISC);
MODULE_DESCRIPTION("Vacuum fluorescent display modules on ttys");
MODULE_LICENSE("GPL");
