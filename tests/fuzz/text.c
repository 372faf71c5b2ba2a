// SPDX-License-Identifier: GPL-2.0
/*
 * Fuzzes the text path, from bytes to a module's commands.
 *
 * The first two bytes choose a row of the table with a size, and a font. The rest is writes, each
 * after a byte with its length and one of four writers: two on /dev/vfdN, the tty, and /dev/lcd.
 */

#include <assert.h>

#include "../../drivers/vfd/modules/rows.h"
#include "../../drivers/vfd/text/font/unicode.h"
#include "../../drivers/vfd/text/paint.h"
#include "../../drivers/vfd/text/render.h"
#include "../../drivers/vfd/text/terminal/line.h"
#include "../../drivers/vfd/text/terminal/term.h"

#define WRITERS		4
#define REOPEN		BIT(7)

/* Stands in for the kernel's tables: some characters have one byte, some two, and some none. */
static int some_codes(wchar_t ch, unsigned char *out, int size)
{
	out[0] = 0x88 + ch % 16;
	out[1] = 0x40 + ch % 60;
	return ch % 3 ? ch < 0x3000 ? 1 : 2 : -1;
}

static struct nls_table charset = { some_codes };

static const enum vfd_dialect dialects[WRITERS] = {
	VFD_DIALECT_NODE, VFD_DIALECT_NODE, VFD_DIALECT_TTY, VFD_DIALECT_LCD,
};

static struct vfd_session sessions[WRITERS];
static struct vfd_spec spec;
static struct vfd_term term;
static struct vfd_frame frame;
static struct vfd_glass glass;
static struct vfd_plan plan;

/* A module in its factory's size, or in the widest, the tallest or the smallest of its family. */
static struct vfd_spec choose_module(u8 choice)
{
	const struct vfd_model *model = vfd_rows[choice % VFD_ROWS].model;
	struct vfd_spec chosen = { .model = model,
				   .glyphs = model->glyphs,
				   .charsets = { &charset } };

	switch (choice / VFD_ROWS % 4) {
	case 0:
		chosen.width = model->width.factory;
		chosen.height = model->height.factory;
		break;
	case 1:
		chosen.width = model->width.max;
		chosen.height = min(model->height.max, model->max_area / chosen.width);
		break;
	case 2:
		chosen.height = model->height.max;
		chosen.width = min(model->width.max, model->max_area / chosen.height);
		chosen.glyphs = min(model->glyphs, 2);
		break;
	default:
		chosen.width = model->width.min;
		chosen.height = model->height.min;
		chosen.four_bit = model->takes_nibbles;
	}
	return chosen;
}

/* One that fits the module's width. */
static const struct vfd_font *choose_font(const struct vfd_font *fonts, u8 choice)
{
	unsigned int count = 0;

	while (fonts && fonts[count].width)
		count++;
	if (!count || !vfd_font_columns(&spec, &fonts[choice % count]))
		return fonts;
	return &fonts[choice % count];
}

static void open_writer(struct vfd_writer *writer, unsigned int index)
{
	vfd_writer_init(writer, dialects[index]);
	memset(&sessions[index], 0, sizeof(sessions[index]));
	writer->parser.session = &sessions[index];
}

static void check_screen(const struct vfd_screen *screen)
{
	assert(screen->top < screen->bottom && screen->bottom <= screen->rows);
	assert(screen->y <= 2 * screen->rows);
	assert(screen->last < (int)(screen->columns * screen->rows));
	for (unsigned int pos = 0; pos < screen->columns * screen->rows; pos++)
		assert(!vfd_is_control(screen->chars[pos] & VFD_CHAR_MASK));
}

/* A draw fits its plan and reaches the frame, so that a second one has nothing to send. */
static void draw(const struct vfd_model *model)
{
	u8 text[VFD_DUMP_MAX];

	assert(vfd_dump(&term.screen, text) <= sizeof(text));
	memset(&frame.content, 0, sizeof(frame.content));
	if (!vfd_render(&term.screen, plan.plain, &frame.content))
		vfd_paint(&term.screen, frame.content.dots);
	for (unsigned int pass = 0; pass < 2; pass++) {
		vfd_plan_reset(&plan);
		model->draw(&glass, &frame, &plan);
		assert(!plan.overflow);
	}
	assert(!plan.len);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct vfd_writer writers[WRITERS];
	u32 *line;

	if (size < 2)
		return 0;
	spec = choose_module(data[0]);
	memset(&term, 0, sizeof(term));
	vfd_screen_layout(&term.screen, &spec, choose_font(spec.model->fonts, data[1]));
	for (unsigned int i = 0; i < WRITERS; i++)
		open_writer(&writers[i], i);

	memset(&frame, 0, sizeof(frame));
	frame.level = 1;
	plan.plain = data[1] & 0x80;
	plan.proven = data[1] & 0x40 && !plan.plain;
	glass = (struct vfd_glass){ .spec = &spec, .state = calloc(1, spec.model->state_size) };
	vfd_render(&term.screen, false, &frame.content);
	vfd_plan_reset(&plan);
	spec.model->init(&glass, &frame, &plan, false);

	for (size_t at = 2, writes = 0; at < size; writes++) {
		u8 head = data[at++];
		unsigned int index = (head >> 5) % WRITERS;
		struct vfd_writer *writer = &writers[index];
		size_t len = min(size - at, 1UL + head % 32);

		vfd_term_write(&term, writer, &data[at], len);
		vfd_term_pause(&term, writer);
		if (head & REOPEN) {
			vfd_term_close(&term, writer);
			open_writer(writer, index);
		}
		check_screen(&term.screen);
		at += len;
		if (writes % 4 == 0 || at == size)
			draw(spec.model);
	}

	line = calloc(VFD_LINE_ROOM(size), sizeof(*line));
	assert(vfd_line_layout(&term, data, size, line) <= VFD_LINE_ROOM(size));
	free(line);
	free(glass.state);
	return 0;
}
