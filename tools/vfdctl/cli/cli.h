/* SPDX-License-Identifier: GPL-2.0 */
/* The command line: subcommands, their options, and the errors that end the program. */
#ifndef VFDCTL_CLI_H
#define VFDCTL_CLI_H

#include <getopt.h>
#include <stdarg.h>

#include "cli/types.h"

/**
 * struct command - a subcommand
 * @name: as typed
 * @operands: what follows the name in the usage line
 * @summary: one line for the list of commands
 * @help: the text of its --help
 * @run: returns only on success; @argv[0] is the name
 */
struct command {
	const char *name;
	const char *operands;
	const char *summary;
	const char *help;
	void (*run)(int argc, char **argv);
};

extern const struct command add_command, attach_command, bar_command, bridge_command,
	brightness_command, clear_command, clock_command, get_command, list_command,
	marquee_command, playing_command, remove_command, screenshot_command, send_command,
	service_command, set_command, show_command, splash_command, status_command, test_command,
	text_command, trace_command;

#define EXIT_USAGE	2

#define FOR_OPTION	{ "for", required_argument, NULL, 'F' }
#define HELP_OPTION	{ "help", no_argument, NULL, 'h' }

void run_command(const struct command *command, int argc, char **argv);
void print_command_help(const struct command *command);
int next_option(int argc, char **argv, const struct option *options);
char **operands(int argc, char **argv, int least, int most);
unsigned int parse_number(const char *what, const char *text, unsigned int min, unsigned int max);
unsigned int parse_seconds(const char *what, const char *text);
bool read_percentage(const char *text, double *percent);
bool parse_switch(const char *what, const char *text);
unsigned int parse_choice(const char *what, const char *text, const char *const *choices);

/* Exit with status 2, for a wrong command line. */
__printf(1, 2) noreturn void bad_usage(const char *format, ...);
/* Exit with status 1, for everything else. */
__printf(1, 2) noreturn void die(const char *format, ...);
/* Runs @step. If it calls one of those two, returns the message for the caller to free. */
char *error_of(void (*step)(void *data), void *data);
/* For a child process, which must not return into its parent's error_of(). */
void errors_end_the_program(void);
void *must(void *allocated);
/* Returns a string for the caller to free. */
__printf(1, 0) char *vformatted(const char *format, va_list args);
__printf(1, 2) char *formatted(const char *format, ...);
char *printable(const char *text);

#endif
