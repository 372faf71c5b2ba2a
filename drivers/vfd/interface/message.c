// SPDX-License-Identifier: GPL-2.0
/*
 * The message and scroll_step_ms attributes: a line for each row, which scrolls if it is too long.
 *
 * The screen knows which rows still hold a message, since any other edit of a row ends it.
 */

#include <linux/jhash.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "../text/terminal/line.h"
#include "interface.h"
#include "typed.h"

#define DEFAULT_STEP_MS		500

/* The blanks before a line comes round again */
#define GAP			3

/* bash writes each line of one echo by itself. For this long, a file's next line is a next row. */
#define MORE_LINES_MS		100

/**
 * struct row - one line of the message
 * @text: as it was written, within the message's text
 * @text_len: its bytes
 * @places: as on a screen, within the message's places
 * @len: of @places
 * @hash: of @places, by which the line is known when it is written again
 * @pos: the place that is in the first column
 * @fresh: it sits out the next step, which may come too soon for its start to be read
 */
struct row {
	const char *text;
	unsigned int text_len;
	const u32 *places;
	unsigned int len;
	u32 hash;
	unsigned int pos;
	bool fresh;
};

/**
 * struct vfd_message - all under the display's lock
 * @vfd: the display
 * @work: takes the next step
 * @step_ms: the time between steps, or 0 to stand still
 * @text: as it was written
 * @text_len: its bytes
 * @places: those of all the rows
 * @file: that @text was written through. It is only compared, and may be closed.
 * @more_until: when that file can no longer add lines, in jiffies
 * @replaced: the rows that held a message before @text, as a mask
 * @rows: from the top
 */
struct vfd_message {
	struct vfd *vfd;
	struct delayed_work work;
	unsigned int step_ms;
	char *text;
	size_t text_len;
	u32 *places;
	const struct file *file;
	unsigned long more_until;
	u16 replaced;
	struct row rows[VFD_MAX_ROWS];
};

static struct vfd_message *message_of(struct device *dev)
{
	return vfd_interface_data(to_vfd(dev), &vfd_message_interface);
}

static bool is_shown(const struct vfd_message *message, const struct vfd_term *term, unsigned int y)
{
	return vfd_base_is_text(message->vfd) && term->screen.messages & BIT(y);
}

/* A new message is asked about before it is shown. If it stays hidden, the next step ends it. */
static bool row_scrolls(const struct vfd_message *message, const struct vfd_term *term,
			unsigned int y)
{
	return message->step_ms && term->screen.messages & BIT(y) &&
	       message->rows[y].len > term->screen.columns;
}

/* A step that is already on its way keeps its time, however often the message is written. */
static void schedule_step(struct vfd_message *message, const struct vfd_term *term)
{
	for (unsigned int y = 0; y < VFD_MAX_ROWS; y++)
		if (row_scrolls(message, term, y))
			queue_delayed_work(system_dfl_wq, &message->work,
					   msecs_to_jiffies(message->step_ms));
}

/* After how many steps a row that scrolls is back at its start. */
static unsigned int row_period(const struct row *row)
{
	return row->places[row->len - 1] == ' ' ? row->len : row->len + GAP;
}

static void draw_row(const struct row *row, struct vfd_term *term, unsigned int y)
{
	unsigned int columns = term->screen.columns;
	u32 places[VFD_MAX_COLUMNS];

	term->long_messages &= ~BIT(y);
	for (unsigned int at = 0; row->len > columns && at < row->len; at++)
		if (row->places[at] != ' ')
			term->long_messages |= BIT(y);

	for (unsigned int x = 0; x < columns; x++) {
		unsigned int at = row->len > columns ? (row->pos + x) % row_period(row) : x;

		places[x] = at < row->len ? row->places[at] : ' ';
	}
	vfd_term_set_message(term, y, places);
}

