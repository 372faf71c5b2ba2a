// SPDX-License-Identifier: GPL-2.0
/* vfdctl: what the vfd driver's displays need from user space. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"

static const struct command *const commands[] = {
	&list_command, &attach_command, &test_command, &send_command,
	&clock_command, &marquee_command, &splash_command,
};

static void print_help(void)
{
	puts("Usage: vfdctl COMMAND [OPTION...] [ARGUMENT...]\n");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-9s%s\n", commands[i]->name, commands[i]->summary);
	puts("\nA DISPLAY is its number, vfdN, its label, or a path to its text node.\n"
	     "\"vfdctl COMMAND --help\" describes a command, and --version prints the version.");
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i]->name))
			return commands[i];
	bad_usage("unknown command \"%s\"", name);
}

int main(int argc, char **argv)
{
	if (argc < 2)
		bad_usage("no command given");

	if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h"))
		print_help();
	else if (!strcmp(argv[1], "--version"))
		puts("vfdctl " VERSION);
	else
		run_command(find_command(argv[1]), argc - 1, argv + 1);

	if (fflush(stdout) || ferror(stdout))
		die("cannot write the output: %m");
	return EXIT_SUCCESS;
}
