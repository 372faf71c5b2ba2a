// SPDX-License-Identifier: GPL-2.0
/* The engine's decisions: what to do now, when to run next, and when the tube may have power. */

#include <kunit/test.h>

#include "../drivers/vfd/engine/saver.h"
#include "../drivers/vfd/engine/schedule.h"

#define MS(n)	((ktime_t)(n) * NSEC_PER_MSEC)

static void run_task(struct kunit *test, struct vfd_schedule *schedule, unsigned int ms,
		     enum vfd_task task, bool ok)
{
	KUNIT_EXPECT_EQ_MSG(test, vfd_next_task(schedule, MS(ms)), task, "at %u ms", ms);
	if (task == VFD_TASK_UPDATE)
		vfd_schedule_event(schedule, VFD_ON_SNAPSHOT);
	schedule->command = false;
	vfd_schedule_result(schedule, MS(ms), task, ok);
}

/* It has been started, and has nothing to do. */
static struct vfd_schedule idle_schedule(struct kunit *test)
{
	struct vfd_schedule schedule = { .light_at = KTIME_MAX, .repair_at = KTIME_MAX };

	vfd_schedule_event(&schedule, VFD_ON_RUN);
	run_task(test, &schedule, 0, VFD_TASK_UPDATE, true);
	KUNIT_EXPECT_EQ(test, vfd_next_run(&schedule), KTIME_MAX);
	return schedule;
}

static void parked_runs_nothing_and_stopped_stays_so(struct kunit *test)
{
	struct vfd_schedule schedule = idle_schedule(test);

	vfd_schedule_event(&schedule, VFD_ON_PARK);
	vfd_schedule_event(&schedule, VFD_ON_DEMAND);
	vfd_schedule_hold(&schedule, 0, 8);
	vfd_schedule_result(&schedule, 0, VFD_TASK_UPDATE, false);
	KUNIT_EXPECT_EQ(test, vfd_next_task(&schedule, MS(9999)), VFD_TASK_NONE);
	vfd_schedule_event(&schedule, VFD_ON_RUN);
	run_task(test, &schedule, 1, VFD_TASK_UPDATE, true);

	/* A repair that has become overdue during a suspend waits for the update. */
	schedule.repair_at = MS(60);
	vfd_schedule_event(&schedule, VFD_ON_PARK);
	vfd_schedule_event(&schedule, VFD_ON_RUN);
	run_task(test, &schedule, 9999, VFD_TASK_UPDATE, true);

	vfd_schedule_event(&schedule, VFD_ON_STOP);
	vfd_schedule_event(&schedule, VFD_ON_PARK);
	vfd_schedule_event(&schedule, VFD_ON_RUN);
	KUNIT_EXPECT_EQ(test, vfd_next_run(&schedule), KTIME_MAX);
}

static void holds_end_at_a_change_a_demand_or_their_limit(struct kunit *test)
{
	struct vfd_schedule schedule = idle_schedule(test);

	for (unsigned int ms = 1000; ms < 1100; ms += 5) {
		vfd_schedule_hold(&schedule, MS(ms), 8);
		KUNIT_EXPECT_EQ(test, vfd_next_run(&schedule), MS(min(ms + 8, 1100U)));
	}
	run_task(test, &schedule, 1100, VFD_TASK_UPDATE, true);

	vfd_schedule_hold(&schedule, MS(2000), 50);
	vfd_schedule_event(&schedule, VFD_ON_CHANGE);
	run_task(test, &schedule, 2000, VFD_TASK_UPDATE, true);

	vfd_schedule_event(&schedule, VFD_ON_DEMAND);
	vfd_schedule_hold(&schedule, MS(3000), 50);
	run_task(test, &schedule, 3000, VFD_TASK_UPDATE, true);
}

static void errors_back_off_unless_someone_waits(struct kunit *test)
{
	static const unsigned int retries[] = { 0, 50, 150, 350, 750, 1550, 3150, 5150, 7150 };
	struct vfd_schedule schedule = idle_schedule(test);

	vfd_schedule_event(&schedule, VFD_ON_CHANGE);
	for (unsigned int i = 0; i < ARRAY_SIZE(retries); i++) {
		KUNIT_EXPECT_EQ(test, vfd_next_run(&schedule), MS(retries[i]));
		run_task(test, &schedule, retries[i], VFD_TASK_UPDATE, false);
		vfd_schedule_event(&schedule, VFD_ON_CHANGE);
	}
	vfd_schedule_event(&schedule, VFD_ON_DEMAND);
	run_task(test, &schedule, 7151, VFD_TASK_UPDATE, true);

	vfd_schedule_event(&schedule, VFD_ON_CHANGE);
	run_task(test, &schedule, 8000, VFD_TASK_UPDATE, false);
	KUNIT_EXPECT_EQ(test, vfd_next_run(&schedule), MS(8050));
}

