/* SPDX-License-Identifier: GPL-2.0 */
/* The files in /etc/vfd: lines of KEY=VALUE, as people type them. */
#ifndef VFDCTL_FILE_H
#define VFDCTL_FILE_H

#include <getopt.h>

#include "cli/types.h"

#define NO_BREAK_SPACE	"\u00a0"

/**
 * struct entry - one KEY=VALUE
 * @key: in lower case, with "_" for "-"
 * @value: without the quotes around it
 * @line: its line's number
 * @start: where that line starts in the file's text
 * @end: where the line after the entry starts
 */
struct entry {
	char *key, *value;
	unsigned int line;
	size_t start, end;
};

/**
 * struct config - a file
 * @path: its name
 * @text: its content as UTF-8, with LF at the end of each line
 * @entries: in the file's order
 * @count: of @entries
 */
struct config {
	char *path, *text;
	struct entry *entries;
	size_t count;
};

enum audience { TO_NOBODY, TO_STDERR, TO_SYSLOG };

/* read.c */
char *config_path(const char *name);
bool config_read(struct config *config, const char *path);
void config_add_default(struct config *config, const char *key, const char *value);
void config_free(struct config *config);
void config_report_to(enum audience audience);
__printf(3, 4) void config_mistake(const struct config *config, unsigned int line,
				   const char *format, ...);
char *config_key(const char *word, size_t length);

/* options.c. @take gets an option's value from @options and its argument, or 0 and an operand. */
typedef void take_option_fn(void *data, int option, const char *argument);
void config_take_entry(const struct entry *entry, const struct option *options,
		       take_option_fn *take, void *data);
void config_take_file(const char *name, const struct option *options, take_option_fn *take,
		      void *request, size_t size);
void take_display_name(const char **name, const char *argument);
bool config_is_overridden(const struct config *config, const struct entry *entry);

/* write.c */
char *config_line(const char *key, const char *value);
void config_replace(const char *path, const char *text);
void config_set(const char *path, const char *heading, const char *key, const char *value);

#endif
