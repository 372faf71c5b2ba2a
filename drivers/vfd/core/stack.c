// SPDX-License-Identifier: GPL-2.0
/* The rules by which a layer is shown. Documentation/architecture.md has them in words. */

#include <linux/string.h>

#include "stack.h"

void vfd_stack_init(struct vfd_stack *stack)
{
	INIT_LIST_HEAD(&stack->layers);
	stack->base.rank = VFD_RANK_BASE;
	stack->base.state = VFD_ON_STACK;
	stack->base.seen = true;
	list_add(&stack->base.list, &stack->layers);
}

/*
 * Only the base gives way when it is blank. Any other layer may be blank on purpose, and so may a
 * message while a run of its spaces scrolls by.
 */
static bool has_something(const struct vfd_layer *layer)
{
	return layer->rank != VFD_RANK_BASE || layer->is_picture ||
	       layer->term.screen.messages & layer->term.long_messages ||
	       !vfd_screen_is_blank(&layer->term.screen, 0);
}

/* The one function that chooses what is shown, or what will be once raw content is gone. */
struct vfd_layer *vfd_stack_choose(struct vfd_stack *stack)
{
	struct vfd_layer *layer;

	list_for_each_entry(layer, &stack->layers, list)
		if (has_something(layer))
			return layer;
	return &stack->base;
}

bool vfd_stack_is_borrowed(const struct vfd_stack *stack)
{
	const struct vfd_layer *layer;

	list_for_each_entry(layer, &stack->layers, list)
		if (layer->rank == VFD_RANK_BORROWER)
			return true;
	return false;
}

/* Takes a layer off the stack until its next write. */
void vfd_stack_remove(struct vfd_layer *layer)
{
	if (layer->state != VFD_ON_STACK)
		return;
	list_del(&layer->list);
	layer->state = VFD_OFF_STACK;
	layer->seen = false;
}

/* Gives a layer's owner news, which may include some VFD_LAYER_* @events. */
void vfd_stack_tell(struct vfd_stack *stack, struct vfd_layer *layer, u32 events)
{
	layer->events |= events;
	layer->has_news = true;
	stack->owes_wake_up = true;
}

static void end_layer(struct vfd_stack *stack, struct vfd_layer *layer)
{
	vfd_stack_remove(layer);
	layer->state = VFD_ENDED;
	vfd_stack_tell(stack, layer, 0);
}

/* The base has been written, by way of @writer, or by raw commands if that is NULL. */
static void note_base_written(struct vfd_stack *stack, const struct vfd_layer *writer)
{
	struct vfd_layer *layer, *next;

	list_for_each_entry_safe(layer, next, &stack->layers, list) {
		if (layer == writer)
			continue;
		if (layer->setup.flags & VFD_SETUP_WATCH_BASE)
			vfd_stack_tell(stack, layer, VFD_LAYER_BASE_WRITTEN);
		if (layer->rank == VFD_RANK_STAND_IN)
			end_layer(stack, layer);
		else if (layer->rank == VFD_RANK_BORROWER && writer)
			vfd_stack_remove(layer);
	}
	stack->raw = !writer;
}

static void insert_layer(struct vfd_stack *stack, struct vfd_layer *new)
{
	struct vfd_layer *layer, *next;

	list_for_each_entry_safe(layer, next, &stack->layers, list)
		if (*new->setup.name && !strcmp(layer->setup.name, new->setup.name))
			end_layer(stack, layer);

	list_for_each_entry(layer, &stack->layers, list)
		if (layer->rank >= new->rank)
			break;
	list_add_tail(&new->list, &layer->list);
	new->state = VFD_ON_STACK;
}

static void clear_base(struct vfd_layer *base)
{
	vfd_screen_reset(vfd_term_edit(&base->term));
	base->is_picture = false;
	base->cleared_at = 0;
}

/* @layer has new content, which its owner wants shown. */
void vfd_stack_write(struct vfd_stack *stack, struct vfd_layer *layer)
{
	bool first = layer->state == VFD_OFF_STACK;

	if (layer->state == VFD_ENDED)
		return;
	if (first)
		insert_layer(stack, layer);

	switch (layer->rank) {
	case VFD_RANK_FAREWELL:
	case VFD_RANK_TOP:
		if (vfd_stack_choose(stack) == layer)
			stack->raw = false;
		break;
	case VFD_RANK_BORROWER:
	case VFD_RANK_BASE:
		note_base_written(stack, layer);
		break;
	case VFD_RANK_STAND_IN:
		if (first) {
			clear_base(&stack->base);
			note_base_written(stack, layer);
		}
		break;
	default:
		break;
	}
}

static bool top_is_chosen(struct vfd_stack *stack)
{
	return vfd_stack_choose(stack)->rank == VFD_RANK_TOP;
}

/* Raw commands cannot wait under a top layer, since nothing could send them later. */
void vfd_stack_write_raw(struct vfd_stack *stack)
{
	stack->raw_hid_top = (stack->raw && stack->raw_hid_top) || top_is_chosen(stack);
	note_base_written(stack, NULL);
}

/* The raw commands have ended, so a top layer that they drew over comes back or is wiped. */
void vfd_stack_end_raw(struct vfd_stack *stack)
{
	if (stack->raw_hid_top || top_is_chosen(stack))
		stack->raw = false;
}

/* Gives news to the layers that have been covered or uncovered. Returns whether any has. */
bool vfd_stack_settle(struct vfd_stack *stack)
{
	const struct vfd_layer *shown = stack->raw ? NULL : vfd_stack_choose(stack);
	struct vfd_layer *layer;
	bool changed = false;

	list_for_each_entry(layer, &stack->layers, list) {
		bool seen = layer == shown;

		if (layer->seen == seen)
			continue;
		layer->seen = seen;
		vfd_stack_tell(stack, layer, 0);
		changed = true;
	}
	return changed;
}
