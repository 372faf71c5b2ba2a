// SPDX-License-Identifier: GPL-2.0
/* Reading the command line, and reporting errors. */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <wctype.h>

#include "cli/cli.h"

#define SECONDS_MAX	(7 * 24 * 60 * 60)

static const struct command *running;
/* The operands that next_option() has passed. */
static char **passed;
static int passed_count;

/* Where an error goes while error_of() runs a step */
static jmp_buf *catcher;
static char *caught;

char *error_of(void (*step)(void *data), void *data)
{
	jmp_buf here, *outer = catcher;

	catcher = &here;
	if (setjmp(here)) {
		catcher = outer;
		return caught;
	}
	step(data);
	catcher = outer;
	return NULL;
}

void errors_end_the_program(void)
{
	catcher = NULL;
}

static __printf(1, 0) void hand_to_catcher(const char *format, va_list args)
{
	if (!catcher)
		return;
	if (vasprintf(&caught, format, args) < 0)
		errx(EXIT_FAILURE, "out of memory");
	longjmp(*catcher, 1);
}

void die(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	hand_to_catcher(format, args);
	verrx(EXIT_FAILURE, format, args);
}

void bad_usage(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	hand_to_catcher(format, args);
	vwarnx(format, args);
	va_end(args);
	fprintf(stderr, "Try \"vfdctl %s%s--help\".\n", running ? running->name : "",
		running ? " " : "");
	exit(EXIT_USAGE);
}

void *must(void *allocated)
{
	if (!allocated)
		die("out of memory");
	return allocated;
}

char *vformatted(const char *format, va_list args)
{
	char *text;

	return must(vasprintf(&text, format, args) < 0 ? NULL : text);
}

char *formatted(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = vformatted(format, args);
	va_end(args);
	return text;
}

/* Returns @text for the caller to free, with each control character and stray byte spelt out. */
char *printable(const char *text)
{
	char *shown;
	size_t size;
	FILE *out = must(open_memstream(&shown, &size));

	while (*text) {
		wchar_t character;
		int length = mbrtowc(&character, text, strlen(text), &(mbstate_t){ });

		if (length > 0 && !iswcntrl(character))
			fwrite(text, length, 1, out);
		else if (*text == '\n')
			fputs("\\n", out);
		else
			fprintf(out, "\\x%02x", (u8)*text);
		text += length > 0 && !iswcntrl(character) ? length : 1;
	}
	fclose(out);
	return shown;
}

void run_command(const struct command *command, int argc, char **argv)
{
	running = command;
	passed = must(calloc(argc, sizeof(*passed)));
	command->run(argc, argv);
}

void print_command_help(const struct command *command)
{
	printf("Usage: vfdctl %s %s\n\n%s", command->name, command->operands, command->help);
}

/* Unlike getopt(), this leaves such text as "-5°C" alone. */
static bool is_option(const char *word)
{
	return word[0] == '-' && (word[1] == '-' || isalpha((unsigned char)word[1]));
}

/* Returns the next option's value, or 0 after the last. Answers --help itself. */
int next_option(int argc, char **argv, const struct option *options)
{
	int option;

	while (optind < argc && !is_option(argv[optind]))
		passed[passed_count++] = argv[optind++];
	option = getopt_long(argc, argv, "+:h", options, NULL);

	switch (option) {
	case -1:
		return 0;
	case 'h':
		print_command_help(running);
		exit(EXIT_SUCCESS);
	case ':':
		bad_usage("%s needs a value", argv[optind - 1]);
	case '?':
		if (optopt && strncmp(argv[optind - 1], "--", 2))
			bad_usage("unknown option -%c", optopt);
		bad_usage("unknown option %s", argv[optind - 1]);
	default:
		return option;
	}
}

/* Returns the words that are no options, ending with NULL. */
char **operands(int argc, char **argv, int least, int most)
{
	while (optind < argc)
		passed[passed_count++] = argv[optind++];
	if (passed_count < least || passed_count > most)
		bad_usage("too %s arguments; expected %s %s",
			  passed_count < least ? "few" : "many", running->name, running->operands);
	return passed;
}

unsigned int parse_number(const char *what, const char *text, unsigned int min, unsigned int max)
{
	unsigned long value;
	char *end;

	errno = 0;
	value = strtoul(text, &end, 10);
	if (!isdigit((unsigned char)*text) || end[strspn(end, " \t\r\n")] || errno ||
	    value < min || value > max)
		bad_usage("%s must be a number from %u to %u, not \"%s\"", what, min, max, text);
	return value;
}

/* Returns milliseconds. @text may have a fraction. */
unsigned int parse_seconds(const char *what, const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (*end || text[strspn(text, "0123456789.")] || seconds < 0.1 || seconds > SECONDS_MAX)
		bad_usage("%s must be a number of seconds from 0.1 to %d, not \"%s\"", what,
			  SECONDS_MAX, text);
	return seconds * 1000 + 0.5;
}

/* Whether @text is a number from 0 to 100, which may have a fraction and a percent sign. */
bool read_percentage(const char *text, double *percent)
{
	const char *digits_end = text + strspn(text, "0123456789.");
	char *end;

	*percent = strtod(text, &end);
	return end != text && end == digits_end && (!*end || !strcmp(end, "%")) && *percent <= 100;
}

bool parse_switch(const char *what, const char *text)
{
	static const char *const words[] = { "0", "1", "no", "yes", "off", "on", "false", "true" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (!strcasecmp(text, words[i]))
			return i % 2;
	bad_usage("%s must be 0 or 1, or else no or yes, not \"%s\"", what, text);
}

/* Returns the index of @text in @choices, which ends with NULL. */
unsigned int parse_choice(const char *what, const char *text, const char *const *choices)
{
	char valid[320] = "";

	for (unsigned int i = 0; choices[i]; i++) {
		size_t used = strlen(valid);

		if (!strcasecmp(text, choices[i]))
			return i;
		snprintf(valid + used, sizeof(valid) - used, "%s%s",
			 !i ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
	}
	bad_usage("%s must be %s, not \"%s\"", what, valid, text);
}
