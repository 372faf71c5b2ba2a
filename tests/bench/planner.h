/* SPDX-License-Identifier: GPL-2.0 */
/* The GP1212A02A's planner without a kernel or a bus: a library for planner.py and profile.c. */
#ifndef VFD_BENCH_PLANNER_H
#define VFD_BENCH_PLANNER_H

struct planner;

size_t planner_size(void);
void planner_init(struct planner *planner, unsigned int packet);
void planner_draw(struct planner *planner, const unsigned char *dots, bool plain);
bool planner_repair(struct planner *planner, unsigned int step, unsigned int piece);
int planner_result(const struct planner *planner, const unsigned char **bytes,
		   unsigned short *lengths);

#endif
