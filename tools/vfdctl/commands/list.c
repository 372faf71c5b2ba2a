// SPDX-License-Identifier: GPL-2.0
/* vfdctl list: the displays, as a table or as JSON. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <unistd.h>

#include "bridge/bridge.h"
#include "cli/cli.h"
#include "cli/program.h"
#include "config/ports.h"
#include "config/saved.h"
#include "display/devicetree.h"
#include "display/display.h"
#include "screens/playing/playing.h"
#include "screens/status/status.h"

#define ROW_FORMAT	"%-6s %-15s %-7s %-6s %-8s %-36s %s\n"

static void print_row(const struct display *display)
{
	char text[24], dots[24] = "-", nodes[3 * NODE_PATH_SIZE];
	char *label = printable(display->label);

	snprintf(text, sizeof(text), "%ux%u", display->columns, display->rows);
	if (display->width)
		snprintf(dots, sizeof(dots), "%ux%u", display->width, display->height);
	snprintf(nodes, sizeof(nodes), "%s %s %s", display->text, display->raw, display->fb);
	printf(ROW_FORMAT, display->name, display->model, display->bus, text, dots, nodes,
	       *label ? label : "-");
	free(label);
}

static void print_table(const struct display *displays, size_t count)
{
	if (!count) {
		fputs("No display. A module on a serial port needs \"sudo vfdctl add\".\n", stderr);
		return;
	}
	printf(ROW_FORMAT, "NAME", "MODEL", "BUS", "TEXT", "DOTS", "NODES", "LABEL");
	for (size_t i = 0; i < count; i++)
		print_row(&displays[i]);

	/* Scripts count the table's lines and fields, so only a terminal gets this with it. */
	fflush(stdout);
	for (size_t i = 0; i < count; i++)
		if (displays[i].lcd)
			fprintf(isatty(STDOUT_FILENO) ? stdout : stderr, LCD_NODE " is %s.\n",
				displays[i].name);
}

/* A label may hold any bytes, and JSON only UTF-8. */
static void print_quoted(const char *text)
{
	putchar('"');
	while (*text) {
		unsigned char first = *text;
		int length = (int)mbrlen(text, strlen(text), &(mbstate_t){ });

		if (length < 0)
			fputs("\\ufffd", stdout);
		else if (first < ' ' || first == '"' || first == '\\')
			printf("\\u%04x", first);
		else
			fwrite(text, length, 1, stdout);
		text += length < 0 ? 1 : length;
	}
	putchar('"');
}

static void print_string(const char *key, const char *value)
{
	printf(", \"%s\": ", key);
	if (*value)
		print_quoted(value);
	else
		fputs("null", stdout);
}

static void print_number(const char *key, unsigned int value)
{
	if (value)
		printf(", \"%s\": %u", key, value);
	else
		print_string(key, "");
}

static void print_json(const struct display *displays, size_t count)
{
	putchar('[');
	for (size_t i = 0; i < count; i++) {
		const struct display *display = &displays[i];

		printf("%s{\"name\": \"%s\"", i ? ",\n " : "", display->name);
		print_string("model", display->model);
		print_string("bus", display->bus);
		print_string("device", display->device);
		print_string("label", display->label);
		print_number("columns", display->columns);
		print_number("rows", display->rows);
		print_number("width", display->width);
		print_number("height", display->height);
		print_number("max_brightness", display->levels);
		print_string("text", display->text);
		print_string("raw", display->raw);
		print_string("framebuffer", display->fb);
		print_string("backlight", display->backlight);
		print_string("lcd", display->lcd ? LCD_NODE : "");
		putchar('}');
	}
	puts("]");
}

/* The installer's check of a Raspberry Pi's config.txt. It passes on other machines. */
static void check_boot(void)
{
	char *program = program_beside("../libexec/vfd/check-boot"), advice[4096];

	if (program && program_run((const char *[]){ program, NULL }, advice, sizeof(advice)) > 0)
		fprintf(stderr, "%s\n", advice);
	free(program);
}

static void run_list(int argc, char **argv)
{
	static const struct option options[] = {
		{ "json", no_argument, NULL, 'j' },
		HELP_OPTION,
		{ }
	};
	struct display *displays;
	bool json = false;
	size_t count;

	while (next_option(argc, argv, options))
		json = true;
	operands(argc, argv, 0, 0);

	count = display_all(&displays);
	if (json)
		print_json(displays, count);
	else
		print_table(displays, count);
	fflush(stdout);
	for (size_t i = 0; i < count; i++)
		saved_check(&displays[i]);
	free(displays);
	bridge_read_file(&(struct bridge_request){ });
	status_read_file(&(struct status_request){ });
	playing_read_file(&(struct playing_request){ });
	ports_explain_missing();
	saved_explain_missing();
	devicetree_explain();
	check_boot();
}

const struct command list_command = {
	.name = "list",
	.operands = "[--json]",
	.summary = "show each display with its model, bus, size and nodes",
	.help = "Show each display with its model, bus, size and nodes, and say which one is\n"
		"/dev/lcd. Also name any mistake in /etc/vfd or in a Raspberry Pi's config.txt,\n"
		"and any display that is missing.\n\n"
		"  --json  print an array of objects, with null for what a display lacks\n",
	.run = run_list,
};
