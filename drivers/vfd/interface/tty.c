// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/ttyVFDN: a display's text screen as a terminal.
 *
 * A tty's write() may not sleep, so the bytes wait in a fifo for a work item.
 *
 * A tty outlives its display while a program has it open, and the tty core hands that same tty to
 * whoever opens the next display of that number. So a port belongs to its tty, and is joined to a
 * display only from the first open until the last close or a hang-up.
 *
 * Locks, outermost first: the tty core's; terminals_lock, or the lock under which the core calls
 * an interface's hooks; a terminal's lock; the display's lock.
 */

#include <linux/kfifo.h>
#include <linux/module.h>
#include <linux/serial.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "../compat.h"
#include "interface.h"

#define FIFO_SIZE	4096

/**
 * struct terminal - what a display's tty remembers from one program to the next
 * @ref: held by the display, and by @line
 * @vfd: the display, with a reference
 * @termios: the settings for the next opener, under terminals_lock
 * @lock: guards the rest, and the reading end of @line's fifo
 * @line: the open tty, or NULL
 * @marked: how many bytes of its fifo the next flush takes
 * @writer: its parser's session is allocated at the first open
 * @had_cursor: the cursor was on when @line was opened
 */
struct terminal {
	struct kref ref;
	struct vfd *vfd;
	struct ktermios termios;
	struct mutex lock;	/* see above */
	struct tty_line *line;
	unsigned int marked;
	struct vfd_writer writer;
	bool had_cursor;
};

/**
 * struct tty_line - the port of one tty
 * @port: whose last reference frees this
 * @tty: its owner
 * @terminal: set while the port is active
 * @work: empties @fifo
 * @write_lock: guards @open, @highest, and the writing end of @fifo
 * @open: whether @work may be queued
 * @highest: the highest byte that has been written since @work last ran
 * @fifo: what programs have written
 * @chunk: the part of it that is being parsed
 */
struct tty_line {
	struct tty_port port;
	struct tty_struct *tty;
	struct terminal *terminal;
	struct work_struct work;
	spinlock_t write_lock;	/* see above */
	bool open;
	u8 highest;
	DECLARE_KFIFO(fifo, u8, FIFO_SIZE);
	u8 chunk[FIFO_SIZE];
};

static struct tty_driver *driver;

static DEFINE_MUTEX(terminals_lock);
static struct terminal *terminals[VFD_MAX_DISPLAYS];

static struct tty_line *to_line(struct tty_port *port)
{
	return container_of(port, struct tty_line, port);
}

static void terminal_free(struct kref *ref)
{
	struct terminal *terminal = container_of(ref, struct terminal, ref);

	put_device(&terminal->vfd->dev);
	kfree(terminal->writer.parser.session);
	kfree(terminal);
}

static void pass_answers(struct tty_line *line, struct vfd_session *session)
{
	if (!session->answers_len)
		return;
	tty_insert_flip_string(&line->port, session->answers, session->answers_len);
	tty_flip_buffer_push(&line->port);
	session->answers_len = 0;
}

/* Puts what has been marked on the screen, or drops it if the display is gone. */
static void take_marked(struct terminal *terminal)
{
	struct tty_line *line = terminal->line;
	struct vfd_term *term;
	unsigned int len;

	lockdep_assert_held(&terminal->lock);
	if (!line || !terminal->marked)
		return;

	/* An empty fifo ends tcdrain(), so what the program draws next must wait for this lock. */
	term = vfd_text_lock(vfd_base(terminal->vfd));
	len = kfifo_out(&line->fifo, line->chunk, terminal->marked);
	terminal->marked = 0;
	if (term) {
		vfd_term_write(term, &terminal->writer, line->chunk, len);
		vfd_term_pause(term, &terminal->writer);
		/* The line discipline cuts one write into pieces, so more may always follow. */
		vfd_text_show(vfd_base(terminal->vfd), VFD_MORE_SOON);
	}
	pass_answers(line, terminal->writer.parser.session);
	tty_wakeup(line->tty);
}

