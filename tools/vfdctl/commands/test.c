// SPDX-License-Identifier: GPL-2.0
/* vfdctl test: run the steps, and print a report for a bug tracker. */

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "display/trace.h"
#include "selftest/selftest.h"

#define DELAY_MS	1500
#define DELAY_MAX_MS	60000

static const char *const step_names[] = {
	"wiring", "orientation", "dots", "brightness", "characters", "boxes", "tickers", "waits",
	"questions", "short-cuts", NULL
};

static void (*const steps[])(struct selftest *test) = {
	test_wiring, test_orientation, test_dots, test_brightness, test_characters, test_boxes,
	test_tickers, test_waits, test_questions, test_short_cuts,
};

static const struct option options[] = {
	{ "no-input", no_argument, NULL, 'n' },
	{ "delay", required_argument, NULL, 'd' },
	HELP_OPTION,
	{ }
};

static void print_if_readable(const char *folder, const char *name, const char *attribute)
{
	char value[64];

	if (read_attribute(folder, name, attribute, value, sizeof(value)))
		printf("%s: %s\n", attribute, value);
}

static void print_report(const struct display *display, const char *cures, const char *answers)
{
	static const char *const counters[] = { "bytes", "commands", "errors" };
	struct utsname system;
	char driver[32];

	uname(&system);
	fputs("\nPaste this into a bug report:\n\n", stderr);
	printf("vfdctl: " VERSION "\nkernel: %s %s\n", system.release, system.machine);
	if (read_attribute("/sys/module", "vfd", "version", driver, sizeof(driver)))
		printf("driver: %s\n", driver);
	printf("model: %s\nbus: %s %s\n", display->model, display->bus, display->device);
	printf("text: %ux%u\n", display->columns, display->rows);
	if (display->width)
		printf("picture: %ux%u\n", display->width, display->height);
	print_if_readable(DISPLAY_CLASS, display->name, "firmware");
	print_if_readable(DISPLAY_CLASS, display->name, "plain");
	print_if_readable("/sys/module", "vfd", "parameters/plain");
	print_if_readable(DISPLAY_CLASS, display->name, "wait_percent");
	print_if_readable(DISPLAY_CLASS, display->name, "proven");
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
		print_if_readable("/sys/kernel/debug/vfd", display->name, counters[i]);
	fputs(cures, stdout);
	fputs(answers, stdout);
}

static bool is_step(const char *word)
{
	for (const char *const *name = step_names; *name; name++)
		if (!strcasecmp(*name, word))
			return true;
	return false;
}

/* The traces of the steps that went wrong. Only root gets them, and only if the kernel traces. */
struct evidence {
	const struct display *display;
	struct trace trace;
	bool tracing;
	FILE *out;
};

static void start_tracing(void *data)
{
	struct evidence *evidence = data;

	trace_start(&evidence->trace, evidence->display);
	evidence->tracing = true;
}

/* A step's trace starts with a repaint, so that it can be replayed by itself. */
static void run_step(struct selftest *test, size_t step, struct evidence *evidence)
{
	char *events;
	size_t length;
	FILE *out;

	if (!evidence->tracing) {
		steps[step](test);
		return;
	}
	out = must(open_memstream(&events, &length));
	trace_print_heading(&test->display, out);
	display_set(&test->display, "repaint", "1");
	selftest_sync(test->text);
	test->went_wrong = false;
	steps[step](test);
	trace_print(&evidence->trace, out);
	fclose(out);
	if (test->went_wrong)
		fprintf(evidence->out, "\n# The trace of the step %s\n%s", step_names[step],
			events);
	free(events);
}

static void run_test(int argc, char **argv)
{
	struct selftest test = { .delay_ms = DELAY_MS, .asking = true };
	const char *display = NULL;
	unsigned int chosen = 0;
	struct evidence evidence = { .display = &test.display };
	char **words, *answers, *cures, *traces;
	size_t length;
	int option;

	while ((option = next_option(argc, argv, options))) {
		if (option == 'n')
			test.asking = false;
		else
			test.delay_ms = parse_number("--delay", optarg, 0, DELAY_MAX_MS);
	}
	words = operands(argc, argv, 0, INT_MAX);
	if (*words && (!is_step(*words) || display_exists(*words)))
		display = *words++;
	for (char **name = words; *name; name++)
		chosen |= 1 << parse_choice("STEP", *name, step_names);

	display_find(&test.display, display);
	test.text = display_open(test.display.text, O_WRONLY);
	test.answers = must(open_memstream(&answers, &length));
	test.cures = must(open_memstream(&cures, &length));
	evidence.out = must(open_memstream(&traces, &length));
	if (test.asking)
		free(error_of(start_tracing, &evidence));
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		if (!chosen || chosen & 1 << i)
			run_step(&test, i, &evidence);
	/* Text takes the module back from the experiments. */
	selftest_show(&test, "%s", " \r");
	selftest_offer_findings(&test);

	fclose(test.answers);
	fclose(test.cures);
	fclose(evidence.out);
	print_report(&test.display, cures, answers);
	fputs(traces, stdout);
	free(traces);
	free(cures);
	free(answers);
}

const struct command test_command = {
	.name = "test",
	.operands = "[OPTION...] [DISPLAY] [STEP...]",
	.summary = "show test patterns, and print what a bug report needs",
	.help = "Show test patterns, ask what you see, name the cure for what is wrong, and print\n"
		"a report. The steps are wiring, orientation, dots, brightness, characters,\n"
		"boxes, tickers, waits, questions and short-cuts; all run by default. The steps\n"
		"waits and questions send the module's own commands, and need root. At the end\n"
		"you are asked whether to save each cure and short cut that has been found.\n"
		"For root, the report has the trace of each step that went wrong.\n\n"
		"  --no-input  ask nothing, and move on after the delay\n"
		"  --delay MS  how long each level or unasked page stays (default 1500)\n",
	.run = run_test,
};
