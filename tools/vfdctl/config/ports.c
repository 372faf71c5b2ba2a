// SPDX-License-Identifier: GPL-2.0
/* The ports that are attached at every boot: their files, and why a display may be missing. */

#include <fts.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"
#include "config/ports.h"
#include "config/units.h"
#include "display/model.h"

#define SUFFIX		".conf"
#define HEADING		"# The module on this port. \"vfdctl help attach\" lists the options.\n"

static int by_name(const FTSENT **a, const FTSENT **b)
{
	return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool is_for_no_port(const char *name)
{
	return !strcmp(name, "bridge" SUFFIX) || !strcmp(name, "status" SUFFIX) ||
	       !strcmp(name, "playing" SUFFIX) || !strncmp(name, "displays/", strlen("displays/"));
}

/* Returns the name of each port that has a file, up to a NULL. */
char **ports_all(void)
{
	char **names = must(calloc(1, sizeof(*names))), *folder[] = { config_path("."), NULL };
	FTS *tree = must(fts_open(folder, FTS_LOGICAL | FTS_NOCHDIR, by_name));
	size_t count = 0;
	FTSENT *file;

	while ((file = fts_read(tree))) {
		const char *name = file->fts_path + strlen(*folder) + 1,
			   *suffix = strrchr(name - 1, '.');

		if (file->fts_info != FTS_F || !suffix || strcmp(suffix, SUFFIX) ||
		    is_for_no_port(name))
			continue;
		names = must(reallocarray(names, count + 2, sizeof(*names)));
		names[count++] = must(strndup(name, suffix - name));
		names[count] = NULL;
	}
	fts_close(tree);
	free(*folder);
	return names;
}

char *port_file(const char *name)
{
	char *file = formatted("%s" SUFFIX, name), *path = config_path(file);

	free(file);
	return path;
}

/* Whether @path is that port, under any of its names. */
bool port_is(const char *name, const char *path)
{
	char *own = formatted("/dev/%s", name), *one = realpath(own, NULL),
	     *other = realpath(path, NULL);
	bool same = !strcmp(own, path) || (one && other && !strcmp(one, other));

	free(other);
	free(one);
	free(own);
	return same;
}

/* Finds the display on a port, if it has one. */
bool port_display(const char *name, struct display *display)
{
	char *path = formatted("/dev/%s", name);
	bool found = display_match(display, path) == 1;

	free(path);
	return found;
}

/* Versions before 1.1.0 understand these two lines too. */
char *port_file_text(const struct attachment *attachment)
{
	static const char *const parities[] = { "", "none", "even", "odd" };
	const struct vfd_attach *request = &attachment->request;
	char *options, *line, *text;
	size_t size;
	FILE *out = must(open_memstream(&options, &size));

	if (request->speed)
		fprintf(out, " --speed %u", request->speed);
	if (request->parity)
		fprintf(out, " --parity %s", parities[request->parity]);
	if (request->flags & VFD_ATTACH_RTSCTS)
		fputs(" --flow-control", out);
	if (request->width)
		fprintf(out, " --size %ux%u", request->width, request->height);
	if (request->rotation)
		fprintf(out, " --rotation %u", request->rotation);
	if (request->flags & VFD_ATTACH_GLYPHS)
		fprintf(out, " --glyphs %u", request->glyphs);
	if (request->flags & VFD_ATTACH_EURO)
		fputs(" --euro", out);
	if (attachment->force)
		fputs(" --force", out);
	if (*request->label)
		fputs(" --label ", out);
	for (const char *letter = request->label; *letter; letter++)
		fprintf(out, "%s%c", strchr(" \t\n\"'\\", *letter) ? "\\" : "", *letter);
	fclose(out);

	line = config_line("OPTIONS", options + !!*options);
	text = formatted(HEADING "MODEL=%s\n%s", request->model, line);
	free(line);
	free(options);
	return text;
}

struct attempt {
	struct attachment attachment;
	const struct entry *entry;
};

static void take_entry(void *data)
{
	struct attempt *attempt = data;
	const struct entry *entry = attempt->entry;

	if (strcmp(entry->key, "model")) {
		config_take_entry(entry, attach_options, attachment_take_option,
				  &attempt->attachment);
		return;
	}
	if (!model_is_serial(model_name(entry->value)))
		bad_usage("\"%s\" is no serial module; write one of:" SERIAL_MODELS, entry->value);
	attachment_set_model(&attempt->attachment, entry->value);
}

/* Returns what is wrong with the entry, and then leaves @attachment as it was. */
static char *try_entry(struct attachment *attachment, const struct entry *entry)
{
	struct attempt attempt = { *attachment, entry };
	char *error = error_of(take_entry, &attempt);

	if (!error)
		*attachment = attempt.attachment;
	return error;
}

/* Takes every good line but @left_out. */
static struct attachment take_entries(const struct config *config, const struct entry *left_out,
				      bool report)
{
	struct attachment attachment = { };

	for (const struct entry *each = config->entries; each < config->entries + config->count;
	     each++) {
		char *error;

		if (each == left_out ||
		    (!strcmp(each->key, "options") && config_is_overridden(config, each)))
			continue;
		error = try_entry(&attachment, each);
		if (error && report)
			config_mistake(config, each->line, "%s", error);
		free(error);
	}
	return attachment;
}

/* Reports each mistake, which costs only its line. Returns false if no model is named. */
bool port_read(struct config *config, struct attachment *attachment, const char *path)
{
	bool readable = config_read(config, path);

	if (!readable)
		config_mistake(config, 0, "cannot read it: %m");
	config_add_default(config, "options", getenv("OPTIONS"));
	config_add_default(config, "model", getenv("MODEL"));
	*attachment = take_entries(config, NULL, true);
	if (readable && !*attachment->request.model)
		config_mistake(config, 0, "it names no module; add a line MODEL= with one of:%s",
			       SERIAL_MODELS);
	return *attachment->request.model;
}

/*
 * Creates the display. Only the driver knows which values a module takes, so after a refusal this
 * looks for the one line to leave out, or else keeps only the model.
 */
void port_attach(struct config *config, struct attachment *attachment, int fd, const char *path)
{
	char *refusal = attachment_try(attachment, fd, path), *again;
	struct attachment trial;

	if (!refusal)
		return;
	for (size_t i = config->count; i--;) {
		trial = take_entries(config, &config->entries[i], false);
		again = *trial.request.model ? attachment_try(&trial, fd, path) : strdup("");
		if (!again) {
			config_mistake(config, config->entries[i].line, "%s; this line is left out",
				       refusal);
			*attachment = trial;
			return;
		}
		free(again);
	}

	trial = (struct attachment){ };
	attachment_set_model(&trial, attachment->request.model);
	again = attachment_try(&trial, fd, path);
	config_mistake(config, 0, "%s%s", again ?: refusal, again ? "" : "; only MODEL is used");
	if (again)
		exit(EXIT_USAGE);
	*attachment = trial;
}

static void explain_missing(const char *name, const char *file, bool usable)
{
	char *path = formatted("/dev/%s", name), *unit = unit_name(name);

	fprintf(stderr, "The display of %s is missing: ", file);
	if (!usable)
		fprintf(stderr,
			"it names no module.\nMend it, and run: sudo systemctl restart '%s'\n",
			unit);
	else if (access(path, F_OK))
		fprintf(stderr, "there is no port %s.\n%s\n", path,
			"Plug its adapter in, or forget it with \"sudo vfdctl remove\".");
	else if (!unit_is_enabled(name))
		fprintf(stderr,
			"its service is not enabled.\nRun: sudo systemctl enable --now '%s'\n",
			unit);
	else
		fprintf(stderr, "its service has stopped or cannot attach.\n%s '%s'\n",
			"To see why, run: sudo journalctl -n 5 -u", unit);
	free(unit);
	free(path);
}

/* Reports the mistakes in each port's file, and says why a port has no display. */
void ports_explain_missing(void)
{
	char **names = ports_all();

	for (char **name = names; *name; name++) {
		char *file = port_file(*name);
		struct attachment attachment;
		struct display display;
		struct config config;
		bool usable = true;

		/* Root may have a file that others cannot read. */
		if (!access(file, R_OK)) {
			usable = port_read(&config, &attachment, file);
			config_free(&config);
		}
		if (!port_display(*name, &display))
			explain_missing(*name, file, usable);
		free(file);
		free(*name);
	}
	free(names);
}