/*
 * Notes how much text is waiting, so that the flush takes no more than that. Text that arrives
 * later may have been written after a picture which the framebuffer's flush has already missed.
 */
static void terminal_mark(void *data)
{
	struct terminal *terminal = data;

	mutex_lock(&terminal->lock);
	terminal->marked = terminal->line ? kfifo_len(&terminal->line->fifo) : 0;
	mutex_unlock(&terminal->lock);
}

static void terminal_flush(void *data)
{
	struct terminal *terminal = data;

	mutex_lock(&terminal->lock);
	take_marked(terminal);
	mutex_unlock(&terminal->lock);
}

/*
 * Flushes all interfaces, since a picture that was drawn before this text must go first. The core
 * calls no hooks while a display comes or goes, so the text is then taken here.
 */
static void line_work(struct work_struct *work)
{
	struct tty_line *line = container_of(work, struct tty_line, work);
	struct terminal *terminal = line->terminal;
	bool hooked = vfd_interface_data(terminal->vfd, &vfd_tty_interface);
	u8 highest = 0;

	spin_lock_irq(&line->write_lock);
	swap(highest, line->highest);
	spin_unlock_irq(&line->write_lock);
	vfd_load_charsets(terminal->vfd, &highest, 1);

	vfd_flush(terminal->vfd);
	if (!hooked || vfd_is_gone(terminal->vfd)) {
		terminal_mark(terminal);
		terminal_flush(terminal);
	}
}

static void announce_size(struct terminal *terminal)
{
	struct vfd_term *term = vfd_text_lock(vfd_base(terminal->vfd));
	struct winsize size = {};

	if (!term)
		return;
	size.ws_col = term->screen.columns;
	size.ws_row = term->screen.rows;
	vfd_text_unlock(vfd_base(terminal->vfd));
	tty_do_resize(terminal->line->tty, &size);
}

static void terminal_notify(void *data, enum vfd_news news)
{
	struct terminal *terminal = data;

	mutex_lock(&terminal->lock);
	if (news == VFD_NEW_FONT && terminal->line)
		announce_size(terminal);
	mutex_unlock(&terminal->lock);
}

static int terminal_join(struct terminal *terminal, struct tty_line *line)
{
	struct vfd_parser *parser = &terminal->writer.parser;
	struct vfd_term *term;

	if (!parser->session)
		parser->session = kzalloc(sizeof(*parser->session), GFP_KERNEL);
	if (!parser->session)
		return -ENOMEM;
	term = vfd_text_lock(vfd_base(terminal->vfd));
	if (!term)
		return -ENODEV;
	terminal->had_cursor = term->screen.cursor_style;
	parser->session->hid_cursor = false;
	vfd_text_unlock(vfd_base(terminal->vfd));

	kref_get(&terminal->ref);
	terminal->line = line;
	line->terminal = terminal;
	announce_size(terminal);
	return 0;
}

/*
 * A program that hides the cursor switches it on at its end, since it expects a shell to follow.
 * That would leave a cursor on a display that had none.
 */
static void end_program(struct terminal *terminal)
{
	struct vfd_term *term = vfd_text_lock(vfd_base(terminal->vfd));
	bool changed;

	if (!term)
		return;
	changed = vfd_term_close(term, &terminal->writer);
	if (terminal->writer.parser.session->hid_cursor && !terminal->had_cursor &&
	    term->screen.cursor_style) {
		vfd_term_edit(term)->cursor_style = 0;
		changed = true;
	}
	if (changed)
		vfd_text_show(vfd_base(terminal->vfd), VFD_MORE_SOON);
	else
		vfd_text_unlock(vfd_base(terminal->vfd));
}

