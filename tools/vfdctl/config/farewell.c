// SPDX-License-Identifier: GPL-2.0
/*
 * The farewell of a display on "vfdctl attach".
 *
 * systemd stops that program early in a shutdown, while the disks are still in use. So it leaves a
 * note in /run, and a hook that systemd runs last attaches the port again and shows the farewell.
 */

#include <err.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "config/farewell.h"
#include "config/ports.h"
#include "config/saved.h"
#include "config/units.h"
#include "display/layer.h"
#include "display/port.h"

/* A port such as ttyUSB0 has ttyUSB0.conf here, and its display's settings in ttyUSB0.settings. */
#define NOTES		"/run/vfd-farewell"

struct note {
	const struct attachment *attachment;
	struct display display;
	char *port;
};

static void find_attached(struct display *display, const struct attachment *attachment)
{
	char name[16];

	snprintf(name, sizeof(name), "vfd%u", attachment->request.index);
	display_find(display, name);
}

static void write_note(void *data)
{
	const struct note *note = data;
	char *path = formatted(NOTES "/%s.settings", note->port);

	for (const struct setting *setting = settings; setting->name; setting++)
		if (setting->kind != SETTING_LABEL && setting_exists(&note->display, setting))
			config_set(path, "", setting->name, setting_get(&note->display, setting));
	config_replace(formatted(NOTES "/%s.conf", note->port), port_file_text(note->attachment));
}

/* Leaves a note, if the display has a farewell and the machine is on its way down. */
void farewell_keep(const struct attachment *attachment, const char *path)
{
	struct note note = { .attachment = attachment };
	char *node = realpath(path, NULL), *error;

	find_attached(&note.display, attachment);
	if (!node || !*setting_get(&note.display, setting_named("farewell")) ||
	    !systemd_is_stopping())
		return;
	note.port = basename(node);
	error = error_of(write_note, &note);
	if (error)
		warnx("the farewell is lost: %s", error);
}

/* The port is closed with the display still attached, since that leaves the glass as it is. */
static void show_note(void *path)
{
	char *port = must(strndup(basename(path), strlen(basename(path)) - strlen(".conf")));
	char *node = formatted("/dev/%s", port);
	const struct setting *brightness = setting_named("brightness");
	struct attachment attachment;
	struct display display;
	struct config config;
	struct layer base;

	if (!port_read(&config, &attachment, path))
		return;
	port_attach(&config, &attachment, port_open(node, true), node);
	find_attached(&display, &attachment);
	saved_apply(&display, formatted(NOTES "/%s.settings", port));
	if (!strcmp(setting_get(&display, brightness), "0"))
		setting_apply(&display, brightness, "1");
	display_set(&display, "idle_seconds", "0");
	display_set(&display, "repair_seconds", "0");
	display_set(&display, "scroll_step_ms", "0");
	display_set(&display, "message", setting_get(&display, setting_named("farewell")));
	layer_open_base(&base, &display);
	layer_sync(&base);
}

void farewell_show_kept(void)
{
	glob_t notes = { };

	glob(NOTES "/*.conf", 0, NULL, &notes);
	for (size_t i = 0; i < notes.gl_pathc; i++) {
		char *error = error_of(show_note, notes.gl_pathv[i]);

		if (error)
			warnx("cannot show the farewell: %s", error);
	}
}
