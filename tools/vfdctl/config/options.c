// SPDX-License-Identifier: GPL-2.0
/* Entries that stand for a command's options: OPTIONS=--speed 9600, or SPEED=9600. */

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "config/file.h"

/* Cuts the next word off @text, as a shell would but with no expansion. NULL after the last. */
static char *next_word(char **text)
{
	char *from = *text + strspn(*text, " \t\n"), *word = from, *to = from, quote = 0;

	if (!*from)
		return NULL;
	for (; *from && (quote || !isspace((u8)*from)); from++) {
		if (*from == quote)
			quote = 0;
		else if (!quote && strchr("\"'", *from))
			quote = *from;
		else
			*to++ = *from == '\\' && from[1] && quote != '\'' ? *++from : *from;
	}
	if (quote)
		bad_usage("the closing quote is missing; add it");
	*text = *from ? from + 1 : from;
	*to = '\0';
	return word;
}

/* As for getopt_long(), the beginning of a name is enough. */
static const struct option *find_option(const struct option *options, const char *name,
					size_t length)
{
	char *key = config_key(name, length);
	const struct option *found = NULL;
	unsigned int matches = 0;

	for (const struct option *each = options; each->name; each++) {
		char *other = config_key(each->name, strlen(each->name));

		if (each->val != 'h' && !strncmp(key, other, length)) {
			found = each;
			matches++;
		}
		free(other);
	}
	free(key);
	return matches == 1 ? found : NULL;
}

/* Options that are copied from a web page may have no-break spaces around them. */
static void break_around_options(char *text)
{
	const size_t size = strlen(NO_BREAK_SPACE);
	const char *word = text;

	for (char *at = text; *at; at++) {
		bool ends_option = !strncmp(word, "--", 2) && !memchr(word, '=', at - word);

		if (!strncmp(at, NO_BREAK_SPACE, size) &&
		    (ends_option || !strncmp(at + size, "--", 2)))
			memset(at, ' ', size);
		if (isspace((u8)*at))
			word = at + 1;
	}
}

static void take_words(char *text, const struct option *options, take_option_fn *take, void *data)
{
	break_around_options(text);
	for (char *word = next_word(&text); word; word = next_word(&text)) {
		size_t length = strcspn(word, "=");
		const struct option *option;
		const char *argument = NULL;

		if (strncmp(word, "--", 2)) {
			take(data, 0, word);
			continue;
		}
		option = find_option(options, word + 2, length - 2);
		if (!option)
			bad_usage("there is no option %.*s; correct it or remove it", (int)length,
				  word);
		if (option->has_arg)
			argument = word[length] ? &word[length + 1] : next_word(&text);
		if (option->has_arg && !argument)
			bad_usage("%s needs a value; add one", word);
		take(data, option->val, argument);
	}
}

/* A mistake ends the program, so call this through error_of(). The arguments are never freed. */
void config_take_entry(const struct entry *entry, const struct option *options,
		       take_option_fn *take, void *data)
{
	const struct option *option = find_option(options, entry->key, strlen(entry->key));

	if (!strcmp(entry->key, "options"))
		take_words(must(strdup(entry->value)), options, take, data);
	else if (!option)
		bad_usage("there is no setting \"%s\" for this file; \"man vfdctl\" lists them",
			  entry->key);
	else if (option->has_arg)
		take(data, option->val, must(strdup(entry->value)));
	else if (parse_switch(entry->key, entry->value))
		take(data, option->val, NULL);
}

/* Of two lines with one key, the later one counts. */
bool config_is_overridden(const struct config *config, const struct entry *entry)
{
	for (const struct entry *later = entry + 1; later < &config->entries[config->count];
	     later++)
		if (!strcmp(later->key, entry->key))
			return true;
	return false;
}

struct attempt {
	const struct entry *entry;
	const struct option *options;
	take_option_fn *take;
	void *request;
};

static void take_attempt(void *data)
{
	const struct attempt *attempt = data;

	if (!strcmp(attempt->entry->key, "display"))
		attempt->take(attempt->request, 0, must(strdup(attempt->entry->value)));
	else
		config_take_entry(attempt->entry, attempt->options, attempt->take,
				  attempt->request);
}

/*
 * Fills a @request of @size bytes from a service's file, in which DISPLAY stands for the operand. A
 * mistake is reported, and its line leaves the request as it was. If only root can read the file,
 * systemd hands its OPTIONS over in the environment.
 */
void config_take_file(const char *name, const struct option *options, take_option_fn *take,
		      void *request, size_t size)
{
	struct attempt attempt = { NULL, options, take, must(malloc(size)) };
	char *path = config_path(name);
	struct config config;

	if (!config_read(&config, path) && errno != ENOENT && errno != EACCES)
		config_mistake(&config, 0, "cannot read it: %m");
	config_add_default(&config, "options", getenv("OPTIONS"));
	for (size_t i = 0; i < config.count; i++) {
		char *error;

		attempt.entry = &config.entries[i];
		if (config_is_overridden(&config, attempt.entry))
			continue;
		memcpy(attempt.request, request, size);
		error = error_of(take_attempt, &attempt);
		if (error)
			config_mistake(&config, attempt.entry->line, "%s", error);
		else
			memcpy(request, attempt.request, size);
		free(error);
	}
	config_free(&config);
	free(attempt.request);
	free(path);
}

/* Takes the display's name, which may be given once. */
void take_display_name(const char **name, const char *argument)
{
	if (*name)
		bad_usage("\"%s\" would be a second display; put quotes around a name with spaces",
			  argument);
	*name = argument;
}
