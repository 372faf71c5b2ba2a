// SPDX-License-Identifier: GPL-2.0
/* A file's header does not tell all that it will cost, so decoding has limits of its own. */

#include <glib.h>
#include <signal.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#include "cli/cli.h"
#include "draw/plugin/limits.h"

/* The manual states these. A test gives a shorter time. */
#define MEGABYTES_MAX	512
#ifndef SECONDS_MAX
#define SECONDS_MAX	20
#endif

static const char *file_name;
static timer_t timer;

void limits_out_of_memory(void)
{
	die("%s needs too much memory to decode: the limit is %d MB", file_name, MEGABYTES_MAX);
}

void limits_decoder_has_ended(void)
{
	die("%s is damaged, or needs too much memory to decode: the limit is %d MB", file_name,
	    MEGABYTES_MAX);
}

static void out_of_time(int signal G_GNUC_UNUSED)
{
	static const char message[] = "vfdctl: the picture takes too long to decode: the limit is "
				      G_STRINGIFY(SECONDS_MAX) " s\n";

	TEMP_FAILURE_RETRY(write(STDERR_FILENO, message, sizeof(message) - 1));
	_exit(EXIT_FAILURE);
}

/* GLib's one fatal error here is an allocation that has failed. */
static void glib_failed(const char *domain G_GNUC_UNUSED, GLogLevelFlags level G_GNUC_UNUSED,
			const char *message G_GNUC_UNUSED, void *data G_GNUC_UNUSED)
{
	limits_out_of_memory();
}

/*
 * From version 2.44, gdk-pixbuf decodes in a child. That inherits the limit of memory, but its time
 * is not this process's, so the time is taken from the clock.
 */
void limits_start(const char *name)
{
	struct sigevent event = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGPROF };
	long ms = SECONDS_MAX * 1000;
	struct itimerspec limit = { .it_value = { ms / 1000, ms % 1000 * 1000000 } };
	struct rlimit memory;

	file_name = name;
	getrlimit(RLIMIT_DATA, &memory);
	memory.rlim_cur = MIN(memory.rlim_cur, (rlim_t)MEGABYTES_MAX << 20);
	setrlimit(RLIMIT_DATA, &memory);
	g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, glib_failed, NULL);

	signal(SIGPROF, out_of_time);
	if (timer_create(CLOCK_MONOTONIC, &event, &timer) || timer_settime(timer, 0, &limit, NULL))
		die("cannot set a timer: %m");
}

void limits_end(void)
{
	timer_delete(timer);
}
