// SPDX-License-Identifier: GPL-2.0
/*
 * Reads a file of KEY=VALUE lines. systemd used to read some of these files, so all that it took
 * is still taken: comments after ";", either kind of quotes, and lines continued by a backslash.
 */

#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ttydefaults.h>
#include <syslog.h>

#include "cli/cli.h"
#include "config/file.h"

#define FOLDER		"/etc/vfd"
#define FILE_MAX	65536
#define UTF8_MARK	"\ufeff"

static enum audience reports_to = TO_STDERR;

/* Returns the path of a file in the folder, for the caller to free. */
char *config_path(const char *name)
{
	return formatted("%s/%s", secure_getenv("VFD_CONFIG_DIR") ?: FOLDER, name);
}

void config_report_to(enum audience audience)
{
	reports_to = audience;
}

/* Line 0 stands for the whole file. */
void config_mistake(const struct config *config, unsigned int line, const char *format, ...)
{
	char *what, *message, *shown;
	va_list args;

	va_start(args, format);
	what = vformatted(format, args);
	va_end(args);
	message = line ? formatted("%s, line %u: %s", config->path, line, what) :
			 formatted("%s: %s", config->path, what);
	shown = printable(message);
	if (reports_to == TO_STDERR)
		warnx("%s", shown);
	else if (reports_to == TO_SYSLOG)
		syslog(LOG_WARNING, "%s", shown);
	free(shown);
	free(message);
	free(what);
}

/* Windows saves "Unicode" as UTF-16, with or without a mark. Returns NULL for any other text. */
static const char *wide_encoding(const u8 *bytes, size_t length)
{
	if (length < 2)
		return NULL;
	if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]))
		return "UTF-16LE";
	if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]))
		return "UTF-16BE";
	return NULL;
}

/* Returns the bytes as UTF-8, or NULL if they are not in that encoding. Updates @length. */
static char *convert_text(const char *encoding, char *bytes, size_t *length)
{
	size_t left = *length, room = 3 * left;
	char *text = must(calloc(room + 2, 1)), *end = text;
	iconv_t converter = iconv_open("UTF-8", encoding);
	bool converted = false;

	if (converter != (iconv_t)-1) {
		converted = iconv(converter, &bytes, &left, &end, &room) != (size_t)-1;
		iconv_close(converter);
	}
	if (!converted) {
		free(text);
		return NULL;
	}
	*length = end - text;
	return text;
}

/* Returns UTF-8 with no mark and no NUL, in which each line ends with LF alone. */
static char *decode_text(char *bytes, size_t length)
{
	char *text = convert_text(wide_encoding((u8 *)bytes, length) ?: "UTF-8", bytes, &length) ?:
		     convert_text("WINDOWS-1252", bytes, &length);
	char *to;

	if (!text)
		text = memcpy(must(calloc(length + 2, 1)), bytes, length);
	to = text;
	for (const char *from = text; from < text + length; from++) {
		if (!strncmp(from, UTF8_MARK, strlen(UTF8_MARK)))
			from += strlen(UTF8_MARK) - 1;
		else if (*from == '\r' && from[1] != '\n')
			*to++ = '\n';
		else if (*from && *from != '\r' && *from != CTRL('Z'))
			*to++ = *from;
	}
	if (to > text && to[-1] != '\n')
		*to++ = '\n';
	*to = '\0';
	return text;
}

