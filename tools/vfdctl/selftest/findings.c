// SPDX-License-Identifier: GPL-2.0
/* The cures and the short cuts that a test has found. They are saved if the user agrees. */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/program.h"
#include "config/saved.h"
#include "selftest/selftest.h"

/* @name is a constant. A later finding for the same setting replaces the earlier one. */
void selftest_note_finding(struct selftest *test, const char *name, const char *value)
{
	struct finding *finding = test->findings;

	while (finding < &test->findings[FINDINGS_MAX - 1] && finding->name &&
	       strcmp(finding->name, name))
		finding++;
	finding->name = name;
	snprintf(finding->value, sizeof(finding->value), "%s", value);
}

struct saving {
	const struct display *display;
	const struct finding *finding;
};

static void save_finding(void *data)
{
	const struct saving *saving = data;
	const struct setting *setting = setting_named(saving->finding->name);
	const char *value = saving->finding->value;

	setting_apply(saving->display, setting, value);
	if (geteuid())
		return;
	program_wait_for_udev();
	free(saved_set(saving->display, setting, *value ? value : NULL));
}

/* A failure to save must not cost the report. */
void selftest_offer_findings(struct selftest *test)
{
	for (size_t i = 0; test->asking && i < FINDINGS_MAX && test->findings[i].name; i++) {
		struct saving saving = { &test->display, &test->findings[i] };
		const struct finding *finding = saving.finding;
		const char *outcome = geteuid() ? "set, but not saved without sudo" : "saved";
		char *error;

		fprintf(stderr, "Shall the setting %s be \"%s\" from now on?", finding->name,
			finding->value);
		if (selftest_read_answer(test) != ANSWER_YES)
			continue;
		error = error_of(save_finding, &saving);
		fprintf(test->answers, "%s=%s: %s\n", finding->name, finding->value,
			error ?: outcome);
		free(error);
	}
}