/* Modes and the saved cursor last from one program to the next, but no part of an escape does. */
static void drop_unfinished(struct vfd_writer *writer)
{
	struct vfd_parser parser = writer->parser;

	vfd_writer_init(writer, VFD_DIALECT_TTY);
	parser.scanner = writer->parser.scanner;
	writer->parser = parser;
}

static void set_open(struct tty_line *line, bool open)
{
	spin_lock_irq(&line->write_lock);
	line->open = open;
	spin_unlock_irq(&line->write_lock);
}

static int line_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct terminal *terminal;
	int ret = -ENODEV;

	mutex_lock(&terminals_lock);
	terminal = terminals[tty->index];
	if (terminal) {
		mutex_lock(&terminal->lock);
		ret = terminal_join(terminal, to_line(port));
		mutex_unlock(&terminal->lock);
	}
	mutex_unlock(&terminals_lock);
	if (ret)
		return ret;

	/* Another interface's flush may take the first text, and cannot load them. */
	vfd_load_charsets(terminal->vfd, NULL, 0);
	set_open(to_line(port), true);
	return 0;
}

static void line_shutdown(struct tty_port *port)
{
	struct tty_line *line = to_line(port);
	struct terminal *terminal = line->terminal;

	set_open(line, false);
	flush_work(&line->work);

	mutex_lock(&terminal->lock);
	end_program(terminal);
	drop_unfinished(&terminal->writer);
	terminal->line = NULL;
	mutex_unlock(&terminal->lock);
	WRITE_ONCE(line->terminal, NULL);
	kref_put(&terminal->ref, terminal_free);
}

static void line_destruct(struct tty_port *port)
{
	kvfree(to_line(port));
}

static const struct tty_port_operations line_port_ops = {
	.activate = line_activate,
	.shutdown = line_shutdown,
	.destruct = line_destruct,
};

/* The tty core would keep the settings by number, and so hand them on to another display. */
static void line_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	struct terminal *terminal;

	tty_termios_copy_hw(&tty->termios, old);
	mutex_lock(&terminals_lock);
	terminal = terminals[tty->index];
	if (terminal && terminal == READ_ONCE(to_line(tty->port)->terminal))
		terminal->termios = tty->termios;
	mutex_unlock(&terminals_lock);
}

static void restore_termios(struct tty_struct *tty)
{
	mutex_lock(&terminals_lock);
	if (terminals[tty->index])
		tty->termios = terminals[tty->index]->termios;
	mutex_unlock(&terminals_lock);
	tty->termios.c_line = N_TTY;
}

static int line_install(struct tty_driver *tty_driver, struct tty_struct *tty)
{
	struct tty_line *line = kvzalloc(sizeof(*line), GFP_KERNEL);
	int ret;

	if (!line)
		return -ENOMEM;
	line->tty = tty;
	INIT_WORK(&line->work, line_work);
	spin_lock_init(&line->write_lock);
	INIT_KFIFO(line->fifo);
	tty_port_init(&line->port);
	line->port.ops = &line_port_ops;
	/* line_shutdown() waits for the fifo, and no signal cuts that short. */
	line->port.closing_wait = ASYNC_CLOSING_WAIT_NONE;

	ret = tty_port_install(&line->port, tty_driver, tty);
	if (ret)
		tty_port_put(&line->port);
	else
		restore_termios(tty);
	return ret;
}

static void line_cleanup(struct tty_struct *tty)
{
	tty_port_put(tty->port);
}

/*
 * The last display's hang-up may be yet to come, and would hit this opener too. It needs the tty's
 * lock, so have the tty core drop that and try again.
 */
static int line_open(struct tty_struct *tty, struct file *file)
{
	int ret = tty_port_open(tty->port, tty, file);

	if (ret)
		return ret;
	/* The port is active, so a hang-up must not be skipped as if it had been done already. */
	clear_bit(TTY_HUPPED, &tty->flags);
	return work_busy(&tty->hangup_work) ? -ERESTARTSYS : 0;
}

