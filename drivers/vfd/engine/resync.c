// SPDX-License-Identifier: GPL-2.0
/*
 * Makes sure that the module is between commands, and not waiting for the rest of one.
 *
 * An answer to the version query proves that. Without an answer, enough filler ends any command.
 * Filler has not been tried on a real unit, so the query comes first wherever it can, and under
 * "plain" there is filler only after a command that is known to be cut short.
 */

#include <linux/minmax.h>

#include "link.h"

/* The most that a command with a damaged length can wait for */
#define LONGEST_COMMAND		(U16_MAX + 16)

/* Enough to end any command that the driver makes. It is 0 if the model sees to that itself. */
unsigned int vfd_filler_len(const struct vfd_link *link)
{
	unsigned int len = link->wire.model->filler_len;

	return len ? max(len, vfd_picture_size(link->glass.spec) + 16) : 0;
}

static bool can_ask(const struct vfd_link *link)
{
	return link->wire.bus->two_way && link->wire.model->version_query;
}

/* A module that has not answered yet is asked after the filler, to learn whether it can. */
static void fill_first(struct vfd_link *link, unsigned int len)
{
	link->filler_owed = max(link->filler_owed, len);
	link->filler_spare = 0;
	link->query = can_ask(link) && !link->answers ? VFD_QUERY_DUE : VFD_QUERY_NONE;
}

static void ask_first(struct vfd_link *link, unsigned int filler_spare)
{
	link->filler_owed = 0;
	link->filler_spare = filler_spare;
	link->query = VFD_QUERY_DUE;
}

static void ask_only(struct vfd_link *link)
{
	ask_first(link, 0);
	if (!can_ask(link))
		link->query = VFD_QUERY_NONE;
}

/* Unless @patient, it takes a few seconds at most. */
void vfd_resync_for_start(struct vfd_link *link, bool patient)
{
	if (link->state == VFD_TORN)
		fill_first(link, 0);
	else if (link->wire.settings->plain)
		ask_only(link);
	else if (can_ask(link))
		ask_first(link, link->answers && patient ? LONGEST_COMMAND : vfd_filler_len(link));
	else if (!link->wire.bus->acknowledged || link->needs_reset)
		fill_first(link, vfd_filler_len(link));
}

void vfd_resync_for_repair(struct vfd_link *link)
{
	if (link->wire.bus->acknowledged)
		fill_first(link, 0);
	else if (link->wire.settings->plain)
		ask_only(link);
	else if (link->answers)
		ask_first(link, LONGEST_COMMAND);
	else
		fill_first(link, max(vfd_filler_len(link), link->plan.filler_needed));
	link->plan.filler_needed = 0;
}

static int send_filler(struct vfd_link *link, unsigned int len)
{
	struct vfd_plan *plan = vfd_link_plan(link);

	vfd_plan_begin(plan, 0);
	vfd_plan_fill(plan, link->wire.model->filler, min(link->filler_owed, len));
	link->glass.at = VFD_UNKNOWN;
	return vfd_link_send(link);
}

static int send_query(struct vfd_link *link)
{
	const struct vfd_model *model = link->wire.model;
	struct vfd_plan *plan = vfd_link_plan(link);

	if (model->halt && !plan->plain)
		model->halt(plan);
	vfd_plan_add(plan, model->version_query, strlen(model->version_query));
	link->query = VFD_QUERY_SENT;
	vfd_replies_expect(&link->replies, true);
	return vfd_link_send(link);
}

static void take_answer(struct vfd_link *link)
{
	bool missing = vfd_replies_expect(&link->replies, false);

	if (missing && link->filler_spare) {
		link->filler_owed = min(link->filler_spare, vfd_filler_len(link));
		link->filler_spare -= link->filler_owed;
		link->query = VFD_QUERY_DUE;
	} else {
		link->answers = !missing;
		link->query = VFD_QUERY_NONE;
	}
}

/*
 * Sends the query, or up to @len bytes of filler, and returns 1; or 0 if nothing is left to do.
 * After a query, the caller gives the module VFD_REPLY_MS to answer.
 */
int vfd_resync_piece(struct vfd_link *link, unsigned int len)
{
	int ret;

	if (link->query == VFD_QUERY_SENT)
		take_answer(link);
	if (link->filler_owed)
		ret = send_filler(link, len);
	else if (link->query == VFD_QUERY_DUE)
		ret = send_query(link);
	else
		return 0;
	return ret ?: 1;
}

/* Does all that is left. */
int vfd_resync(struct vfd_link *link)
{
	int ret;

	do {
		if (link->query == VFD_QUERY_SENT)
			vfd_replies_wait(&link->replies);
		ret = vfd_resync_piece(link, 4 * VFD_WRITE_MAX);
		if (ret > 0 && link->filler_owed && READ_ONCE(link->wire.cut))
			return -ECANCELED;
	} while (ret > 0);
	return ret;
}
