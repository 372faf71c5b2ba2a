// SPDX-License-Identifier: GPL-2.0
/* vfdctl send: commands written in hex, to the raw node. */

#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "display/raw.h"
#include "uapi/vfd.h"

#define BLANKS		" \t\r\n,"
#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define REPLY_WAIT_MS	1000
/* Enough for all of a GP1212A02A's flash, in hex and with comments */
#define INPUT_MEGABYTES	4
#define REPLY_MAX	256

struct raw_command {
	struct raw_command *next;
	size_t length;
	u8 *bytes;
};

/* All is parsed before anything is sent, so that a typing error leaves the module as it was. */
struct script {
	struct raw_command *first, **last;
	char place[32];
	bool commented;
	size_t length;
	u8 bytes[VFD_RAW_MAX];
};

static void add_byte(struct script *script, u8 byte)
{
	if (script->length == VFD_RAW_MAX)
		bad_usage("%sa command may have at most %d bytes", script->place, VFD_RAW_MAX);
	script->bytes[script->length++] = byte;
}

static const char *parse_quoted(struct script *script, const char *text)
{
	for (text++; *text != '"'; text++) {
		if (!*text)
			bad_usage("%sthe closing quote is missing", script->place);
		add_byte(script, *text);
	}
	return text + 1;
}

static const char *parse_hex(struct script *script, const char *word)
{
	const char *end = word + strcspn(word, BLANKS "\"#"), *digits = word;

	if (end - word > 2 && !strncasecmp(word, "0x", 2))
		digits += 2;
	for (; digits < end; digits += 2) {
		if (!isxdigit((unsigned char)digits[0]) || !isxdigit((unsigned char)digits[1]))
			bad_usage("%s\"%.*s\" is not pairs of hex digits%s", script->place,
				  end - word < 40 ? (int)(end - word) : 40, word,
				  *script->place ? "" : "; text is written '\"like this\"'");
		add_byte(script, strtoul((char[]){ digits[0], digits[1], '\0' }, NULL, 16));
	}
	return end;
}

static void parse_words(struct script *script, const char *text)
{
	for (text += strspn(text, BLANKS); *text && *text != '#'; text += strspn(text, BLANKS))
		text = *text == '"' ? parse_quoted(script, text) : parse_hex(script, text);
	script->commented |= *text == '#';
}

/*
 * The shell takes the quotes off "Hello", so an argument is text unless its first word could be
 * hex, or hex with a typing error: such as 1b, 1g, lb, or face.
 */
static bool is_unquoted_text(const char *argument)
{
	const char *word = argument + strspn(argument, BLANKS);
	size_t length = strcspn(word, BLANKS "#");

	if (strchr(argument, '"') || isdigit((unsigned char)*word) ||
	    strspn(word, HEX_DIGITS) == length)
		return false;
	return length != 2 || strcspn(word, HEX_DIGITS) >= length;
}

static void parse_argument(struct script *script, const char *argument)
{
	if (script->commented || !is_unquoted_text(argument)) {
		parse_words(script, argument);
		return;
	}
	while (*argument)
		add_byte(script, *argument++);
}

/* Whether the first argument is plainly no display, not even one that has been unplugged. */
static bool starts_command(const char *word)
{
	bool number = word[0] != '0' && !word[strspn(word, "0123456789")];
	bool byte = strspn(word, HEX_DIGITS) == 2 && strcspn(word, BLANKS) == 2;

	return ((byte && !number) || word[0] == '"' || !strncasecmp(word, "0x", 2)) &&
	       !display_exists(word);
}

static void end_command(struct script *script)
{
	struct raw_command *command;

	if (!script->length)
		return;
	command = must(calloc(1, sizeof(*command)));
	command->bytes = memcpy(must(malloc(script->length)), script->bytes, script->length);
	command->length = script->length;
	*script->last = command;
	script->last = &command->next;
	script->length = 0;
}

static void parse_input(struct script *script)
{
	const size_t limit = INPUT_MEGABYTES << 20;
	char *input = must(calloc(limit + 2, 1)), *rest = input;
	size_t length = fread(input, 1, limit + 1, stdin);

	if (ferror(stdin))
		die("cannot read the commands: %m");
	if (length > limit)
		die("the input is too long: the limit is %d MB", INPUT_MEGABYTES);
	for (unsigned long number = 1; rest; number++) {
		char *line = strsep(&rest, "\n");

		snprintf(script->place, sizeof(script->place), "line %lu: ", number);
		if (!rest && line + strlen(line) != input + length)
			bad_usage("%sthe input is binary, not hex", script->place);
		parse_words(script, line);
		end_command(script);
	}
	free(input);
}

static void print_reply(int fd)
{
	u8 reply[REPLY_MAX];
	size_t length = raw_read(fd, reply, sizeof(reply), REPLY_WAIT_MS);

	if (!length)
		die("no reply; only the gp1212a02a answers, over USB or with its TXD wired");
	for (size_t i = 0; i < length; i++)
		printf("%02x%c", reply[i], i + 1 < length ? ' ' : '\n');
}

static void run_send(int argc, char **argv)
{
	static const struct option options[] = {
		{ "reply", no_argument, NULL, 'r' },
		HELP_OPTION,
		{ }
	};
	static struct script script = { .last = &script.first };
	struct display display;
	bool reply = false;
	char **words;
	int fd;

	while (next_option(argc, argv, options))
		reply = true;
	words = operands(argc, argv, 0, INT_MAX);
	display_find(&display, *words && !starts_command(*words) ? *words++ : NULL);

	if (!*words)
		parse_input(&script);
	while (*words)
		parse_argument(&script, *words++);
	end_command(&script);
	if (!script.first)
		bad_usage("there are no bytes to send");

	fd = raw_open(&display);
	for (struct raw_command *command = script.first; command; command = command->next)
		raw_write(fd, command->bytes, command->length);
	if (reply)
		print_reply(fd);
}

const struct command send_command = {
	.name = "send",
	.operands = "[--reply] [DISPLAY] [HEX...]",
	.summary = "send a module's own commands",
	.help = "Send the bytes as one command. With none, read a command from each line of the\n"
		"standard input. Bytes are pairs of hex digits, or text in double quotes; # starts\n"
		"a comment. The shell removes quotes, so an argument that could pass for hex needs\n"
		"both kinds: '\"face\"', '\"5 kg\"'. On the kh402md58r1 the first byte is 00\n"
		"(instruction) or 01 (data).\n\n"
		"  --reply  wait up to a second for the module's answer, and print it in hex\n",
	.run = run_send,
};
