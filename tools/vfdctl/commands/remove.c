// SPDX-License-Identifier: GPL-2.0
/* vfdctl remove: undo "vfdctl add", or the same steps taken by hand. */

#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "cli/program.h"
#include "config/ports.h"
#include "config/saved.h"
#include "config/units.h"
#include "display/model.h"

static struct attachment read_port(const char *name)
{
	struct attachment attachment;
	struct config config;

	port_read(&config, &attachment, port_file(name));
	return attachment;
}

/* A display that is unplugged is known by its port, and by the label and the model in its file. */
static bool answers_to(const char *name, const char *word)
{
	struct attachment attachment = read_port(name);
	struct display named, attached;

	if (!word || !strcmp(name, word) || port_is(name, word) ||
	    port_is(name, formatted("/dev/%s", word)))
		return true;
	if (display_match(&named, word) == 1)
		return port_display(name, &attached) && !strcmp(named.name, attached.name);
	return (*word && !strcmp(word, attachment.request.label)) ||
	       model_is(word, attachment.request.model);
}

static const char *find_port(const char *word)
{
	char **names = ports_all();
	const char *found = NULL;
	unsigned int count = 0;

	for (char **name = names; *name; name++) {
		if (answers_to(*name, word)) {
			found = *name;
			count++;
		}
	}
	if (count == 1)
		return found;
	/* A unit that was enabled by hand may have lost its file. */
	if (!count && word && !strncmp(word, "/dev/", strlen("/dev/")) &&
	    unit_is_enabled(word + strlen("/dev/")))
		return word + strlen("/dev/");
	if (!*names)
		die("no display has been added, so there is none to remove");
	for (char **name = names; *name; name++)
		fprintf(stderr, "/dev/%s has a %s\n", *name, read_port(*name).request.model);
	bad_usage("name one of these ports");
}

/* The settings of a display that is unplugged can be told only if no other could own them. */
static char *settings_file(const char *name)
{
	struct attachment attachment = read_port(name);
	const char *model = attachment.request.model;
	struct display display;
	char *only;

	if (port_display(name, &display))
		return saved_path(&display);
	only = saved_only_path(model);
	return only && strstr(only, "-port") && !display_exists(model) ? only : NULL;
}

/* The folders for an adapter's long name go with it, if they are empty. */
static void delete_file(const char *path)
{
	char *folder = must(strdup(path)), *top = config_path("");

	if (!unlink(path))
		printf("Deleted %s\n", path);
	else if (errno != ENOENT)
		die("cannot delete %s: %m", path);
	while (strlen(dirname(folder)) > strlen(top) && !rmdir(folder))
		;
	free(top);
	free(folder);
}

static void run_remove(int argc, char **argv)
{
	static const struct option options[] = { HELP_OPTION, { } };
	const char *word, *name;
	char *saved;

	next_option(argc, argv, options);
	word = *operands(argc, argv, 0, 1);
	if (geteuid())
		die("removing a display needs root; use sudo");
	config_report_to(TO_NOBODY);
	name = find_port(word);
	saved = settings_file(name);

	if (systemd_is_running()) {
		unit_control(name, "disable", "--now");
		program_wait_for_udev();
		printf("Stopped and disabled %s\n", unit_name(name));
	}
	delete_file(port_file(name));
	if (saved)
		delete_file(saved);
}

const struct command remove_command = {
	.name = "remove",
	.operands = "[DISPLAY | PORT]",
	.summary = "undo add",
	.help = "Stop the display on a serial port, and no longer attach it at boot. This deletes\n"
		"its port's file and its saved settings.\n",
	.run = run_remove,
};
