// SPDX-License-Identifier: GPL-2.0
/* Which layer is shown, and what news its owner gets. */

#include "../drivers/vfd/core/stack.h"
#include "rig.h"

struct scene {
	struct kunit *test;
	struct vfd_spec spec;
	struct vfd_stack stack;
};

static struct scene *new_scene(struct kunit *test)
{
	struct scene *scene = kunit_kzalloc(test, sizeof(*scene), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, scene);
	scene->test = test;
	scene->spec = (struct vfd_spec){ .model = &vfd_m202, .width = 20, .height = 2 };
	vfd_stack_init(&scene->stack);
	vfd_screen_layout(&scene->stack.base.term.screen, &scene->spec, NULL);
	return scene;
}

static void write_layer(struct scene *scene, struct vfd_layer *layer)
{
	vfd_stack_write(&scene->stack, layer);
	vfd_stack_settle(&scene->stack);
}

static void write_base(struct scene *scene, u32 ch)
{
	scene->stack.base.term.screen.chars[0] = ch;
	write_layer(scene, &scene->stack.base);
}

/* It has been written, and its owner has heard the news. */
static struct vfd_layer *add_layer(struct scene *scene, enum vfd_rank rank, const char *name)
{
	struct vfd_layer *layer = kunit_kzalloc(scene->test, sizeof(*layer), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(scene->test, layer);
	layer->rank = rank;
	strscpy(layer->setup.name, name, sizeof(layer->setup.name));
	write_layer(scene, layer);
	layer->has_news = false;
	return layer;
}

#define EXPECT_SHOWN(scene, layer) \
	KUNIT_EXPECT_PTR_EQ(test, vfd_stack_choose(&(scene)->stack), layer)

static void ranks_go_first_and_then_the_newest(struct kunit *test)
{
	struct scene *scene = new_scene(test);
	struct vfd_layer *order[6];

	order[1] = add_layer(scene, VFD_RANK_TOP, "");
	order[4] = add_layer(scene, VFD_RANK_BOTTOM, "");
	order[0] = add_layer(scene, VFD_RANK_TOP, "");
	order[2] = add_layer(scene, VFD_RANK_STAND_IN, "");
	order[3] = add_layer(scene, VFD_RANK_BOTTOM, "");
	order[5] = add_layer(scene, VFD_RANK_UNDERMOST, "");

	/* Only a layer's first write gives it its place. */
	write_layer(scene, order[1]);
	write_layer(scene, order[4]);
	for (unsigned int i = 0; i < ARRAY_SIZE(order); i++) {
		EXPECT_SHOWN(scene, order[i]);
		vfd_stack_remove(order[i]);
	}
	EXPECT_SHOWN(scene, &scene->stack.base);
}

static void the_base_gives_way_only_while_it_is_blank_text(struct kunit *test)
{
	struct scene *scene = new_scene(test);
	struct vfd_layer *bottom = add_layer(scene, VFD_RANK_BOTTOM, "");

	write_base(scene, 'a');
	EXPECT_SHOWN(scene, &scene->stack.base);
	KUNIT_EXPECT_TRUE(test, bottom->has_news && !bottom->seen);
	bottom->has_news = false;
	write_base(scene, 'b');
	KUNIT_EXPECT_FALSE(test, bottom->has_news);
	write_base(scene, ' ');
	KUNIT_EXPECT_TRUE(test, bottom->has_news && bottom->seen);
	scene->stack.base.is_picture = true;
	EXPECT_SHOWN(scene, &scene->stack.base);
}

static void a_stand_in_outlasts_a_pop_up_but_no_write_to_the_base(struct kunit *test)
{
	struct scene *scene = new_scene(test);
	struct vfd_layer *first, *second;

	write_base(scene, 'a');
	first = add_layer(scene, VFD_RANK_STAND_IN, "");
	vfd_stack_remove(add_layer(scene, VFD_RANK_TOP, ""));
	EXPECT_SHOWN(scene, first);

	second = add_layer(scene, VFD_RANK_STAND_IN, "");
	KUNIT_EXPECT_TRUE(test, first->state == VFD_ENDED && first->has_news);
	write_layer(scene, first);
	EXPECT_SHOWN(scene, second);
	write_base(scene, ' ');
	KUNIT_EXPECT_EQ(test, second->state, VFD_ENDED);
	EXPECT_SHOWN(scene, &scene->stack.base);
}

static void a_borrower_and_the_base_take_turns(struct kunit *test)
{
	struct scene *scene = new_scene(test);
	struct vfd_layer *stand_in = add_layer(scene, VFD_RANK_STAND_IN, "");
	struct vfd_layer *borrower = add_layer(scene, VFD_RANK_BORROWER, "");

	KUNIT_EXPECT_EQ(test, stand_in->state, VFD_ENDED);
	write_base(scene, 'a');
	EXPECT_SHOWN(scene, &scene->stack.base);
	write_layer(scene, borrower);
	EXPECT_SHOWN(scene, borrower);
	vfd_stack_remove(borrower);
	KUNIT_EXPECT_EQ(test, vfd_stack_choose(&scene->stack)->term.screen.chars[0], 'a');
}

static void a_name_ends_only_the_older_layer_of_that_name(struct kunit *test)
{
	struct scene *scene = new_scene(test);
	struct vfd_layer *nameless = add_layer(scene, VFD_RANK_TOP, "");
	struct vfd_layer *first = add_layer(scene, VFD_RANK_TOP, "volume");

	vfd_stack_remove(add_layer(scene, VFD_RANK_TOP, "alert"));
	EXPECT_SHOWN(scene, first);
	vfd_stack_remove(add_layer(scene, VFD_RANK_TOP, "volume"));
	EXPECT_SHOWN(scene, nameless);
}

static void raw_commands_draw_over_everything(struct kunit *test)
{
	struct scene *scene = new_scene(test);
	struct vfd_layer *bottom = add_layer(scene, VFD_RANK_BOTTOM, ""), *top;
	struct vfd_stack *stack = &scene->stack;

	bottom->setup.flags = VFD_SETUP_WATCH_BASE;
	vfd_stack_write_raw(stack);
	vfd_stack_end_raw(stack);
	write_layer(scene, bottom);
	KUNIT_EXPECT_TRUE(test, stack->raw && !bottom->seen);
	KUNIT_EXPECT_EQ(test, bottom->events, VFD_LAYER_BASE_WRITTEN);

	top = add_layer(scene, VFD_RANK_TOP, "");
	KUNIT_EXPECT_TRUE(test, !stack->raw && top->seen);
	vfd_stack_write_raw(stack);
	KUNIT_EXPECT_TRUE(test, vfd_stack_settle(stack) && !top->seen);
	vfd_stack_end_raw(stack);
	KUNIT_EXPECT_TRUE(test, vfd_stack_settle(stack) && top->seen);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(ranks_go_first_and_then_the_newest),
	KUNIT_CASE(the_base_gives_way_only_while_it_is_blank_text),
	KUNIT_CASE(a_stand_in_outlasts_a_pop_up_but_no_write_to_the_base),
	KUNIT_CASE(a_borrower_and_the_base_take_turns),
	KUNIT_CASE(a_name_ends_only_the_older_layer_of_that_name),
	KUNIT_CASE(raw_commands_draw_over_everything),
	{}
};

static struct kunit_suite suite = { .name = "vfd-stack", .test_cases = cases };

kunit_test_suite(suite);