static void message_step(struct work_struct *work)
{
	struct vfd_message *message = container_of(to_delayed_work(work), struct vfd_message, work);
	struct vfd_layer *base = vfd_base(message->vfd);
	struct vfd_term *term = vfd_text_begin(base);
	bool moved = false;

	if (!term)
		return;
	/* A picture or a raw command has taken all the rows. */
	if (!vfd_base_is_text(message->vfd))
		vfd_term_end_messages(term, 0);

	for (unsigned int y = 0; y < VFD_MAX_ROWS; y++) {
		struct row *row = &message->rows[y];

		if (row_scrolls(message, term, y) && !row->fresh) {
			row->pos = (row->pos + 1) % row_period(row);
			draw_row(row, term, y);
			moved = true;
		}
		row->fresh = false;
	}
	schedule_step(message, term);
	if (moved)
		vfd_text_update(base);
	else
		vfd_text_unlock(base);
}

/* Gives a row its line, and the room at @places. Returns how much of that room it has taken. */
static unsigned int set_row(struct vfd_message *message, struct vfd_term *term, unsigned int y,
			    const char *text, size_t text_len, u32 *places)
{
	unsigned int len = vfd_line_layout(term, text, text_len, places);
	struct row *row = &message->rows[y];
	u32 hash = jhash2(places, len, 0);

	if (!(message->replaced & BIT(y)) || hash != row->hash || len != row->len) {
		row->pos = 0;
		row->fresh = delayed_work_pending(&message->work);
	}
	row->text = text;
	row->text_len = text_len;
	row->places = places;
	row->len = len;
	row->hash = hash;
	draw_row(row, term, y);
	return len;
}

/* Shows the message's text. The last row takes all the lines that are left. Returns the rows. */
static unsigned int set_rows(struct vfd_message *message, struct vfd_term *term)
{
	const char *text = message->text, *end = text + message->text_len;
	u32 *places = message->places;
	unsigned int y = 0;

	do {
		size_t len = vfd_line_length(term, y, text, end - text);

		places += set_row(message, term, y++, text, vfd_line_trim(text, len), places);
		text += len;
	} while (text < end);
	return y;
}

static bool adds_lines(const struct vfd_message *message, const struct file *file, loff_t offset)
{
	return offset && offset == message->text_len && file == message->file &&
	       message->text[offset - 1] == '\n' && time_before(jiffies, message->more_until);
}

/* Replaces all but the first @kept bytes of the text. The rows must then be set anew. */
static int set_text(struct vfd_message *message, const struct vfd_term *term, size_t kept,
		    const char *buf, size_t count)
{
	char *text = kmalloc(kept + 2 * count, GFP_KERNEL);
	u32 *places;

	if (!text)
		return -ENOMEM;
	count = vfd_line_copy(term, text + kept, buf, count);
	if (kept + vfd_line_trim(text + kept, count) > VFD_MAX_MESSAGE) {
		kfree(text);
		return -EMSGSIZE;
	}
	places = kvcalloc(VFD_LINE_ROOM(kept + count), sizeof(*places), GFP_KERNEL);
	if (!places) {
		kfree(text);
		return -ENOMEM;
	}
	if (kept)
		memcpy(text, message->text, kept);

	kfree(message->text);
	kvfree(message->places);
	message->text = text;
	message->text_len = kept + count;
	message->places = places;
	return 0;
}

/* The display may be removed meanwhile, so its message is there only while the text is locked. */
static ssize_t show_message(struct vfd *vfd, struct file *file, const char *buf, loff_t offset,
			    size_t count)
{
	struct vfd_message *message;
	struct vfd_term *term;
	bool more, blanked;
	int ret;

	vfd_load_charsets(vfd, buf, count);
	term = vfd_text_begin(vfd_base(vfd));
	if (!term)
		return -ENODEV;
	message = message_of(&vfd->dev);
	more = adds_lines(message, file, offset);
	ret = set_text(message, term, more ? message->text_len : 0, buf, count);
	if (ret) {
		vfd_text_unlock(vfd_base(vfd));
		return ret;
	}
	if (!more) {
		message->file = offset ? NULL : file;
		message->more_until = jiffies + msecs_to_jiffies(MORE_LINES_MS);
		message->replaced = term->screen.messages;
	}

	blanked = vfd_term_end_messages(term, set_rows(message, term));
	schedule_step(message, term);
	vfd_text_show(vfd_base(vfd), blanked ? VFD_MORE_ROWS : VFD_MORE_NONE);
	return count;
}

