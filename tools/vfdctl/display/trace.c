// SPDX-License-Identifier: GPL-2.0
/* The driver's tracepoints, read through an instance of tracefs that is this program's alone. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "cli/cli.h"
#include "display/trace.h"

#define INSTANCE	"/instances/vfdctl-"
#define SUCCESS		" result=0"

static char *instance;
static int pipe_fd = -1;

static const char *find_tracefs(void)
{
	static const char *const folders[] = { "/sys/kernel/tracing", "/sys/kernel/debug/tracing" };

	if (geteuid())
		die("a trace holds all text that is shown, so it needs root; use sudo");
	for (size_t i = 0; i < ARRAY_SIZE(folders); i++) {
		char *events = formatted("%s/events/vfd", folders[i]);
		bool found = !access(events, F_OK);

		free(events);
		if (found)
			return folders[i];
	}
	die("this kernel shows no tracepoints of the driver; if it has tracing, run: %s",
	    "sudo mount -t tracefs none /sys/kernel/tracing");
}

/* A program that was killed has left its instance behind, and that goes on tracing. */
static void remove_stale_instances(const char *tracefs)
{
	char *pattern = formatted("%s" INSTANCE "*", tracefs);
	glob_t found = { };

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (kill(atoi(strrchr(found.gl_pathv[i], '-') + 1), 0) && errno == ESRCH)
			rmdir(found.gl_pathv[i]);
	globfree(&found);
	free(pattern);
}

static void remove_instance(void)
{
	close(pipe_fd);
	rmdir(instance);
}

static int open_control(const char *name, int flags)
{
	char *path = formatted("%s/%s", instance, name);
	int fd = display_open(path, flags);

	free(path);
	return fd;
}

static void set_control(const char *name, const char *value)
{
	int fd = open_control(name, O_WRONLY);

	if (write(fd, value, strlen(value)) < 0)
		die("cannot set the trace's %s: %m", name);
	close(fd);
}

void trace_start(struct trace *trace, const struct display *display)
{
	char *filter = formatted("index == %d", atoi(display->name + strlen("vfd")));
	const char *tracefs = find_tracefs();

	remove_stale_instances(tracefs);
	instance = formatted("%s" INSTANCE "%d", tracefs, getpid());
	if (mkdir(instance, 0700) && errno != EEXIST)
		die("cannot make %s: %m", instance);
	atexit(remove_instance);
	/* The default clock can differ between processors. */
	set_control("trace_clock", "mono");
	set_control("events/vfd/filter", filter);
	set_control("events/vfd/enable", "1");
	pipe_fd = open_control("trace_pipe", O_RDONLY | O_NONBLOCK);
	*trace = (struct trace){ .fd = pipe_fd };
	free(filter);
}

void trace_print_heading(const struct display *display, FILE *out)
{
	char driver[32], proven[32], plain[4];
	struct utsname system;

	uname(&system);
	read_attribute("/sys/module", "vfd", "version", driver, sizeof(driver));
	read_attribute(DISPLAY_CLASS, display->name, "proven", proven, sizeof(proven));
	read_attribute(DISPLAY_CLASS, display->name, "plain", plain, sizeof(plain));
	fprintf(out, "# %s model=%s size=%ux%u bus=%s plain=%s proven=%s driver=%s kernel=%s\n",
		display->name, display->model, display->width ?: display->columns,
		display->height ?: display->rows, display->bus, plain, proven, driver,
		system.release);
}

/* The kernel's line is "TASK [CPU] FLAGS TIME: EVENT: TEXT", or else says that events are lost. */
static void print_event(char *line, FILE *out)
{
	char *event = strstr(line, ": vfd_"), *text, *result;

	if (!event) {
		fprintf(out, "# %s\n", line);
		return;
	}
	*event = '\0';
	text = strchrnul(event + 2, ' ');
	result = strstr(text, SUCCESS);
	if (result)
		*result = '\0';
	fprintf(out, "%s%s\n", (strrchr(line, ' ') ?: line - 1) + 1, text);
}

void trace_print(struct trace *trace, FILE *out)
{
	ssize_t count;

	while ((count = read(trace->fd, trace->pending + trace->length,
			     sizeof(trace->pending) - trace->length)) > 0) {
		char *line = trace->pending, *stop = line + trace->length + count, *end;

		for (; (end = memchr(line, '\n', stop - line)); line = end + 1) {
			*end = '\0';
			print_event(line, out);
		}
		trace->length = stop - line;
		memmove(trace->pending, line, trace->length);
	}
	if (count < 0 && errno != EAGAIN && errno != EINTR)
		die("cannot read the trace: %m");
}