static void line_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static void line_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static vfd_tty_written_t line_write(struct tty_struct *tty, const u8 *data, vfd_tty_count_t len)
{
	struct tty_line *line = to_line(tty->port);
	unsigned long flags;
	int ret = -EIO;

	spin_lock_irqsave(&line->write_lock, flags);
	if (line->open) {
		ret = kfifo_in(&line->fifo, data, len);
		for (int i = 0; i < ret; i++)
			line->highest = max(line->highest, data[i]);
		queue_work(system_dfl_wq, &line->work);
	}
	spin_unlock_irqrestore(&line->write_lock, flags);
	return ret;
}

static unsigned int line_write_room(struct tty_struct *tty)
{
	return kfifo_avail(&to_line(tty->port)->fifo);
}

static unsigned int line_chars_in_buffer(struct tty_struct *tty)
{
	return kfifo_len(&to_line(tty->port)->fifo);
}

static const struct tty_operations line_ops = {
	.install = line_install,
	.cleanup = line_cleanup,
	.open = line_open,
	.close = line_close,
	.hangup = line_hangup,
	.set_termios = line_set_termios,
	.write = line_write,
	.write_room = line_write_room,
	.chars_in_buffer = line_chars_in_buffer,
};

/*
 * The hang-up is left to a work item, because a display on a serial port is removed under that
 * tty's locks. The terminal's lock keeps it ahead of the last close, which waits for that work.
 */
static void terminal_withdraw(struct terminal *terminal)
{
	mutex_lock(&terminals_lock);
	terminals[terminal->vfd->index] = NULL;
	mutex_unlock(&terminals_lock);

	mutex_lock(&terminal->lock);
	if (terminal->line)
		tty_hangup(terminal->line->tty);
	mutex_unlock(&terminal->lock);
	kref_put(&terminal->ref, terminal_free);
}

static void *terminal_add(struct vfd *vfd)
{
	struct terminal *terminal = kzalloc(sizeof(*terminal), GFP_KERNEL);
	struct device *dev;

	if (!terminal)
		return ERR_PTR(-ENOMEM);
	kref_init(&terminal->ref);
	terminal->vfd = to_vfd(get_device(&vfd->dev));
	mutex_init(&terminal->lock);
	vfd_writer_init(&terminal->writer, VFD_DIALECT_TTY);
	terminal->termios = driver->init_termios;

	mutex_lock(&terminals_lock);
	terminals[vfd->index] = terminal;
	mutex_unlock(&terminals_lock);

	dev = tty_register_device(driver, vfd->index, &vfd->dev);
	if (IS_ERR(dev)) {
		terminal_withdraw(terminal);
		return dev;
	}
	return terminal;
}

static void terminal_remove(void *data)
{
	struct terminal *terminal = data;

	tty_unregister_device(driver, terminal->vfd->index);
	terminal_withdraw(terminal);
}

struct vfd_interface vfd_tty_interface = {
	.add = terminal_add,
	.remove = terminal_remove,
	.mark = terminal_mark,
	.flush = terminal_flush,
	.notify = terminal_notify,
};

int vfd_tty_driver_register(void)
{
	int ret;

	driver = tty_alloc_driver(VFD_MAX_DISPLAYS, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV |
							    TTY_DRIVER_RESET_TERMIOS);
	if (IS_ERR(driver))
		return PTR_ERR(driver);
	driver->driver_name = "vfd";
	driver->name = VFD_TTY_NAME;
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag = B38400 | CS8 | CREAD | CLOCAL;
	driver->init_termios.c_iflag |= IUTF8;
	/* The only input is the answers to queries, which must not appear on the glass. */
	driver->init_termios.c_lflag &= ~ECHO;
	tty_set_operations(driver, &line_ops);

	ret = tty_register_driver(driver);
	if (ret)
		tty_driver_kref_put(driver);
	return ret;
}

void vfd_tty_driver_unregister(void)
{
	tty_unregister_driver(driver);
	tty_driver_kref_put(driver);
}