/* This is a binary attribute only because those are told the file and the offset. */
static ssize_t message_write(struct file *file, struct kobject *kobj,
			     vfd_bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			     size_t count)
{
	struct kernfs_node *node = vfd_allow_removal(kobj, &attr->attr);
	ssize_t ret;

	if (!node)
		return -ENODEV;
	ret = show_message(to_vfd(kobj_to_dev(kobj)), file, buf, offset, count);
	vfd_end_allowing_removal(node);
	return ret;
}

/* A line for each row down to the last that holds a message. */
static size_t print_rows(const struct vfd_message *message, const struct vfd_term *term,
			 char *text)
{
	unsigned int rows = max(fls(term->screen.messages), 1);
	size_t len = 0;

	if (!vfd_base_is_text(message->vfd))
		rows = 1;
	for (unsigned int y = 0; y < rows; y++) {
		if (is_shown(message, term, y)) {
			memcpy(&text[len], message->rows[y].text, message->rows[y].text_len);
			len += message->rows[y].text_len;
		}
		text[len++] = '\n';
	}
	return len;
}

static ssize_t message_read(struct file *file, struct kobject *kobj,
			    vfd_bin_const struct bin_attribute *attr, char *buf, loff_t offset,
			    size_t count)
{
	struct vfd_message *message = message_of(kobj_to_dev(kobj));
	char *text = kmalloc(VFD_MAX_MESSAGE + VFD_MAX_ROWS, GFP_KERNEL);
	struct vfd_term *term;
	ssize_t ret = -ENODEV;

	if (!text)
		return -ENOMEM;
	term = vfd_text_begin(vfd_base(message->vfd));
	if (term) {
		ret = memory_read_from_buffer(buf, count, &offset, text,
					      print_rows(message, term, text));
		vfd_text_unlock(vfd_base(message->vfd));
	}
	kfree(text);
	return ret;
}

static vfd_bin_const BIN_ATTR_RW(message, 0);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(message_of(dev)->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct vfd_message *message = message_of(dev);
	struct vfd_term *term;
	unsigned int ms;
	int ret;

	ret = vfd_typed_number(buf, &ms);
	if (ret)
		return ret;
	term = vfd_text_lock(vfd_base(message->vfd));
	if (!term)
		return -ENODEV;
	if (ms != message->step_ms)
		cancel_delayed_work(&message->work);
	WRITE_ONCE(message->step_ms, ms);
	schedule_step(message, term);
	vfd_text_unlock(vfd_base(message->vfd));
	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static struct attribute *message_attrs[] = {
	&dev_attr_scroll_step_ms.attr,
	NULL
};

static vfd_bin_const struct bin_attribute *message_bin_attrs[] = {
	&bin_attr_message,
	NULL
};

static const struct attribute_group message_group = {
	.attrs = message_attrs,
	.bin_attrs = message_bin_attrs,
};

static void *message_add(struct vfd *vfd)
{
	struct vfd_message *message = kzalloc(sizeof(*message), GFP_KERNEL);

	if (!message)
		return ERR_PTR(-ENOMEM);
	message->vfd = vfd;
	message->step_ms = DEFAULT_STEP_MS;
	INIT_DELAYED_WORK(&message->work, message_step);
	return message;
}

/* The attributes are gone by now, and a write that is still under way cannot lock the text. */
static void message_remove(void *data)
{
	struct vfd_message *message = data;

	cancel_delayed_work_sync(&message->work);
	kfree(message->text);
	kvfree(message->places);
	kfree(message);
}

struct vfd_interface vfd_message_interface = {
	.add = message_add,
	.remove = message_remove,
	.group = &message_group,
	.early = true,
};
