// SPDX-License-Identifier: GPL-2.0
/* The bridge's options, and its file in /etc/vfd. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "bridge/bridge.h"
#include "cli/cli.h"
#include "config/file.h"

const struct option bridge_options[] = {
	{ "font", required_argument, NULL, 'f' },
	{ "wait", no_argument, NULL, 'w' },
	HELP_OPTION,
	{ }
};

static bool is_font_size(const char *text)
{
	size_t width = strspn(text, "0123456789");

	return width && text[width] && strchr("xX", text[width]) &&
	       strspn(text + width + 1, "0123456789");
}

/* Takes one of bridge_options, or with 0 the display's name. */
void bridge_take_option(void *data, int option, const char *argument)
{
	struct bridge_request *request = data;

	if (option == 'f' && !is_font_size(argument))
		bad_usage("--font must be a size such as 12x24, not \"%s\"", argument);
	if (!option && request->name)
		bad_usage("\"%s\" would be a second display; put quotes around a name with spaces",
			  argument);
	if (option == 'f')
		request->font = argument;
	else if (option == 'w')
		request->wait = true;
	else
		request->name = argument;
}

struct attempt {
	struct bridge_request request;
	const struct entry *entry;
};

static void take_entry(void *data)
{
	struct attempt *attempt = data;

	if (!strcmp(attempt->entry->key, "display"))
		attempt->request.name = must(strdup(attempt->entry->value));
	else
		config_take_entry(attempt->entry, bridge_options, bridge_take_option,
				  &attempt->request);
}

/* If only root can read the file, systemd hands its OPTIONS over in the environment. */
void bridge_read_file(struct bridge_request *request)
{
	char *path = config_path("bridge.conf");
	struct config config;

	if (!config_read(&config, path) && errno != ENOENT && errno != EACCES)
		config_mistake(&config, 0, "cannot read it: %m");
	config_add_default(&config, "options", getenv("OPTIONS"));
	for (size_t i = 0; i < config.count; i++) {
		struct attempt attempt = { *request, &config.entries[i] };
		char *error;

		if (config_is_overridden(&config, attempt.entry))
			continue;
		error = error_of(take_entry, &attempt);
		if (error)
			config_mistake(&config, attempt.entry->line, "%s", error);
		else
			*request = attempt.request;
		free(error);
	}
	config_free(&config);
	free(path);
}
