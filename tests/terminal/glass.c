// SPDX-License-Identifier: GPL-2.0
/* Text to a module's commands, and to dots, as a library for the host. It has no code pages. */

#include "../../drivers/vfd/modules/rows.h"
#include "../../drivers/vfd/text/font/font.h"
#include "../../drivers/vfd/text/paint.h"
#include "../../drivers/vfd/text/render.h"
#include "../../drivers/vfd/text/terminal/term.h"

static struct vfd_spec spec;
static struct vfd_term term;
static struct vfd_writer writer;
static struct vfd_frame frame;
static struct vfd_glass glass;
static struct vfd_plan plan;

static void render(void)
{
	memset(&frame.content, 0, sizeof(frame.content));
	if (!vfd_render(&term.screen, plan.plain, &frame.content))
		vfd_paint(&term.screen, frame.content.dots);
}

/* Sets the terms for the plans that follow. */
void glass_terms(bool plain, bool proven)
{
	plan.plain = plain;
	plan.proven = proven;
}

/* Returns NULL if the table has no such row. */
const struct vfd_model *glass_model(const char *name)
{
	for (const struct vfd_row *row = vfd_rows; row < &vfd_rows[VFD_ROWS]; row++)
		if (!strcmp(row->name, name))
			return row->model;
	return NULL;
}

/* Prints what the model says of its module, as a JSON object. */
void glass_facts(const struct vfd_model *model, char *json, size_t size)
{
	FILE *out = fmemopen(json, size, "w");

	fprintf(out, "{\"width\": %u, \"height\": %u, \"levels\": %u, \"graphic\": %u, ",
		model->width.factory, model->height.factory, model->levels, vfd_is_graphic(model));
	fprintf(out, "\"two_registers\": %u, \"speed\": %u, \"parity\": %u, \"speeds\": [",
		model->two_registers, model->speed, model->parity);
	for (const u32 *speed = model->speeds; speed && *speed; speed++)
		fprintf(out, "%s%u", speed == model->speeds ? "" : ", ", *speed);
	fputs("]}", out);
	fclose(out);
}

/* Plans the module's initialisation. Returns false if it lacks the font. 0x0 is its default. */
bool glass_start(const struct vfd_model *model, unsigned int glyphs, unsigned int width,
		 unsigned int height, bool proportional)
{
	const struct vfd_font *font = model->fonts;

	while (font && width &&
	       (font->width != width || font->height != height ||
		font->proportional != proportional))
		if (!font++->width)
			return false;
	spec = (struct vfd_spec){ model, model->width.factory, model->height.factory,
				  min(glyphs, model->glyphs) };
	memset(&term, 0, sizeof(term));
	vfd_screen_layout(&term.screen, &spec, font);
	vfd_writer_init(&writer, VFD_DIALECT_NODE);

	free(glass.state);
	glass = (struct vfd_glass){ .spec = &spec, .state = calloc(1, model->state_size) };
	frame = (struct vfd_frame){ .level = 1, .supply = true };
	render();
	vfd_plan_reset(&plan);
	model->init(&glass, &frame, &plan, false);
	model->light(&glass, &frame, &plan);
	return true;
}

/* Plans the change. Returns false if the plan overflows. */
bool glass_write(const u8 *data, unsigned int len)
{
	vfd_term_write(&term, &writer, data, len);
	vfd_term_pause(&term, &writer);
	render();
	vfd_plan_reset(&plan);
	spec.model->draw(&glass, &frame, &plan);
	return !plan.overflow;
}

void glass_draw(const u8 *dots)
{
	memset(&frame.content, 0, sizeof(frame.content));
	memcpy(frame.content.dots, dots, vfd_picture_size(&spec));
	vfd_plan_reset(&plan);
	spec.model->draw(&glass, &frame, &plan);
}

/* In the engine's order */
void glass_light(unsigned int level)
{
	frame.level = level;
	vfd_plan_reset(&plan);
	if (!level)
		spec.model->light(&glass, &frame, &plan);
	spec.model->draw(&glass, &frame, &plan);
	spec.model->light(&glass, &frame, &plan);
}

/* Plans one step. Returns false after the last. */
bool glass_repair(unsigned int step, unsigned int piece)
{
	vfd_plan_reset(&plan);
	plan.piece = piece;
	plan.room = piece;
	return spec.model->repair(&glass, &frame, &plan, step);
}

/* Whether a command starts at this byte of the last plan. */
bool glass_starts_at(unsigned int offset)
{
	return vfd_plan_starts_at(&plan, offset);
}

/* Copies the last plan, with the register of each byte, and returns its length. */
unsigned int glass_plan(u8 *bytes, u8 *registers)
{
	for (unsigned int i = 0; i < plan.count; registers += plan.bursts[i++].len)
		memset(registers, plan.bursts[i].flags & VFD_CMD_DATA, plan.bursts[i].len);
	memcpy(bytes, plan.bytes, plan.len);
	return plan.len;
}

void glass_paint(u8 *dots)
{
	vfd_paint(&term.screen, dots);
}

/* The six columns of a character in the smallest size of the driver's own font */
void glass_letter(u32 ch, u8 *columns)
{
	struct vfd_tile tile;

	vfd_font_draw(&(struct vfd_font){ 6, 8 }, vfd_font_cell(ch), &tile);
	for (unsigned int x = 0; x < tile.width; x++)
		columns[x] = vfd_tile_byte(&tile, x, 0);
}
