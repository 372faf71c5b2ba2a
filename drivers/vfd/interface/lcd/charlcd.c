// SPDX-License-Identifier: GPL-2.0
/*
 * Lets the kernel's charlcd drive a display's screen. charlcd parses, and calls a hook for each
 * character, so changes are marked unfinished: the worker then waits for the end of the write.
 */

#include <linux/module.h>
#include <linux/reboot.h>

#include "../../compat.h"
#include "charlcd.h"
#include "../interface.h"

static DEFINE_MUTEX(adaptor_lock);
static struct {
	struct charlcd *lcd;
	struct vfd *vfd;
	struct vfd_term *term;	/* from adaptor_begin() to adaptor_end() */
	bool rebooting;
	unsigned int x;		/* the write position, which charlcd expects the module to keep */
	unsigned int y;
	struct vfd_writer writer;
} adaptor;

/* Returns the screen, locked and with the cursor in place; or NULL if there is no display. */
static struct vfd_screen *adaptor_begin(void)
{
	struct vfd_term *term = NULL;
	struct vfd_screen *screen;

	mutex_lock(&adaptor_lock);
	if (adaptor.vfd && !adaptor.rebooting)
		term = vfd_text_begin(vfd_base(adaptor.vfd));
	if (!term) {
		mutex_unlock(&adaptor_lock);
		return NULL;
	}
	adaptor.term = term;
	screen = &term->screen;
	screen->x = adaptor.x;
	screen->y = adaptor.y % screen->rows;
	return screen;
}

static void adaptor_end(const struct vfd_screen *screen)
{
	adaptor.x = screen->x;
	adaptor.y = screen->y;
	vfd_text_show(vfd_base(adaptor.vfd), VFD_MORE_SOON);
	mutex_unlock(&adaptor_lock);
}

/* Runs @statement on `screen`. Any bytes that looked like the start of UTF-8 stand as they are. */
#define adaptor_edit(statement) ({					\
	struct vfd_screen *screen = adaptor_begin();			\
									\
	if (screen) {							\
		vfd_term_edit(adaptor.term);				\
		vfd_writer_init(&adaptor.writer, VFD_DIALECT_LCD);	\
		statement;						\
		adaptor_end(screen);					\
	}								\
	screen ? 0 : -ENODEV;						\
})

/*
 * charlcd adds one to its column for each byte, so that is set one short of the cursor. It does not
 * call this once it thinks the row is full, which it must not think in the middle of a character.
 */
static int adaptor_print(struct charlcd *lcd, int c)
{
	struct vfd_screen *screen = adaptor_begin();
	unsigned int last_column;
	u8 byte = c;

	if (!screen)
		return 0;
	vfd_term_write(adaptor.term, &adaptor.writer, &byte, 1);
	vfd_term_pause(adaptor.term, &adaptor.writer);
	last_column = adaptor.writer.decoder.len ? screen->columns - 1 : screen->columns;
	lcd->addr.x = min(screen->x, last_column) - 1UL;
	adaptor_end(screen);
	return 0;
}

static int adaptor_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	/*
	 * Limit the column that an escape has given. charlcd turns it into an int to blank the rest
	 * of a row, and would count for hours from a huge column that has become negative.
	 */
	lcd->addr.x = min(lcd->addr.x, 9999UL);

	/* At the end of a row, charlcd steps back onto the last cell only for the cursor's sake. */
	return adaptor_edit((screen->x = lcd->addr.x, screen->y = y % screen->rows));
}

static int adaptor_home(struct charlcd *lcd)
{
	return adaptor_gotoxy(lcd, 0, 0);
}

static int adaptor_clear(struct charlcd *lcd)
{
	return adaptor_edit(vfd_screen_clear(screen));
}

/* It also runs at registration, when there is no display and must be no error. */
static int adaptor_init(struct charlcd *lcd)
{
	lcd->addr.x = 0;
	lcd->addr.y = 0;
	adaptor_edit(vfd_lcd_initialise(screen));
	return 0;
}

static int adaptor_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	if (dir == CHARLCD_SHIFT_LEFT)
		return adaptor_edit(screen->x = screen->x ? screen->x - 1 : 0);
	return adaptor_edit(screen->x++);
}

static int adaptor_shift_display(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	return adaptor_edit(vfd_screen_shift(screen, dir == CHARLCD_SHIFT_LEFT));
}

static int adaptor_display(struct charlcd *lcd, enum charlcd_onoff on)
{
	return adaptor_edit(screen->off = !on);
}

static int adaptor_cursor(struct charlcd *lcd, enum charlcd_onoff on)
{
	return adaptor_edit(vfd_screen_style(screen, VFD_CURSOR_LINE, on));
}

static int adaptor_blink(struct charlcd *lcd, enum charlcd_onoff on)
{
	return adaptor_edit(vfd_screen_style(screen, VFD_CURSOR_BLINK, on));
}

/* The modules have one font and a fixed number of rows, but charlcd calls these unchecked. */
static int adaptor_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	return 0;
}

static int adaptor_lines(struct charlcd *lcd, enum charlcd_lines lines)
{
	return 0;
}

/* It is called for each character from the G on, and returns whether the escape has ended. */
static int adaptor_redefine(struct charlcd *lcd, char *esc)
{
	if (!strchr(esc, ';'))
		return 0;
	adaptor_edit(vfd_screen_define(screen, esc + 1));
	return 1;
}

static const struct charlcd_ops adaptor_ops = {
	.print = adaptor_print,
	.gotoxy = adaptor_gotoxy,
	.home = adaptor_home,
	.clear_display = adaptor_clear,
	.init_display = adaptor_init,
	.shift_cursor = adaptor_shift_cursor,
	.shift_display = adaptor_shift_display,
	.display = adaptor_display,
	.cursor = adaptor_cursor,
	.blink = adaptor_blink,
	.fontsize = adaptor_fontsize,
	.lines = adaptor_lines,
	.redefine_char = adaptor_redefine,
};

/* charlcd's farewell message would replace what raw commands have left on the glass. */
static int adaptor_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	mutex_lock(&adaptor_lock);
	adaptor.rebooting = true;
	mutex_unlock(&adaptor_lock);
	return NOTIFY_DONE;
}

static struct notifier_block adaptor_notifier = {
	.notifier_call = adaptor_reboot,
	.priority = 1,
};

/* This is for good, and pins the module: charlcd's files hold no reference to its driver. */
int vfd_charlcd_register(void)
{
	struct charlcd *lcd = vfd_charlcd_alloc();
	int ret;

	if (!lcd)
		return -ENOMEM;
	lcd->ops = &adaptor_ops;
	lcd->width = 1;
	lcd->height = 1;
	ret = charlcd_register(lcd);
	if (ret) {
		charlcd_free(lcd);
		return ret;
	}
	adaptor.lcd = lcd;
	register_reboot_notifier(&adaptor_notifier);
	__module_get(THIS_MODULE);
	return 0;
}

/* @vfd may be NULL. The one before is not used after this returns. */
void vfd_charlcd_retarget(struct vfd *vfd)
{
	mutex_lock(&adaptor_lock);
	if (vfd && vfd != adaptor.vfd) {
		adaptor.lcd->width = vfd->spec.width;
		adaptor.lcd->height = vfd->spec.height;
		adaptor.lcd->addr.x = 0;
		adaptor.lcd->addr.y = 0;
		adaptor.x = 0;
		adaptor.y = 0;
		vfd_writer_init(&adaptor.writer, VFD_DIALECT_LCD);
	}
	adaptor.vfd = vfd;
	mutex_unlock(&adaptor_lock);
}
