// SPDX-License-Identifier: GPL-2.0
/* Writes a file of KEY=VALUE lines, so that a power cut leaves the old one or the new one. */

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"
#include "config/file.h"

#define SIMPLE_CHARACTERS \
	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%+,-./:@_"

/* Returns the line, with its newline, for the caller to free. */
char *config_line(const char *key, const char *value)
{
	char *line;
	size_t size;
	FILE *out;

	if (*value && !value[strspn(value, SIMPLE_CHARACTERS)])
		return formatted("%s=%s\n", key, value);
	out = must(open_memstream(&line, &size));
	fprintf(out, "%s=\"", key);
	for (; *value; value++) {
		if (strchr("\"\\$`\n", *value))
			fputc('\\', out);
		fputc(*value == '\n' ? 'n' : *value, out);
	}
	fputs("\"\n", out);
	fclose(out);
	return line;
}

/* Opens the folder that holds @path, and first makes it and those above it if they are missing. */
static int open_folder(const char *path)
{
	char *copy = must(strdup(path)), *folder = dirname(copy);
	int fd = open(folder, O_RDONLY | O_DIRECTORY);

	if (fd < 0 && errno == ENOENT) {
		close(open_folder(folder));
		if (!mkdir(folder, 0755))
			chmod(folder, 0755);
		fd = open(folder, O_RDONLY | O_DIRECTORY);
	}
	if (fd < 0)
		die("cannot write %s: %m", path);
	free(copy);
	return fd;
}

/* A file that exists keeps its mode, and a link stays a link. */
void config_replace(const char *path, const char *text)
{
	char *real = realpath(path, NULL) ?: must(strdup(path)),
	     *draft = formatted("%s.XXXXXX", real);
	int folder = open_folder(real), fd = mkstemp(draft);
	struct stat old;

	if (fd < 0 || dprintf(fd, "%s", text) < 0 ||
	    fchmod(fd, stat(real, &old) ? 0644 : old.st_mode & ACCESSPERMS) || fsync(fd) ||
	    close(fd) || rename(draft, real)) {
		int error = errno;

		unlink(draft);
		die("cannot write %s: %s", path, strerror(error));
	}
	fsync(folder);
	close(folder);
	free(draft);
	free(real);
}

/*
 * Gives @key a value, or with NULL removes it. All other lines stay as they are. A new file starts
 * with @heading. With no @key, this only makes sure that the file exists.
 */
void config_set(const char *path, const char *heading, const char *key, const char *value)
{
	char *line = value ? config_line(key, value) : NULL, *text;
	int folder = open_folder(path);
	struct config old;
	size_t size, kept = 0;
	FILE *out = must(open_memstream(&text, &size));

	flock(folder, LOCK_EX);
	if (!config_read(&old, path)) {
		if (errno != ENOENT)
			die("cannot read %s: %m", path);
		fputs(heading, out);
	}
	for (const struct entry *entry = old.entries; entry < old.entries + old.count; entry++) {
		if (!key || strcmp(entry->key, key))
			continue;
		fprintf(out, "%.*s%s", (int)(entry->start - kept), old.text + kept, line ?: "");
		kept = entry->end;
		free(line);
		line = NULL;
	}
	fprintf(out, "%s%s", old.text + kept, line ?: "");
	fclose(out);
	config_replace(path, text);
	close(folder);
	config_free(&old);
	free(line);
	free(text);
}
