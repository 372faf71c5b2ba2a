// SPDX-License-Identifier: GPL-2.0
/*
 * Draws frames at a steady pace inside the machine, where no call from the host disturbs them.
 *
 *	player write|mmap|fsync NODE FILE COUNT PERIOD_NS [COUNTER...]
 *
 * FILE holds COUNT frames of one size. For each it prints when the drawing began and ended, and
 * how far the numbers in the COUNTER files fell meanwhile. With "fsync", a drawing is a write and
 * an fsync().
 */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define NSEC_PER_SEC	1000000000L
#define MAX_READINGS	512

enum { MODE = 1, NODE, FRAMES, COUNT, PERIOD, COUNTERS };

struct sample {
	long time;
	long counted;
};

/* A counter can be read once for each open(), and that allocates. So all are opened first. */
static int readings[MAX_READINGS], *next_reading = readings, counter_count;

static int must_open(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd < 0)
		err(1, "%s", path);
	return fd;
}

static char *must_map(int fd, size_t size, int protection, int flags)
{
	char *memory = mmap(NULL, size, protection, flags, fd, 0);

	if (memory == MAP_FAILED)
		err(1, "mmap");
	return memory;
}

static struct sample sample(void)
{
	struct sample now = {};
	struct timespec time;

	for (int i = 0; i < counter_count; i++) {
		char number[32] = "";

		if (read(*next_reading++, number, sizeof(number) - 1) <= 0)
			err(1, "counter");
		now.counted += atol(number);
	}
	clock_gettime(CLOCK_MONOTONIC, &time);
	now.time = time.tv_sec * NSEC_PER_SEC + time.tv_nsec;
	return now;
}

static void sleep_until(long ns)
{
	struct timespec time = { ns / NSEC_PER_SEC, ns % NSEC_PER_SEC };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

int main(int argc, char **argv)
{
	char *frames, *mapping = NULL;
	long count, size, due;
	struct stat status;
	int node, file;

	if (argc < COUNTERS || atol(argv[COUNT]) < 1)
		errx(2, "usage: player write|mmap|fsync NODE FILE COUNT PERIOD_NS [COUNTER...]");
	node = must_open(argv[NODE], O_RDWR);
	file = must_open(argv[FRAMES], O_RDONLY);
	count = atol(argv[COUNT]);
	counter_count = argc - COUNTERS;
	if ((2 * count + 1) * counter_count > MAX_READINGS)
		errx(2, "too many frames to read counters for");
	for (int i = 0; i < (2 * count + 1) * counter_count; i++)
		readings[i] = must_open(argv[COUNTERS + i % counter_count], O_RDONLY);

	fstat(file, &status);
	size = status.st_size / count;
	frames = must_map(file, status.st_size, PROT_READ, MAP_SHARED | MAP_POPULATE);
	if (!strcmp(argv[MODE], "mmap"))
		mapping = must_map(node, size, PROT_READ | PROT_WRITE, MAP_SHARED);

	for (due = sample().time; count--; frames += size) {
		struct sample before, after;

		due += atol(argv[PERIOD]);
		sleep_until(due);
		lseek(node, 0, SEEK_SET);
		before = sample();
		if (mapping)
			memcpy(mapping, frames, size);
		else if (write(node, frames, size) != size)
			err(1, "write");
		if (!strcmp(argv[MODE], "fsync") && fsync(node))
			err(1, "fsync");
		after = sample();
		printf("%ld %ld %ld\n", before.time, after.time, before.counted - after.counted);
	}

	/* The last frame gets as long as the others before anything hurries it. */
	sleep_until(due + atol(argv[PERIOD]));
	if (fsync(node))
		err(1, "fsync");
	return 0;
}
