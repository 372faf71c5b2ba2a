// SPDX-License-Identifier: GPL-2.0
/* Opening a serial port, or saying who has it. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"
#include "display/display.h"
#include "display/port.h"

static noreturn void cannot_open(const char *path)
{
	if (errno == ENOENT || errno == ENODEV || errno == ENXIO)
		die("there is no port %s; plug the adapter in, and look in /dev/serial/by-id",
		    path);
	if (errno == EACCES || errno == EPERM)
		die("no permission to open %s; use sudo", path);
	if (errno == EBUSY)
		die("%s is busy; stop the program that has it", path);
	die("cannot open %s: %m", path);
}

/* Root may open any port, and a getty takes no lock, so look at what every process has open. */
static void refuse_if_open(const char *path, dev_t port)
{
	glob_t files = { };

	glob("/proc/[0-9]*/fd/*", GLOB_NOSORT, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		char pid[16], program[32];
		struct stat file;

		if (stat(files.gl_pathv[i], &file) || !S_ISCHR(file.st_mode) ||
		    file.st_rdev != port || sscanf(files.gl_pathv[i], "/proc/%15[0-9]", pid) != 1)
			continue;
		read_attribute("/proc", pid, "comm", program, sizeof(program));
		die("%s is busy: %s (process %s) has it open; stop that program", path, program,
		    pid);
	}
	globfree(&files);
}

static void refuse_if_console(const char *path)
{
	char *node = realpath(path, NULL);
	char consoles[256], *rest = consoles;

	read_attribute("/sys/class/tty", "console", "active", consoles, sizeof(consoles));
	while (node && rest)
		if (!strcmp(strsep(&rest, " "), basename(node)))
			die("%s is busy as the kernel's console; boot without console=%s", path,
			    basename(node));
	free(node);
}

/* Returns the port, locked. @force passes over other users, but not over another discipline. */
int port_open(const char *path, bool force)
{
	int fd, discipline;
	struct stat port;

	if (stat(path, &port))
		cannot_open(path);
	if (!S_ISCHR(port.st_mode))
		die("%s is not a serial port; name one such as /dev/ttyUSB0", path);
	if (!force) {
		refuse_if_console(path);
		refuse_if_open(path, port.st_rdev);
	}

	/* Without O_NONBLOCK, open() waits for a carrier that three wires never give. */
	fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (fd < 0)
		cannot_open(path);
	if (ioctl(fd, TIOCGETD, &discipline))
		die("%s is not a serial port; name one such as /dev/ttyUSB0", path);
	if (discipline != N_TTY)
		die("%s is busy with line discipline %d; stop the program that attached it", path,
		    discipline);
	if (flock(fd, LOCK_EX | LOCK_NB) && !force)
		die("%s is busy; stop the program that has locked it", path);
	return fd;
}
