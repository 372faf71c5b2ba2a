// SPDX-License-Identifier: GPL-2.0
/* The systemd unit that attaches a port. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "cli/program.h"
#include "config/units.h"

/* The instance is escaped as systemd.unit(5) describes. */
char *unit_name(const char *port)
{
	char *name;
	size_t size;
	FILE *out = must(open_memstream(&name, &size));

	fputs("vfd-attach@", out);
	for (const u8 *at = (const u8 *)port; *at; at++) {
		if (*at == '/')
			fputc('-', out);
		else if ((isascii(*at) && isalnum(*at)) || strchr(":_.", *at))
			fputc(*at, out);
		else
			fprintf(out, "\\x%02x", *at);
	}
	fputs(".service", out);
	fclose(out);
	return name;
}

static int run_systemctl(const char *port, const char *verb, const char *option, char *output,
			 size_t size)
{
	char *unit = unit_name(port);
	int status = program_run((const char *[]){ "systemctl", verb, unit, option, NULL }, output,
				 size);

	free(unit);
	return status;
}

bool unit_is_enabled(const char *port)
{
	char ignored[1];

	return !run_systemctl(port, "is-enabled", NULL, ignored, sizeof(ignored));
}

void unit_control(const char *port, const char *verb, const char *option)
{
	char output[512];

	if (run_systemctl(port, verb, option, output, sizeof(output)))
		die("systemctl cannot %s %s: %s", verb, unit_name(port), output);
}

bool systemd_is_running(void)
{
	return !access("/run/systemd/system", F_OK);
}

bool systemd_is_stopping(void)
{
	char state[32];

	program_run((const char *[]){ "systemctl", "is-system-running", NULL }, state,
		    sizeof(state));
	return !strcmp(state, "stopping");
}
