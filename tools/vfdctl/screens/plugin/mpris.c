// SPDX-License-Identifier: GPL-2.0
/* The plug-in that follows MPRIS players on one D-Bus, through sd-bus. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <systemd/sd-bus.h>

#include "cli/cli.h"
#include "cli/errand.h"
#include "display/layer.h"
#include "screens/playing/track.h"

#define MPRIS		"org.mpris.MediaPlayer2"
#define MPRIS_PATH	"/org/mpris/MediaPlayer2"
#define PLAYER		MPRIS ".Player"
#define PROPERTIES	"org.freedesktop.DBus.Properties"
#define FILE_SCHEME	"file://"
/* A player that is stopped or hung holds the others up for this long. */
#define TIMEOUT_US	2000000
#define SECONDS_MAX	1e9

/* Players differ in the types that they use, so a value is taken as text or as any number. */
struct value {
	const char *text;
	double number;
};

static struct value read_basic(sd_bus_message *message, char type)
{
	union {
		const char *text;
		int64_t x;
		uint64_t t;
		int32_t i;
		uint32_t u;
		double d;
	} raw;

	if (!strchr("sxtiud", type) || sd_bus_message_read_basic(message, type, &raw) <= 0)
		return (struct value){ };
	switch (type) {
	case 's':
		return (struct value){ .text = raw.text };
	case 'x':
		return (struct value){ .number = raw.x };
	case 't':
		return (struct value){ .number = raw.t };
	case 'i':
		return (struct value){ .number = raw.i };
	case 'u':
		return (struct value){ .number = raw.u };
	default:
		return (struct value){ .number = raw.d };
	}
}

/* Of a list of strings this takes the first. */
static struct value read_value(sd_bus_message *message)
{
	const char *contents;
	struct value value;
	char type;

	if (sd_bus_message_peek_type(message, &type, &contents) <= 0)
		return (struct value){ };
	if (type != SD_BUS_TYPE_ARRAY)
		return read_basic(message, type);
	if (strcmp(contents, "s") || sd_bus_message_enter_container(message, type, contents) <= 0)
		return (struct value){ };
	value = read_basic(message, 's');
	for (const char *other = value.text; other;)
		other = read_basic(message, 's').text;
	sd_bus_message_exit_container(message);
	return value;
}

/* Gives the path of a file: URL, or else an empty string. */
static void path_of_url(char path[PATH_MAX], const char *url)
{
	char *to = path;

	url = strncasecmp(url, FILE_SCHEME, strlen(FILE_SCHEME)) ? "" : url + strlen(FILE_SCHEME);
	if (!strncmp(url, "localhost/", strlen("localhost/")))
		url += strlen("localhost");
	for (url = *url == '/' ? url : ""; *url && to < path + PATH_MAX - 1; url++) {
		if (*url == '%' && isxdigit((u8)url[1]) && isxdigit((u8)url[2])) {
			*to++ = strtoul((char[]){ url[1], url[2], '\0' }, NULL, 16);
			url += 2;
		} else {
			*to++ = *url;
		}
	}
	*to = '\0';
}

static int64_t milliseconds(double microseconds)
{
	return microseconds > 0 && microseconds < SECONDS_MAX * 1e6 ? microseconds / 1000 : 0;
}

static void take_value(struct track *track, const char *key, struct value value)
{
	const char *text = value.text ?: "";

	if (!strcmp(key, "PlaybackStatus") && strcmp(text, "Stopped"))
		track->state = strcmp(text, "Playing") ? PAUSED : PLAYING;
	else if (!strcmp(key, "Position"))
		track->elapsed_ms = milliseconds(value.number);
	else if (!strcmp(key, "Volume") && value.number >= 0)
		track->volume = MIN(value.number, 1) * 100 + 0.5;
	else if (!strcmp(key, "mpris:length"))
		track->length_ms = milliseconds(value.number);
	else if (!strcmp(key, "mpris:artUrl"))
		path_of_url(track->cover, text);
	else if (!strcmp(key, "xesam:title"))
		set_text(track->title, sizeof(track->title), text);
	else if (!strcmp(key, "xesam:artist"))
		set_text(track->artist, sizeof(track->artist), text);
	else if (!strcmp(key, "xesam:album"))
		set_text(track->album, sizeof(track->album), text);

	if (strcmp(key, "xesam:url"))
		return;
	path_of_url(track->location, text);
	if (!*track->location)
		set_text(track->location, sizeof(track->location), text);
}

