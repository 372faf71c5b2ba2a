// SPDX-License-Identifier: GPL-2.0
/* The readings that the kernel has at hand. */

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <limits.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cli/cli.h"
#include "draw/reading.h"
#include "screens/status/readings.h"

#define MINUTES_A_DAY	(24 * 60)

struct reading reading_new(enum topic topic, const char *label, double share, const char *format,
			   ...)
{
	struct reading reading = { .topic = topic, .share = share };
	char *clean = read_as_line(label);
	size_t length = strnlen(clean, READING_TEXT - 1);
	va_list args;

	/* Cut between characters. */
	while ((clean[length] & 0xc0) == 0x80)
		length--;
	memcpy(reading.label, clean, length);
	free(clean);
	va_start(args, format);
	vsnprintf(reading.value, sizeof(reading.value), format, args);
	va_end(args);
	return reading;
}

void readings_add(struct readings *readings, struct reading reading)
{
	readings->all = must(reallocarray(readings->all, readings->count + 1, sizeof(reading)));
	readings->all[readings->count++] = reading;
}

static void read_host(struct readings *readings)
{
	char name[HOST_NAME_MAX + 1] = "";
	unsigned int days, hours, minutes;
	struct timespec up;

	gethostname(name, sizeof(name) - 1);
	name[strcspn(name, ".")] = '\0';
	clock_gettime(CLOCK_BOOTTIME, &up);
	days = up.tv_sec / 60 / MINUTES_A_DAY;
	hours = up.tv_sec / 60 % MINUTES_A_DAY / 60;
	minutes = up.tv_sec / 60 % 60;
	if (days)
		readings_add(readings,
			     reading_new(TOPIC_HOST, name, NO_BAR, "up %ud %uh", days, hours));
	else if (hours)
		readings_add(readings,
			     reading_new(TOPIC_HOST, name, NO_BAR, "up %uh %02um", hours, minutes));
	else
		readings_add(readings, reading_new(TOPIC_HOST, name, NO_BAR, "up %u min", minutes));
}

/* Nobody reaches the machine by the addresses that it gives its own containers and guests. */
static bool leads_outside(const struct ifaddrs *entry)
{
	static const char *const inner[] = { "docker", "br-", "veth", "virbr", "lxcbr", "podman" };

	for (size_t i = 0; i < ARRAY_SIZE(inner); i++)
		if (!strncmp(entry->ifa_name, inner[i], strlen(inner[i])))
			return false;
	return entry->ifa_addr && entry->ifa_flags & IFF_RUNNING &&
	       !(entry->ifa_flags & IFF_LOOPBACK);
}

/* Returns NULL for what is not worth showing. */
static const void *address_of(const struct ifaddrs *entry, int family)
{
	const struct in6_addr *address;

	if (!leads_outside(entry) || entry->ifa_addr->sa_family != family)
		return NULL;
	if (family == AF_INET)
		return &((const struct sockaddr_in *)entry->ifa_addr)->sin_addr;
	address = &((const struct sockaddr_in6 *)entry->ifa_addr)->sin6_addr;
	return IN6_IS_ADDR_LINKLOCAL(address) ? NULL : address;
}

/* An interface gathers temporary IPv6 addresses. The oldest comes last, and is the lasting one. */
static bool has_older(const struct ifaddrs *entry)
{
	for (const struct ifaddrs *other = entry->ifa_next; other; other = other->ifa_next)
		if (address_of(other, AF_INET6) && !strcmp(other->ifa_name, entry->ifa_name))
			return true;
	return false;
}

static void read_network(struct readings *readings)
{
	static const int families[] = { AF_INET, AF_INET6 };
	char text[INET6_ADDRSTRLEN];
	struct ifaddrs *all;

	if (getifaddrs(&all))
		return;
	for (size_t i = 0; i < ARRAY_SIZE(families); i++) {
		for (const struct ifaddrs *entry = all; entry; entry = entry->ifa_next) {
			const void *address = address_of(entry, families[i]);

			if (!address || (families[i] == AF_INET6 && has_older(entry)))
				continue;
			inet_ntop(families[i], address, text, sizeof(text));
			readings_add(readings, reading_new(TOPIC_NETWORK, entry->ifa_name, NO_BAR,
							   "%s", text));
		}
	}
	freeifaddrs(all);
}

/* The bar is full when each processor has a task. */
static void read_load(struct readings *readings)
{
	long processors = sysconf(_SC_NPROCESSORS_ONLN);
	double load;

	if (getloadavg(&load, 1) == 1)
		readings_add(readings, reading_new(TOPIC_LOAD, "Load", load / MAX(processors, 1),
						   "%.*f", load < 10 ? 2 : 1, load));
}

static void read_memory(struct readings *readings)
{
	FILE *file = fopen("/proc/meminfo", "r");
	double total = 0, available = -1, used;
	char line[128];

	if (!file)
		return;
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "MemTotal: %lf", &total) != 1 &&
		    sscanf(line, "MemAvailable: %lf", &available) == 1)
			break;
	fclose(file);
	if (!total || available < 0)
		return;
	used = 1 - available / total;
	readings_add(readings, reading_new(TOPIC_MEMORY, "Memory", used, "%.0f%%", 100 * used));
}

void readings_take(struct readings *readings, enum topic topic)
{
	static void (*const readers[TOPICS])(struct readings *readings) = {
		[TOPIC_HOST] = read_host,
		[TOPIC_NETWORK] = read_network,
		[TOPIC_LOAD] = read_load,
		[TOPIC_MEMORY] = read_memory,
		[TOPIC_DISKS] = read_disks,
		[TOPIC_TEMPERATURES] = read_temperatures,
	};

	readers[topic](readings);
}
