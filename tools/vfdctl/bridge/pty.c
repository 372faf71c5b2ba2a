// SPDX-License-Identifier: GPL-2.0
/* The serial port that the bridge offers. */

#include <fcntl.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "bridge/pty.h"
#include "cli/cli.h"

#define PORT_FOLDER	"/dev/pts/"

/* Only a link that a bridge has left behind is replaced. */
static void make_link(const char *port, const char *link)
{
	char old[sizeof(PORT_FOLDER)] = "";

	if (readlink(link, old, strlen(PORT_FOLDER)) > 0 && !strcmp(old, PORT_FOLDER))
		unlink(link);
	if (symlink(port, link))
		die("cannot make the link %s: %m", link);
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
	make_link(ptsname(ours), link);
	return ours;
}