/* Reads the player's properties, among which is the dictionary of its metadata. */
static void read_dictionary(sd_bus_message *message, struct track *track)
{
	if (sd_bus_message_enter_container(message, SD_BUS_TYPE_ARRAY, "{sv}") <= 0)
		return;
	while (sd_bus_message_enter_container(message, SD_BUS_TYPE_DICT_ENTRY, "sv") > 0) {
		const char *key = read_basic(message, 's').text;

		if (!key || sd_bus_message_enter_container(message, SD_BUS_TYPE_VARIANT, NULL) <= 0)
			return;
		if (!strcmp(key, "Metadata"))
			read_dictionary(message, track);
		else
			take_value(track, key, read_value(message));
		if (!sd_bus_message_at_end(message, false))
			sd_bus_message_skip(message, NULL);
		sd_bus_message_exit_container(message);
		sd_bus_message_exit_container(message);
	}
	sd_bus_message_exit_container(message);
}

static bool ask_player(sd_bus *bus, const char *name, struct track *track)
{
	sd_bus_message *question = NULL, *answer = NULL;
	bool answered =
		sd_bus_message_new_method_call(bus, &question, name, MPRIS_PATH, PROPERTIES,
					       "GetAll") >= 0 &&
		sd_bus_message_set_auto_start(question, false) >= 0 &&
		sd_bus_message_append(question, "s", PLAYER) >= 0 &&
		sd_bus_call(bus, question, TIMEOUT_US, NULL, &answer) >= 0;

	*track = (struct track){ .at = monotonic_ms(), .volume = NO_VOLUME };
	set_text(track->player, sizeof(track->player), name);
	if (answered)
		read_dictionary(answer, track);
	sd_bus_message_unref(question);
	sd_bus_message_unref(answer);
	return answered;
}

/* What plays goes before what is paused. Among equals, the player that is shown stays. */
static void choose_player(sd_bus *bus, struct track *shown)
{
	struct track best = { }, track;
	char **names = NULL;

	sd_bus_list_names(bus, &names, NULL);
	for (char **name = names; name && *name; name++) {
		if (!strncmp(*name, MPRIS ".", strlen(MPRIS ".")) &&
		    ask_player(bus, *name, &track) &&
		    (!*best.player || track.state > best.state ||
		     (track.state == best.state && !strcmp(*name, shown->player))))
			best = track;
		free(*name);
	}
	free(names);
	*shown = best;
}

static int note_change(sd_bus_message *message, void *changed, sd_bus_error *error)
{
	(void)message;
	(void)error;
	*(bool *)changed = true;
	return 0;
}

/* Returns if there is no bus, or when it goes. */
static void follow_mpris(const void *where)
{
	static const char *const matches[] = {
		"type='signal',path='" MPRIS_PATH "',interface='" PROPERTIES "'",
		"type='signal',path='" MPRIS_PATH "',interface='" PLAYER "'",
		"type='signal',member='NameOwnerChanged',arg0namespace='" MPRIS "'",
	};
	struct track shown = { };
	bool changed = true;
	sd_bus *bus;

	if ((strcmp(where, "system") ? sd_bus_open_user(&bus) : sd_bus_open_system(&bus)) < 0)
		return;
	for (size_t i = 0; i < ARRAY_SIZE(matches); i++)
		if (sd_bus_add_match(bus, NULL, matches[i], note_change, &changed) < 0)
			return;
	for (;;) {
		int handled = sd_bus_process(bus, NULL);

		if (handled < 0)
			return;
		if (handled)
			continue;
		if (changed) {
			changed = false;
			choose_player(bus, &shown);
			errand_send(&shown, sizeof(shown));
		} else if (sd_bus_wait(bus, UINT64_MAX) < 0) {
			return;
		}
	}
}

/* A player may name any path, so a pipe or a device is not even opened. */
static FILE *open_mpris_cover(const char *path)
{
	struct stat facts;

	return stat(path, &facts) || !S_ISREG(facts.st_mode) ? NULL : fopen(path, "rb");
}

const struct source vfdctl_mpris = {
	.version = VERSION,
	.follow = follow_mpris,
	.open_cover = open_mpris_cover,
};
