// SPDX-License-Identifier: GPL-2.0
/* vfdctl: what the vfd driver's displays need from user space. */

#include <ctype.h>
#include <fcntl.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"

#define TYPING_ERRORS_MAX	2

static const struct command *const commands[] = {
	&list_command, &status_command, &playing_command, &text_command, &show_command,
	&clock_command, &marquee_command, &bar_command, &brightness_command, &clear_command,
	&screenshot_command, &bridge_command, &get_command, &set_command, &add_command,
	&remove_command, &attach_command, &test_command, &trace_command, &send_command,
	&splash_command,
};

static void print_help(void)
{
	puts("Usage: vfdctl COMMAND [OPTION...] [ARGUMENT...]\n");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-12s%s\n", commands[i]->name, commands[i]->summary);
	puts("\nA DISPLAY is its number, vfdN, its label, its model, or the path of one of its\n"
	     "nodes. It may be left out when there is only one.\n"
	     "\"vfdctl help COMMAND\" describes a command, and --version prints the version.");
}

/* Whether @errors letters that are wrong, missing, extra or swapped turn @name into @typed. */
static bool resembles_name(const char *typed, const char *name, unsigned int errors)
{
	while (*name && tolower((unsigned char)*typed) == *name) {
		typed++;
		name++;
	}
	if (!*typed || !*name)
		return strlen(typed) + strlen(name) <= errors;
	if (!errors--)
		return false;
	return resembles_name(typed + 1, name + 1, errors) ||
	       resembles_name(typed, name + 1, errors) || resembles_name(typed + 1, name, errors) ||
	       (typed[0] == name[1] && typed[1] == name[0] &&
		resembles_name(typed + 2, name + 2, errors));
}

static const char *suggest_command(const char *typed)
{
	size_t length = strlen(typed);

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (length > 1 && !strncasecmp(typed, commands[i]->name, length))
			return commands[i]->name;
	/* A short word is close to anything. */
	for (unsigned int errors = 1; errors <= MIN(TYPING_ERRORS_MAX, (length + 1) / 3); errors++)
		for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
			if (resembles_name(typed, commands[i]->name, errors))
				return commands[i]->name;
	return NULL;
}

static const struct command *find_command(const char *name)
{
	const char *meant;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i]->name))
			return commands[i];
	if (!strcmp(name, service_command.name))
		return &service_command;
	meant = suggest_command(name);
	if (meant)
		bad_usage("unknown command \"%s\"; did you mean \"%s\"?", name, meant);
	bad_usage("unknown command \"%s\"", name);
}

static bool asks_for_help(const char *word)
{
	return !strcmp(word, "help") || !strcmp(word, "--help") || !strcmp(word, "-h");
}

/* A closed one would pass its number to a display's node, which would then get the messages. */
static void open_standard_streams(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDWR) != fd)
			exit(EXIT_FAILURE);
}

int main(int argc, char **argv)
{
	open_standard_streams();
	/* Text is UTF-8, as it is for the driver, even in a service that has no locale. */
	setlocale(LC_CTYPE, "C.UTF-8");
	if (argc < 2)
		bad_usage("no command given");

	if (asks_for_help(argv[1]) && argc > 2 && !asks_for_help(argv[2]))
		print_command_help(find_command(argv[2]));
	else if (asks_for_help(argv[1]))
		print_help();
	else if (!strcmp(argv[1], "--version"))
		puts("vfdctl " VERSION);
	else
		run_command(find_command(argv[1]), argc - 1, argv + 1);

	if (fflush(stdout) || ferror(stdout))
		die("cannot write the output: %m");
	return EXIT_SUCCESS;
}
