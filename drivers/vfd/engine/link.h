/* SPDX-License-Identifier: GPL-2.0 */
/* What is known of the module, and the way from there to a frame. */
#ifndef VFD_LINK_H
#define VFD_LINK_H

#include "replies.h"
#include "wire.h"

/* Only link.c changes it, in vfd_link_forget(), vfd_link_tear(), get_ready() and start(). */
enum vfd_link_state {
	VFD_UNTOUCHED,		/* the driver has not drawn on it, so need not darken it */
	VFD_TORN,		/* a command is known to be cut short */
	VFD_NEEDS_INIT,		/* what it shows and holds is unknown */
	VFD_IN_STEP,		/* it has had nothing but whole plans since it was initialised */
};

/* The question that shows whether the module is between commands: resync.c */
enum vfd_query {
	VFD_QUERY_NONE,
	VFD_QUERY_DUE,
	VFD_QUERY_SENT,
};

/**
 * struct vfd_link - for one caller at a time, who may sleep
 * @wire: the way to the module
 * @replies: and back
 * @frame: what to show; the caller sets it
 * @glass: what is shown, while the module is in step
 * @plan: the transfer under way
 * @state: what is known of the module
 * @powered_at: it may have been switched on at this time
 * @needs_reset: it has had raw commands, which can do what only a reset undoes
 * @answers: it answered the last query
 * @query: goes out once @filler_owed has
 * @filler_owed: how many more bytes it takes to be sure that no command is unfinished
 * @filler_spare: how many more may be tried if the query gets no answer
 */
struct vfd_link {
	struct vfd_wire wire;
	struct vfd_replies replies;
	struct vfd_frame frame;
	struct vfd_glass glass;
	struct vfd_plan plan;
	enum vfd_link_state state;
	ktime_t powered_at;
	bool needs_reset;
	bool answers;
	enum vfd_query query;
	unsigned int filler_owed;
	unsigned int filler_spare;
};

/* link.c */
void vfd_link_forget(struct vfd_link *link);
void vfd_link_tear(struct vfd_link *link, unsigned int len);
bool vfd_link_owes_much(const struct vfd_link *link);
struct vfd_plan *vfd_link_plan(struct vfd_link *link);
int vfd_link_send(struct vfd_link *link);
int vfd_link_draw(struct vfd_link *link);
int vfd_link_light(struct vfd_link *link);
void vfd_link_draw_last(struct vfd_link *link);
void vfd_link_darken(struct vfd_link *link);
int vfd_link_command(struct vfd_link *link, const u8 *data, size_t len, unsigned int flags);

/* resync.c */
unsigned int vfd_filler_len(const struct vfd_link *link);
void vfd_resync_for_start(struct vfd_link *link, bool patient);
void vfd_resync_for_repair(struct vfd_link *link);
int vfd_resync_piece(struct vfd_link *link, unsigned int len);
int vfd_resync(struct vfd_link *link);

#endif
