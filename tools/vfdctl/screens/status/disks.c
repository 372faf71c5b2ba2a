// SPDX-License-Identifier: GPL-2.0
/* How full each real file system is. */

#include <mntent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>

#include "cli/cli.h"
#include "screens/status/readings.h"

/**
 * struct disk - a file system
 * @source: its device or its server
 * @folder: where it is mounted; of several places, the one with the shortest name
 * @mounted: whether it was still there at the last look
 * @probe: asks it
 * @next: in the order of mounting
 */
struct disk {
	char *source, *folder;
	bool mounted;
	struct probe probe;
	struct disk *next;
};

static struct disk *disks;

static bool is_one_of(const char *word, const char *const *words)
{
	for (; *words; words++)
		if (!strcmp(word, *words))
			return true;
	return false;
}

static bool is_real(const struct mntent *mount)
{
	/* Images are always full, and asking an automount point would mount it. */
	static const char *const never[] = { "squashfs", "erofs", "iso9660", "udf", "autofs",
					     NULL };
	/* These have no device or server in their source's name. */
	static const char *const always[] = { "zfs", "9p", "virtiofs", "fuse", NULL };

	if (is_one_of(mount->mnt_type, never))
		return false;
	if (!strcmp(mount->mnt_dir, "/"))
		return strcmp(mount->mnt_type, "rootfs");
	return strpbrk(mount->mnt_fsname, "/:") || is_one_of(mount->mnt_type, always) ||
	       !strncmp(mount->mnt_type, "fuse.", strlen("fuse."));
}

static void note_mount(const struct mntent *mount)
{
	struct disk **place = &disks, *disk;

	while (*place && strcmp((*place)->source, mount->mnt_fsname))
		place = &(*place)->next;
	if (!*place) {
		*place = must(calloc(1, sizeof(**place)));
		(*place)->source = must(strdup(mount->mnt_fsname));
	}
	disk = *place;
	if (!disk->mounted || strlen(mount->mnt_dir) < strlen(disk->folder)) {
		free(disk->folder);
		disk->folder = must(strdup(mount->mnt_dir));
	}
	disk->mounted = true;
}

static void forget_unmounted(void)
{
	for (struct disk **place = &disks; *place;) {
		struct disk *disk = *place;

		if (disk->mounted) {
			place = &disk->next;
			continue;
		}
		*place = disk->next;
		probe_free(&disk->probe);
		free(disk->folder);
		free(disk->source);
		free(disk);
	}
}

static void look_at_mounts(void)
{
	FILE *table = setmntent("/proc/self/mounts", "r");
	const struct mntent *mount;

	for (struct disk *disk = disks; disk; disk = disk->next)
		disk->mounted = false;
	while (table && (mount = getmntent(table)))
		if (is_real(mount))
			note_mount(mount);
	if (table)
		endmntent(table);
	forget_unmounted();
}

static const char *label_of(const struct disk *disk)
{
	return strcmp(disk->folder, "/") ? basename(disk->folder) : "Disk";
}

/* The percentage is that of df: the blocks kept for root do not count, and it is rounded up. */
static void measure_disk(const void *data)
{
	const struct disk *disk = data;
	unsigned long long used, room;
	struct reading reading;
	struct statvfs facts;

	if (statvfs(disk->folder, &facts))
		return;
	used = facts.f_blocks - facts.f_bfree;
	room = used + facts.f_bavail;
	if (!room)
		return;
	reading = reading_new(TOPIC_DISKS, label_of(disk), (double)used / room, "%llu%%",
			      howmany(100 * used, room));
	errand_send(&reading, sizeof(reading));
}

void read_disks(struct readings *readings)
{
	look_at_mounts();
	for (struct disk *disk = disks; disk; disk = disk->next)
		if (!probe_take(&disk->probe, readings, measure_disk, disk))
			readings_add(readings,
				     reading_new(TOPIC_DISKS, label_of(disk), NO_BAR, "no answer"));
}
