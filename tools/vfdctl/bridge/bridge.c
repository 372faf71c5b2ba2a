// SPDX-License-Identifier: GPL-2.0
/*
 * A pseudo-terminal on which a program finds a display of the kind that it knows.
 *
 * LCDproc and lcd4linux never open their port again, so the port outlives the display. The screen
 * is kept here, and shown again when the display comes back.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bridge/bridge.h"
#include "bridge/protocol.h"
#include "bridge/pty.h"
#include "cli/cli.h"
#include "cli/signals.h"
#include "display/layer.h"
#include "display/settings.h"

/* A screen is whole after this much silence, or is shown anyway after the longer time. */
#define QUIET_MS	15
#define LATEST_MS	100
#define SEARCH_MS	1000

/**
 * struct bridge - the port and the display
 * @name: of the display, or NULL for the only one
 * @font: to choose on the display, or NULL
 * @wait: it is a service, which must go on whatever is wrong with the display
 * @port: our end of the pseudo-terminal
 * @protocol: what the program speaks
 * @screen: the protocol's state, which is the screen that the program has drawn
 * @display: as it was last found
 * @text: its text node, or -1 while it is absent
 * @level: the brightness that it was last given, or -1
 */
struct bridge {
	const char *name, *font;
	bool wait;
	int port;
	const struct protocol *protocol;
	void *screen;
	struct display display;
	int text;
	int level;
};

static void set_font(void *data)
{
	struct bridge *bridge = data;
	const struct setting *font = setting_named("font");
	char *value = setting_parse(&bridge->display, font, bridge->font);

	setting_apply(&bridge->display, font, value);
	display_refresh(&bridge->display);
	free(value);
}

static void take_display(struct bridge *bridge)
{
	struct display *display = &bridge->display;
	char *error;

	bridge->text = display_open(display->text, O_RDWR);
	bridge->level = -1;
	error = bridge->font && display->width ? error_of(set_font, bridge) : NULL;
	if (error && !bridge->wait)
		die("%s", error);
	if (error)
		warnx("%s", error);
	free(error);
	warnx("%s has %ux%u characters", display->name, display->columns, display->rows);
}

/* A new display is not ready before udev has given it to the group video. */
static void look_for_display(struct bridge *bridge)
{
	struct display *display = &bridge->display;

	if (display_match(display, bridge->name) == 1 && !access(display->text, W_OK) &&
	    !access(display->brightness, W_OK))
		take_display(bridge);
}

/* LCDproc repeats its brightness in each frame. Only a change overrides what the user has set. */
static void set_brightness(struct bridge *bridge)
{
	double share = bridge->protocol->brightness(bridge->screen);
	int level = display_level(&bridge->display, share), fd;

	if (share < 0 || level == bridge->level)
		return;
	bridge->level = level;
	fd = open(bridge->display.brightness, O_WRONLY);
	if (fd < 0 || dprintf(fd, "%d", level) < 0)
		warn("cannot write to %s", bridge->display.brightness);
	if (fd >= 0)
		close(fd);
}

static void lose_display(struct bridge *bridge)
{
	warn("%s is gone, and awaited", bridge->display.name);
	close(bridge->text);
	bridge->text = -1;
}

/* The whole screen goes in one write, and the driver finds what has changed. */
static void show_screen(struct bridge *bridge)
{
	char *screen;
	size_t size;
	FILE *out;

	if (bridge->text < 0)
		return;
	out = must(open_memstream(&screen, &size));
	bridge->protocol->print(bridge->screen, &bridge->display, out);
	fclose(out);
	if (write(bridge->text, screen, size) < 0)
		lose_display(bridge);
	else
		set_brightness(bridge);
	free(screen);
}

static void keep_display(struct bridge *bridge)
{
	char byte;

	if (bridge->text >= 0 && pread(bridge->text, &byte, 1, 0) < 0)
		lose_display(bridge);
	if (bridge->text < 0) {
		look_for_display(bridge);
		show_screen(bridge);
	}
}

static void read_screen(struct bridge *bridge)
{
	struct pollfd input = { .fd = bridge->port, .events = POLLIN };
	int64_t latest = monotonic_ms() + LATEST_MS;

	do {
		u8 bytes[4096];
		ssize_t count = read(bridge->port, bytes, sizeof(bytes));

		if (count < 0)
			die("cannot read the pseudo-terminal: %m");
		for (ssize_t i = 0; i < count; i++)
			bridge->protocol->take(bridge->screen, bytes[i]);
	} while (monotonic_ms() < latest && poll(&input, 1, QUIET_MS) > 0);
}

static void serve_port(struct bridge *bridge, int signals)
{
	struct pollfd events[] = { { bridge->port, POLLIN, 0 }, { signals, POLLIN, 0 } };
	const struct pollfd *input = &events[0], *stop = &events[1];
	int64_t next_search = 0;

	while (!stop->revents) {
		if (poll(events, ARRAY_SIZE(events), SEARCH_MS) < 0 && errno != EINTR)
			die("cannot watch the pseudo-terminal: %m");
		if (input->revents) {
			read_screen(bridge);
			show_screen(bridge);
		}
		if (monotonic_ms() >= next_search) {
			keep_display(bridge);
			next_search = monotonic_ms() + SEARCH_MS;
		}
	}
}

void bridge_run(const struct bridge_request *request, const char *link)
{
	struct bridge bridge = {
		.name = request->name,
		.font = request->font,
		.wait = request->wait,
		.protocol = request->protocol ?: &orbital_protocol,
		.text = -1,
	};
	int signals;

	bridge.screen = bridge.protocol->create();

	/* Several displays that answer are an error that no waiting mends. */
	if (bridge.wait && display_match(&bridge.display, bridge.name) < 2) {
		look_for_display(&bridge);
		if (bridge.text < 0)
			warnx("waiting for %s", bridge.name ?: "a display");
	} else {
		display_find(&bridge.display, bridge.name);
		take_display(&bridge);
	}
	signals = catch_signals();
	bridge.port = pty_open(link);
	serve_port(&bridge, signals);
	unlink(link);
}
