// SPDX-License-Identifier: GPL-2.0
/* vfdctl service: what the systemd units and the udev rules run. It is not meant for people. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bridge/bridge.h"
#include "cli/cli.h"
#include "cli/signals.h"
#include "config/farewell.h"
#include "config/ports.h"
#include "config/saved.h"
#include "display/port.h"
#include "screens/playing/playing.h"
#include "screens/status/status.h"

/* The unit does not restart after EXIT_USAGE, since no waiting mends a file. */
static void attach_port(const char *name)
{
	char *path = formatted("/dev/%s", name);
	struct attachment attachment;
	struct config config;
	int port, signals;

	if (!port_read(&config, &attachment, port_file(name)))
		exit(EXIT_USAGE);
	port = port_open(path, attachment.force);
	signals = catch_signals();
	port_attach(&config, &attachment, port, path);
	attachment_hold(&attachment, port, signals, path);
}

static void serve_bridge(const char *link)
{
	struct bridge_request request = { .wait = true };

	bridge_read_file(&request);
	bridge_run(&request, link);
}

static void serve_screen(const char *name)
{
	static const char *const screens[] = { "status", "playing", NULL };
	struct playing_request playing = { .wait = true };
	struct status_request status = { .wait = true };

	if (parse_choice("SCREEN", name, screens)) {
		playing_read_file(&playing);
		playing_run(&playing);
	} else {
		status_read_file(&status);
		status_run(&status);
	}
}

/* udev hides what its helpers say, and takes what they print as properties. */
static void restore_settings(const char *name)
{
	struct display display;

	config_report_to(TO_SYSLOG);
	display_find(&display, name);
	saved_restore(&display);
	printf("VFD_SAVED_BRIGHTNESS=%d\n", saved_has(&display, "brightness"));
}

/* systemd names what it is about to do. */
static void say_farewell(const char *action)
{
	if (!strcmp(action, "poweroff") || !strcmp(action, "halt"))
		farewell_show_kept();
}

static void print_entries(const char *path)
{
	struct config config;

	if (!config_read(&config, path))
		die("cannot read %s: %m", path);
	for (size_t i = 0; i < config.count; i++)
		printf("%s", config_line(config.entries[i].key, config.entries[i].value));
}

static void run_service(int argc, char **argv)
{
	static const struct option options[] = { HELP_OPTION, { } };
	static const char *const names[] = {
		"attach", "bridge", "screen", "restore", "farewell", "read", NULL
	};
	static void (*const tasks[])(const char *operand) = {
		attach_port, serve_bridge, serve_screen, restore_settings, say_farewell,
		print_entries,
	};
	char **words;

	next_option(argc, argv, options);
	words = operands(argc, argv, 2, 2);
	tasks[parse_choice("TASK", words[0], names)](words[1]);
}

const struct command service_command = {
	.name = "service",
	.operands = "TASK OPERAND",
	.help = "The systemd units and udev rules run these. They may change in any release.\n\n"
		"  attach PORT      attach /dev/PORT as /etc/vfd/PORT.conf says\n"
		"  bridge LINK      run the bridge as /etc/vfd/bridge.conf says\n"
		"  screen NAME      run status or playing as /etc/vfd/NAME.conf says\n"
		"  restore DISPLAY  give a new display its saved settings\n"
		"  farewell ACTION  show the farewells of attached ports, at poweroff or halt\n"
		"  read FILE        print a file's entries as they are understood\n",
	.run = run_service,
};
