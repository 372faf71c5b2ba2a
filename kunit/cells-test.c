// SPDX-License-Identifier: GPL-2.0
/* The character modules' plans, against an exhaustive search on a screen of 5x2. */

#include "rig.h"
#include "search.h"

#define COLUMNS		5
#define CELLS		(2 * COLUMNS)
#define LOST		CELLS		/* the position is unknown */
#define WRAPPED		(CELLS + 1)	/* and must be set */
#define ROUNDS		200

/* A module's safe commands, by their costs; 0 for one that it lacks. */
struct rules {
	const struct vfd_model *model;
	u8 put, move, tab, home, clear;
	bool clear_homes;
	unsigned int after_row[2];
	bool first_erases;
};

static const struct rules all_rules[] = {
	{ &vfd_m202, 1, 2, 1, 0, 1, true, { COLUMNS, WRAPPED }, true },
	{ &vfd_cu40026, 1, 3, 1, 1, 1, false, { COLUMNS, 0 }, false },
	{ &vfd_kh402, 4, 6, 0, 0, 28, true, { LOST, LOST }, false },
};

struct problem {
	struct search search;
	const struct rules *rules;
	unsigned int lit;	/* the cells that are not to be blank */
	unsigned int kept;	/* those of them that are right already, and must not blink */
	int cursor;
};

static unsigned int next(const struct rules *rules, unsigned int at)
{
	return (at + 1) % COLUMNS ? at + 1 : rules->after_row[at / COLUMNS];
}

static bool expand(struct search *search, unsigned int dirty, unsigned int at)
{
	const struct problem *p = container_of(search, struct problem, search);
	const struct rules *rules = p->rules;

	if (!dirty && at != WRAPPED && (p->cursor < 0 || at == p->cursor))
		return true;

	for (unsigned int to = 0; to < CELLS; to++)
		search_step(search, dirty, to, rules->move);
	if (rules->home)
		search_step(search, dirty, 0, rules->home);
	if (!p->kept)
		search_step(search, p->lit, rules->clear_homes ? 0 : at, rules->clear);
	if (at >= CELLS)
		return false;

	if (rules->tab)
		search_step(search, dirty, next(rules, at), rules->tab);
	if (rules->first_erases && !at)
		search_step(search, (dirty | p->lit) & ~1, 1, rules->put);
	else if (!rules->first_erases || !(dirty & 1))
		search_step(search, dirty & ~BIT(at), next(rules, at), rules->put);
	return false;
}

static unsigned int plan_cost(const struct rig *rig, const struct rules *rules)
{
	const u8 *byte = rig->plan.bytes;
	unsigned int cost = 0;

	if (!rig->spec.model->two_registers)
		return rig->plan.len;
	for (unsigned int i = 0; i < rig->plan.count; i++)
		for (unsigned int n = 0; n < rig->plan.bursts[i].len; n++, byte++)
			cost += rig->plan.bursts[i].flags ? rules->put :
				*byte == 1 ? rules->clear : rules->move;
	return cost;
}

static void one_round(struct rig *rig, const struct rules *rules)
{
	struct problem p = { .search = { .places = CELLS + 2, .expand = expand }, .rules = rules };
	unsigned int blanks = 1 + rig_below(rig, 4), changes = 1 + rig_below(rig, 4), dirty = 0;
	struct vfd_content *want = &rig->frame.content;
	char old[CELLS + 1] = "", new[CELLS + 1] = "";
	int at = rig_below(rig, CELLS + 1);

	for (unsigned int i = 0; i < CELLS; i++) {
		old[i] = rig_below(rig, 4) < blanks - 1 ? ' ' : 'a';
		new[i] = rig_below(rig, 4) < blanks ? ' ' : 'b';
		if (rig_below(rig, 4) >= changes)
			new[i] = old[i];
		rig->glass.content.cells[i] = old[i];
		want->cells[i] = new[i];
		dirty |= (old[i] != new[i]) << i;
		p.lit |= (new[i] != ' ') << i;
	}
	p.kept = p.lit & ~dirty;
	p.cursor = rig_below(rig, 2) ? rig_below(rig, CELLS) : -1;
	want->cursor = max(p.cursor, 0);
	want->cursor_style = p.cursor >= 0;
	rig->glass.cursor_style = want->cursor_style;
	rig->glass.at = at == LOST ? VFD_UNKNOWN : at;

	rig_draw(rig);
	KUNIT_EXPECT_EQ_MSG(rig->test, plan_cost(rig, rules),
			    search_run(rig->test, &p.search, CELLS, dirty, at),
			    "'%s' to '%s', from %d to %d: sent %*ph", old, new, at, p.cursor,
			    rig->plan.len, rig->plan.bytes);
}

static void cheapest_plan(struct kunit *test)
{
	const struct rules *rules = test->param_value;
	struct rig *rig = rig_sized(test, rules->model, COLUMNS, 2);

	for (unsigned int i = 0; i < ROUNDS; i++)
		one_round(rig, rules);
}

static void describe(const struct rules *rules, char *text)
{
	strscpy(text, rig_name(rules->model), KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(rules, all_rules, describe);

/* rig_draw() fails if the plan overflows. */
static void dearest_text(struct rig *rig, const struct vfd_font *font, unsigned int packet)
{
	struct vfd_screen *screen = &rig->term.screen;

	rig->plan.packet = packet;
	for (unsigned int drawn = 1; drawn <= 3; drawn++) {
		vfd_screen_layout(screen, &rig->spec, font);
		for (unsigned int i = 0; i < screen->columns * screen->rows; i++) {
			screen->reverse = (i + drawn) % 2;
			vfd_screen_put(screen, i % drawn ? 'a' + drawn : 0x2581 + i % 7, false);
		}
		rig_print(rig, "");
		KUNIT_EXPECT_GT(rig->test, rig->plan.len, screen->columns * screen->rows);
	}
}

static void dearest_in_every_font(struct kunit *test, const struct vfd_model *model,
				  unsigned int width, unsigned int height)
{
	struct rig *rig = rig_sized(test, model, width, height);

	for (const struct vfd_font *font = model->fonts; font->width; font++) {
		dearest_text(rig, font, 0);
		if (model == &vfd_gp1212)
			dearest_text(rig, font, 63);
	}
}

/* Each graphic module in the widest and in the tallest size of its family */
static void dearest_plans_fit(struct kunit *test)
{
	for (const struct vfd_row *row = vfd_rows; row < &vfd_rows[VFD_ROWS]; row++) {
		const struct vfd_model *model = row->model;
		unsigned int width = model->width.max, height = model->height.max;

		if (!vfd_is_graphic(model) || model->fontless)
			continue;
		dearest_in_every_font(test, model, width, min(height, model->max_area / width));
		if (width * height > model->max_area)
			dearest_in_every_font(test, model, model->max_area / height, height);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM_ATTR(cheapest_plan, rules_gen_params, { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_SLOW(dearest_plans_fit),
	{}
};

static struct kunit_suite suite = { .name = "vfd-cells", .test_cases = cases };

kunit_test_suite(suite);