static const char *after_prefix(const char *text, const char *prefix)
{
	return strncasecmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

/* Returns what follows one blank, or NULL if @text starts with none. */
static const char *after_blank(const char *text)
{
	return isblank((u8)*text) ? text + 1 : after_prefix(text, NO_BREAK_SPACE);
}

static const char *skip_blanks(const char *text)
{
	while (after_blank(text))
		text = after_blank(text);
	return text;
}

static bool ends_line(const char *text)
{
	return strchr("#;\n", *skip_blanks(text));
}

/* Returns a key in the form that entries have, for the caller to free. */
char *config_key(const char *word, size_t length)
{
	char *key = must(strndup(word, length));

	for (char *letter = key; *letter; letter++)
		*letter = *letter == '-' ? '_' : tolower((u8)*letter);
	return key;
}

/*
 * Reads a value that is quoted as a whole, perhaps over several lines. Returns what follows it, or
 * NULL if it is no such value.
 */
static const char *read_quoted(const char *text, FILE *value)
{
	static const char *const quotes[][2] = {
		{ "\"", "\"" }, { "'", "'" }, { "“", "”" }, { "‘", "’" }, { "„", "“" },
	};
	const char *at = NULL, *closing = NULL;

	for (size_t i = 0; !at && i < ARRAY_SIZE(quotes); i++) {
		at = after_prefix(text, quotes[i][0]);
		closing = quotes[i][1];
	}
	for (; at && *at; at++) {
		const char *rest = after_prefix(at, closing);

		if (rest)
			return ends_line(rest) ? rest : NULL;
		if (*at != '\\' || *closing != '"' || !strchr("\"\\$`n\n", at[1]))
			fputc(*at, value);
		else if (*++at != '\n')
			fputc(*at == 'n' ? '\n' : *at, value);
	}
	return NULL;
}

/* A "#" after a blank starts a comment, except in quotes, or where it is an option's argument. */
static const char *read_bare(const char *text, FILE *value)
{
	const char *at, *word = text;
	char quote = 0;

	for (at = text; *at != '\n'; at++) {
		const char *next = skip_blanks(at);

		if (at[0] == '\\' && at[1] == '\n' && at[2]) {
			at++;
			continue;
		}
		if (next > at && (*next == '\n' || (strchr("#;", *next) && !quote &&
						    !after_prefix(word, "--label "))))
			break;
		if (next > at)
			word = next;
		if (*at == quote)
			quote = 0;
		else if (!quote && strchr("\"'", *at) && (at == word || at[-1] == '='))
			quote = *at;
		fputc(*at, value);
	}
	return at;
}

/* Returns the value for the caller to free, or NULL if its closing quote is missing. */
static char *read_value(const char **text)
{
	const char *start = skip_blanks(*text), *end;
	char *value;
	size_t size;
	FILE *out = must(open_memstream(&value, &size));

	/* In "KEY= # comment" the value is empty. */
	end = start > *text && *start == '#' ? start : read_quoted(start, out);
	if (!end) {
		fclose(out);
		free(value);
		if (strchr("\"'", *start) && !memchr(start + 1, *start, strcspn(start + 1, "\n")))
			return NULL;
		out = must(open_memstream(&value, &size));
		end = read_bare(start, out);
	}
	fclose(out);
	*text = end;
	return value;
}

static void add_entry(struct config *config, struct entry entry)
{
	config->entries = must(reallocarray(config->entries, config->count + 1, sizeof(entry)));
	config->entries[config->count++] = entry;
}

/* Reads the entry or comment that starts at @line, and returns a place in its last line. */
static const char *read_entry(struct config *config, const char *line, unsigned int number)
{
	const char *key = skip_blanks(line), *at, *exported = after_prefix(key, "export");
	struct entry entry = { .line = number, .start = line - config->text };
	size_t length = 0;

	if (ends_line(key))
		return key;
	if (exported && after_blank(exported))
		key = skip_blanks(exported);
	while (isalnum((u8)key[length]) || key[length] == '_' || key[length] == '-')
		length++;
	at = skip_blanks(key + length);
	if (!length || !strchr("=:", *at)) {
		config_mistake(config, number, "write NAME=VALUE, or put # before a comment");
		return key;
	}
	at++;
	entry.value = read_value(&at);
	if (!entry.value) {
		config_mistake(config, number, "the closing quote is missing; add it");
		return key;
	}
	entry.key = config_key(key, length);
	entry.end = strchr(at, '\n') + 1 - config->text;
	add_entry(config, entry);
	return at;
}

/* Reports each line that is no entry. Returns false, with errno, if the file cannot be read. */
bool config_read(struct config *config, const char *path)
{
	char *bytes = must(malloc(FILE_MAX + 1));
	FILE *file = fopen(path, "re");
	size_t length = file ? fread(bytes, 1, FILE_MAX + 1, file) : 0;
	int error = !file || ferror(file) ? errno : length > FILE_MAX ? EFBIG : 0;
	unsigned int number = 1;

	*config = (struct config){
		.path = must(strdup(path)),
		.text = decode_text(bytes, error ? 0 : length),
	};
	free(bytes);
	if (file)
		fclose(file);

	for (const char *line = config->text; *line;) {
		const char *next = strchr(read_entry(config, line, number), '\n') + 1;

		while (line < next)
			number += *line++ == '\n';
	}
	errno = error;
	return !error;
}

/* A unit may give a key in its environment. That counts unless the file has the key too. */
void config_add_default(struct config *config, const char *key, const char *value)
{
	for (size_t i = 0; i < config->count; i++)
		if (!strcmp(config->entries[i].key, key))
			return;
	if (value)
		add_entry(config, (struct entry){ .key = must(strdup(key)), must(strdup(value)) });
}

void config_free(struct config *config)
{
	for (size_t i = 0; i < config->count; i++) {
		free(config->entries[i].key);
		free(config->entries[i].value);
	}
	free(config->entries);
	free(config->text);
	free(config->path);
}
