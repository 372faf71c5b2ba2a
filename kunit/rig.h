/* SPDX-License-Identifier: GPL-2.0 */
/* A module without a bus: text or dots go in, and a plan comes out. */
#ifndef VFD_RIG_H
#define VFD_RIG_H

#include <kunit/test.h>
#include <linux/prandom.h>

#include "../drivers/vfd/modules/rows.h"
#include "../drivers/vfd/text/render.h"
#include "../drivers/vfd/text/terminal/term.h"

struct rig {
	struct kunit *test;
	struct vfd_spec spec;
	struct vfd_glass glass;
	struct vfd_frame frame;
	struct vfd_plan plan;
	struct vfd_term term;
	struct vfd_writer writer;
	struct rnd_state random;
};

struct rig *rig_sized(struct kunit *test, const struct vfd_model *model, unsigned int width,
		      unsigned int height);
struct rig *rig_new(struct kunit *test, const struct vfd_model *model);
const char *rig_name(const struct vfd_model *model);
void rig_draw(struct rig *rig);
void rig_write(struct rig *rig, const char *text, size_t len);
void rig_print(struct rig *rig, const char *text);
void rig_start_picture(struct rig *rig);
void rig_dot(struct rig *rig, unsigned int x, unsigned int y);
unsigned int rig_below(struct rig *rig, unsigned int limit);

/* Expects the last plan to be the bytes of a string literal. */
#define EXPECT_SENT(rig, literal)	rig_expect(rig, literal, sizeof(literal) - 1, __LINE__)
void rig_expect(struct rig *rig, const char *bytes, size_t len, int line);

#endif
