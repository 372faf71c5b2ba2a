// SPDX-License-Identifier: GPL-2.0
/* A module without a bus. */

#include "rig.h"

/* It is initialised, blank and lit. */
struct rig *rig_sized(struct kunit *test, const struct vfd_model *model, unsigned int width,
		      unsigned int height)
{
	struct rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, rig);
	rig->test = test;
	rig->spec.model = model;
	rig->spec.width = width;
	rig->spec.height = height;
	rig->spec.glyphs = model->glyphs;
	rig->glass.spec = &rig->spec;
	rig->glass.state = kunit_kzalloc(test, model->state_size + 1, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, rig->glass.state);
	rig->frame.level = model->levels;
	rig->frame.supply = true;
	rig->plan.piece = 8;
	prandom_seed_state(&rig->random, 1);
	vfd_screen_layout(&rig->term.screen, &rig->spec, model->fonts);
	vfd_writer_init(&rig->writer, VFD_DIALECT_NODE);

	vfd_render(&rig->term.screen, false, &rig->frame.content);
	model->init(&rig->glass, &rig->frame, &rig->plan, false);
	rig_draw(rig);
	return rig;
}

struct rig *rig_new(struct kunit *test, const struct vfd_model *model)
{
	return rig_sized(test, model, model->width.factory, model->height.factory);
}

const char *rig_name(const struct vfd_model *model)
{
	const struct vfd_row *row = vfd_rows;

	while (row->model != model)
		row++;
	return row->name;
}

void rig_draw(struct rig *rig)
{
	vfd_plan_reset(&rig->plan);
	rig->spec.model->draw(&rig->glass, &rig->frame, &rig->plan);
	rig->spec.model->light(&rig->glass, &rig->frame, &rig->plan);
	KUNIT_ASSERT_FALSE(rig->test, rig->plan.overflow);
}

/* As one write() does. */
void rig_write(struct rig *rig, const char *text, size_t len)
{
	vfd_term_write(&rig->term, &rig->writer, text, len);
	vfd_term_pause(&rig->term, &rig->writer);
}

void rig_print(struct rig *rig, const char *text)
{
	rig_write(rig, text, strlen(text));
	memset(&rig->frame.content, 0, sizeof(rig->frame.content));
	vfd_render(&rig->term.screen, false, &rig->frame.content);
	rig_draw(rig);
}

void rig_start_picture(struct rig *rig)
{
	memset(&rig->frame.content, 0, sizeof(rig->frame.content));
	rig_draw(rig);
}

void rig_dot(struct rig *rig, unsigned int x, unsigned int y)
{
	rig->frame.content.dots[x * rig->spec.height / 8 + y / 8] |= 0x80 >> y % 8;
}

unsigned int rig_below(struct rig *rig, unsigned int limit)
{
	return prandom_u32_state(&rig->random) % limit;
}

void rig_expect(struct rig *rig, const char *bytes, size_t len, int line)
{
	if (rig->plan.len != len || memcmp(rig->plan.bytes, bytes, len))
		KUNIT_FAIL(rig->test, "line %d: sent %*ph, not %*ph", line, rig->plan.len,
			   rig->plan.bytes, (int)len, bytes);
}