static void a_repair_needs_no_update_and_gives_way_until_overdue(struct kunit *test)
{
	struct vfd_schedule schedule = idle_schedule(test);

	schedule.repair_at = MS(60);
	schedule.overdue_at = MS(90);
	KUNIT_EXPECT_EQ(test, vfd_next_task(&schedule, MS(59)), VFD_TASK_NONE);
	run_task(test, &schedule, 60, VFD_TASK_REPAIR, true);
	run_task(test, &schedule, 61, VFD_TASK_REPAIR, true);
	for (unsigned int ms = 86; ms < 96; ms++) {
		vfd_schedule_event(&schedule, VFD_ON_CHANGE);
		run_task(test, &schedule, ms,
			 ms >= 90 && ms % 2 == 0 ? VFD_TASK_REPAIR : VFD_TASK_UPDATE, true);
	}

	/* A model repairs only what it has drawn. */
	run_task(test, &schedule, 100, VFD_TASK_REPAIR, false);
	run_task(test, &schedule, 150, VFD_TASK_UPDATE, false);
	run_task(test, &schedule, 250, VFD_TASK_UPDATE, true);
}

static void a_command_goes_first_and_an_update_follows_it(struct kunit *test)
{
	struct vfd_schedule schedule = idle_schedule(test);

	schedule.repair_at = 0;
	schedule.command = true;
	vfd_schedule_event(&schedule, VFD_ON_DEMAND);
	run_task(test, &schedule, 1, VFD_TASK_COMMAND, true);
	run_task(test, &schedule, 2, VFD_TASK_UPDATE, true);
}

static void idleness_darkens_all_but_raw_content(struct kunit *test)
{
	struct vfd_frame *frame = kunit_kzalloc(test, sizeof(*frame), GFP_KERNEL);
	struct vfd_wish wish = { .settings.idle_seconds = 5, .level = 3 };
	struct vfd_saver saver = { .active_at = MS(1000) };

	KUNIT_ASSERT_NOT_NULL(test, frame);
	KUNIT_EXPECT_EQ(test, vfd_saver_apply(&saver, &wish, MS(5999), frame), MS(6000));
	KUNIT_EXPECT_EQ(test, frame->level, 3);
	KUNIT_EXPECT_EQ(test, vfd_saver_apply(&saver, &wish, MS(6000), frame), KTIME_MAX);
	KUNIT_EXPECT_EQ(test, frame->level, 0);
	wish.raw = true;
	KUNIT_EXPECT_EQ(test, vfd_saver_apply(&saver, &wish, MS(7000), frame), KTIME_MAX);
	KUNIT_EXPECT_EQ(test, frame->level, 3);
}

static void the_gap_counts_from_when_a_switching_was_sent(struct kunit *test)
{
	struct vfd_frame *frame = kunit_kzalloc(test, sizeof(*frame), GFP_KERNEL);
	struct vfd_saver saver = { .gap_ms = 100, .saving_since = KTIME_MAX };
	struct vfd_wish wish = { .blanked = true, .level = 3 };

	KUNIT_ASSERT_NOT_NULL(test, frame);
	frame->supply = true;
	KUNIT_EXPECT_EQ(test, vfd_saver_apply(&saver, &wish, MS(1000), frame), MS(1100));
	KUNIT_EXPECT_TRUE(test, frame->supply && !frame->level);
	vfd_saver_apply(&saver, &wish, MS(1100), frame);
	KUNIT_EXPECT_FALSE(test, frame->supply);

	wish.blanked = false;
	KUNIT_EXPECT_NE(test, vfd_saver_apply(&saver, &wish, MS(1500), frame), KTIME_MAX);
	vfd_saver_sent(&saver, MS(1600));
	KUNIT_EXPECT_EQ(test, vfd_saver_apply(&saver, &wish, MS(1699), frame), MS(1700));
	KUNIT_EXPECT_FALSE(test, frame->supply);
	vfd_saver_apply(&saver, &wish, MS(1700), frame);
	KUNIT_EXPECT_TRUE(test, frame->supply);

	/* After a resume, saying what the supply should be may itself switch it. */
	vfd_saver_sent(&saver, MS(1700));
	saver.restarted = true;
	vfd_saver_sent(&saver, MS(5000));
	KUNIT_EXPECT_EQ(test, saver.switch_at, MS(5100));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(parked_runs_nothing_and_stopped_stays_so),
	KUNIT_CASE(holds_end_at_a_change_a_demand_or_their_limit),
	KUNIT_CASE(errors_back_off_unless_someone_waits),
	KUNIT_CASE(a_repair_needs_no_update_and_gives_way_until_overdue),
	KUNIT_CASE(a_command_goes_first_and_an_update_follows_it),
	KUNIT_CASE(idleness_darkens_all_but_raw_content),
	KUNIT_CASE(the_gap_counts_from_when_a_switching_was_sent),
	{}
};

static struct kunit_suite suite = { .name = "vfd-engine", .test_cases = cases };

kunit_test_suite(suite);
