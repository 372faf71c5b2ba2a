// SPDX-License-Identifier: GPL-2.0
/* vfdctl add: attach a serial module now and at every boot. */

#include <glob.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "cli/program.h"
#include "config/ports.h"
#include "config/units.h"
#include "display/layer.h"
#include "display/model.h"
#include "display/port.h"
#include "draw/words.h"

#define ADAPTERS	"/dev/tty{USB,ACM}*"
#define START_MS	60000
#define LOOK_MS		100

/* Returns the link in /dev/serial/@kind that leads to the port, or NULL. */
static char *find_link(const char *kind, const char *path)
{
	char *pattern = formatted("/dev/serial/%s/*", kind), *found = NULL;
	glob_t links = { };

	glob(pattern, 0, NULL, &links);
	for (size_t i = 0; !found && i < links.gl_pathc; i++)
		if (port_is(links.gl_pathv[i] + strlen("/dev/"), path))
			found = must(strdup(links.gl_pathv[i]));
	globfree(&links);
	free(pattern);
	return found;
}

/* Adapters of one kind that have no serial number all want one link, which only one gets. */
static bool links_by_id_clash(void)
{
	glob_t adapters = { };
	bool clash = false;

	glob(ADAPTERS, GLOB_BRACE, NULL, &adapters);
	for (size_t i = 0; i < adapters.gl_pathc; i++) {
		char *link = find_link("by-id", adapters.gl_pathv[i]);

		clash |= !link;
		free(link);
	}
	globfree(&adapters);
	return clash;
}

/* Returns a path to the port that does not depend on the order in which adapters are found. */
static char *stable_path(const char *path)
{
	char *link = NULL, *node = realpath(path, NULL);

	if (!node || !strncmp(path, "/dev/serial/by-path/", strlen("/dev/serial/by-path/")))
		return must(strdup(path));
	if (!links_by_id_clash())
		link = find_link("by-id", node);
	return link ?: find_link("by-path", node) ?: node;
}

static char *only_adapter(void)
{
	glob_t adapters = { };

	glob(ADAPTERS, GLOB_BRACE, NULL, &adapters);
	if (adapters.gl_pathc == 1)
		return adapters.gl_pathv[0];
	if (!adapters.gl_pathc)
		die("there is no USB-serial adapter; plug one in, or name a port");
	for (size_t i = 0; i < adapters.gl_pathc; i++)
		fprintf(stderr, "%s is %s\n", adapters.gl_pathv[i],
			stable_path(adapters.gl_pathv[i]));
	bad_usage("there are %zu adapters, so name one of them as PORT", adapters.gl_pathc);
}

/* Returns the name under which the port has been added before, or NULL. */
static const char *earlier_name(const char *path)
{
	for (char **name = ports_all(); *name; name++)
		if (port_is(*name, path))
			return *name;
	return NULL;
}

struct trial {
	struct attachment attachment;
	const char *path;
};

static void try_port(void *data)
{
	struct trial *trial = data;
	int fd = port_open(trial->path, trial->attachment.force);
	char *refusal = attachment_try(&trial->attachment, fd, trial->path);

	attachment_end(fd);
	close(fd);
	if (refusal)
		die("%s", refusal);
}

/* Nothing is written, and an earlier display goes on, unless the driver takes the new settings. */
static void check_by_attaching(const struct attachment *attachment, const char *path,
			       const char *earlier)
{
	struct trial trial = { *attachment, path };
	char *error;

	if (earlier)
		unit_control(earlier, "stop", NULL);
	error = error_of(try_port, &trial);
	if (error && earlier && unit_is_enabled(earlier))
		unit_control(earlier, "start", NULL);
	if (error)
		die("%s", error);
}

static void greet(const char *name)
{
	int64_t deadline = monotonic_ms() + START_MS;
	struct display display;
	struct layer base;

	while (!port_display(name, &display) || access(display.text, W_OK)) {
		if (monotonic_ms() > deadline)
			die("the display has not come; to see why, run: journalctl -n 5 -u '%s'",
			    unit_name(name));
		poll(NULL, 0, LOOK_MS);
	}
	/* A saved font would clear the greeting if it came later. */
	program_wait_for_udev();
	display_refresh(&display);
	layer_open_base(&base, &display);
	if (!words_show(&base, formatted("Hello from %s", display.name), ALIGN_LEFT))
		words_show(&base, "Hello", ALIGN_LEFT);
	layer_sync(&base);
	printf("The display is %s, and should now say Hello. \"sudo vfdctl remove\" undoes this.\n",
	       display.name);
}

static void run_add(int argc, char **argv)
{
	struct attachment attachment = { };
	const char *name, *earlier;
	char **words, *path;
	int option;

	while ((option = next_option(argc, argv, attach_options)))
		attachment_take_option(&attachment, option, optarg);
	words = operands(argc, argv, 1, 2);
	attachment_set_model(&attachment, words[0]);
	if (!model_is_serial(attachment.request.model))
		bad_usage("\"%s\" is no serial module; the models are:" SERIAL_MODELS, words[0]);
	if (geteuid())
		die("adding a display needs root; use sudo");
	if (!systemd_is_running())
		die("this needs systemd; on another system, run \"vfdctl attach\" at each boot");

	path = words[1] ?: only_adapter();
	path = stable_path(strchr(path, '/') ? path : formatted("/dev/%s", path));
	earlier = earlier_name(path);
	check_by_attaching(&attachment, path, earlier);
	if (strncmp(path, "/dev/", strlen("/dev/")))
		die("%s is not in /dev, so systemd cannot wait for it", path);
	name = earlier ?: path + strlen("/dev/");

	config_replace(port_file(name), port_file_text(&attachment));
	printf("Wrote %s\n", port_file(name));
	unit_control(name, "enable", "--now");
	printf("Enabled %s\n", unit_name(name));
	greet(name);
}

const struct command add_command = {
	.name = "add",
	.operands = "[OPTION...] MODEL [PORT]",
	.summary = "set up a module on a serial port, now and for every boot",
	.help = "Attach the module on PORT now and at each boot, and greet on it. With no PORT,\n"
		"take the only USB-serial adapter. Settings default to the factory's. MODEL may be\n"
		"in any letter case, and its beginning is enough.\n\n" MODELS_HELP
		"\n" ATTACH_OPTIONS_HELP,
	.run = run_add,
};
