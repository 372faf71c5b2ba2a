// SPDX-License-Identifier: GPL-2.0
/* The serial port that the bridge offers. */

#include <fcntl.h>
#include <grp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "bridge/pty.h"
#include "cli/cli.h"

#define PORT_FOLDER	"/dev/pts/"

/* A live bridge locks one byte of its port. That hinders no program that uses flock(). */
static const struct flock sign_of_life = { .l_type = F_RDLCK, .l_start = INT32_MAX, .l_len = 1 };

static bool is_live(const char *link)
{
	int fd = open(link, O_RDONLY | O_NOCTTY | O_NONBLOCK);
	struct flock lock = sign_of_life;
	bool live;

	if (fd < 0)
		return false;
	lock.l_type = F_WRLCK;
	live = !fcntl(fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
	close(fd);
	return live;
}

/* Only a link that a bridge has left behind is replaced. */
static void remove_stale_link(const char *link)
{
	char old[sizeof(PORT_FOLDER)] = "";

	if (readlink(link, old, strlen(PORT_FOLDER)) < 0 || strcmp(old, PORT_FOLDER))
		return;
	if (is_live(link))
		die("another bridge is running on %s; stop it, or choose another link", link);
	unlink(link);
}

int pty_open(const char *link)
{
	int ours = posix_openpt(O_RDWR | O_NOCTTY), theirs;
	const struct group *video = getgrnam("video");
	struct termios settings;

	/* The other end stays open here too, or ours would report a hang-up between programs. */
	theirs = ours < 0 || unlockpt(ours) ? -1 : open(ptsname(ours), O_RDWR | O_NOCTTY);
	if (theirs < 0 || tcgetattr(theirs, &settings))
		die("cannot make a pseudo-terminal: %m");
	cfmakeraw(&settings);
	tcsetattr(theirs, TCSANOW, &settings);
	if (video && !fchown(theirs, -1, video->gr_gid))
		fchmod(theirs, 0660);
	remove_stale_link(link);
	fcntl(theirs, F_OFD_SETLK, &sign_of_life);
	if (symlink(ptsname(ours), link))
		die("cannot make the link %s: %m", link);
	return ours;
}
