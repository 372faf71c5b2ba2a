// SPDX-License-Identifier: GPL-2.0
/*
 * restore-console FRAMEBUFFER: for udev, give the kernel's console to a monitor that a display has
 * kept it from. The kernel offers the console to fb0 alone, and a display refuses it.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#define NO_FRAMEBUFFER	((__u32)-1)

static bool first_line_has(const char *path, const char *text)
{
	FILE *file = fopen(path, "r");
	char line[4096];
	bool found;

	if (!file)
		return false;
	found = fgets(line, sizeof(line), file) && strstr(line, text);
	fclose(file);
	return found;
}

int main(int argc, char **argv)
{
	struct fb_con2fbmap map = { .console = 1 };
	unsigned int monitor;
	int fd;

	if (argc != 2 || sscanf(argv[1], "/dev/fb%u", &monitor) != 1)
		errx(2, "usage: restore-console /dev/fbN");
	if (!first_line_has("/sys/class/graphics/fb0/name", "vfd"))
		return EXIT_SUCCESS;
	/* The administrator has chosen where the console goes. */
	if (first_line_has("/proc/cmdline", "fbcon=") && first_line_has("/proc/cmdline", "map:"))
		return EXIT_SUCCESS;

	fd = open(argv[1], O_RDWR);
	if (fd < 0 || ioctl(fd, FBIOGET_CON2FBMAP, &map))
		err(EXIT_FAILURE, "%s", argv[1]);
	if (map.framebuffer != NO_FRAMEBUFFER)
		return EXIT_SUCCESS;

	/* While no console has a framebuffer, moving one moves them all. */
	map.framebuffer = monitor;
	if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
		err(EXIT_FAILURE, "cannot move the console to %s", argv[1]);
	return EXIT_SUCCESS;
}
