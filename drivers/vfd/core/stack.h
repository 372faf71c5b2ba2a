/* SPDX-License-Identifier: GPL-2.0 */
/* A display's layers, and the rules by which one of them is shown. Nothing here sleeps or locks. */
#ifndef VFD_STACK_H
#define VFD_STACK_H

#include <linux/ktime.h>
#include <linux/list.h>

#include "../text/terminal/term.h"
#include "rank.h"

enum vfd_layer_state {
	VFD_OFF_STACK,		/* until its next write */
	VFD_ON_STACK,
	VFD_ENDED,		/* off the stack for good */
};

/**
 * struct vfd_layer - one thing that a display can show
 * @vfd: the display
 * @list: in the stack, while it is on it
 * @rank: where it lies
 * @state: whether it is on the stack
 * @setup: what its owner has asked for
 * @seen: it was on the glass when the stack last settled
 * @events: VFD_LAYER_BASE_WRITTEN and VFD_LAYER_NEW_FONT, until its owner has heard of them
 * @has_news: its owner has yet to hear of an event, or of a change to @seen or @state
 * @dark: its owner wants the glass dark while this layer is shown
 * @is_picture: @dots were written after @term
 * @cleared_at: when a write left its text blank, or 0 if it has had text since
 * @term: its text, with its own cursor and user glyphs
 * @dots: its picture, laid out as in struct vfd_content, and neither inverted nor rotated
 */
struct vfd_layer {
	struct vfd *vfd;
	struct list_head list;
	enum vfd_rank rank;
	enum vfd_layer_state state;
	struct vfd_layer_setup setup;
	bool seen;
	u32 events;
	bool has_news;
	bool dark;
	bool is_picture;
	ktime_t cleared_at;
	struct vfd_term term;
	u8 dots[VFD_MAX_DOTS / 8];
};

/**
 * struct vfd_stack - the layers that have been written
 * @layers: from the top down
 * @base: is always among them
 * @raw: raw commands have drawn over whichever layer is chosen
 * @raw_hid_top: while @raw: that was a top layer, of which something may be left on the glass
 * @owes_wake_up: some layer has got news since those who poll were last woken
 */
struct vfd_stack {
	struct list_head layers;
	struct vfd_layer base;
	bool raw;
	bool raw_hid_top;
	bool owes_wake_up;
};

void vfd_stack_init(struct vfd_stack *stack);
struct vfd_layer *vfd_stack_choose(struct vfd_stack *stack);
bool vfd_stack_is_borrowed(const struct vfd_stack *stack);

/* After any of these, call vfd_stack_settle(). */
void vfd_stack_write(struct vfd_stack *stack, struct vfd_layer *layer);
void vfd_stack_write_raw(struct vfd_stack *stack);
void vfd_stack_end_raw(struct vfd_stack *stack);
void vfd_stack_remove(struct vfd_layer *layer);
void vfd_stack_tell(struct vfd_stack *stack, struct vfd_layer *layer, u32 events);

bool vfd_stack_settle(struct vfd_stack *stack);

#endif
