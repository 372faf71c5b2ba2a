// SPDX-License-Identifier: GPL-2.0
/* The bridge's options, and its file in /etc/vfd. */

#include <string.h>

#include "bridge/bridge.h"
#include "bridge/protocol.h"
#include "cli/cli.h"
#include "config/file.h"

const struct option bridge_options[] = {
	{ "font", required_argument, NULL, 'f' },
	{ "protocol", required_argument, NULL, 'p' },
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
	static const char *const protocols[] = { "orbital", "escpos", "cd5220", NULL };
	struct bridge_request *request = data;

	if (option == 'f' && !is_font_size(argument))
		bad_usage("--font must be a size such as 12x24, not \"%s\"", argument);
	if (option == 'f')
		request->font = argument;
	else if (option == 'p')
		request->protocol = parse_choice("--protocol", argument, protocols) ?
				    &till_protocol : &orbital_protocol;
	else if (option == 'w')
		request->wait = true;
	else
		take_display_name(&request->name, argument);
}

void bridge_read_file(struct bridge_request *request)
{
	config_take_file("bridge.conf", bridge_options, bridge_take_option, request,
			 sizeof(*request));
}
