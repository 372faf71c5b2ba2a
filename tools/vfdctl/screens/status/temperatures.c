// SPDX-License-Identifier: GPL-2.0
/* The hottest sensor of each chip in hwmon, or else the thermal zones. */

#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "screens/status/readings.h"

#define HWMON_CLASS	"/sys/class/hwmon"
#define THERMAL_CLASS	"/sys/class/thermal"
/* In degrees. A sensor that is not connected reads about -128 or 127. */
#define FULL_BAR	100
#define COLDEST		(-50)
#define HOTTEST		125

static const char *plain_name(const char *chip)
{
	static const char *const names[][2] = {
		{ "coretemp", "CPU" }, { "k10temp", "CPU" }, { "x86_pkg_temp", "CPU" },
		{ "cpu", "CPU" }, { "soc", "CPU" }, { "gpu", "GPU" }, { "amdgpu", "GPU" },
		{ "nouveau", "GPU" }, { "nvme", "SSD" }, { "drivetemp", "Drive" },
		{ "acpitz", "Board" }, { "pch", "Chipset" }, { "iwlwifi", "Wi-Fi" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!strncmp(chip, names[i][0], strlen(names[i][0])))
			return names[i][1];
	return chip;
}

/* Of the files in @folder that match @pattern. Returns false if none has a likely value. */
static bool hottest_of(const char *folder, const char *pattern, double *degrees)
{
	char *path = formatted("%s/%s", folder, pattern), text[16];
	glob_t files = { };

	*degrees = COLDEST;
	glob(path, 0, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc; i++)
		if (read_attribute(folder, ".", basename(files.gl_pathv[i]), text, sizeof(text)) &&
		    atof(text) / 1000 <= HOTTEST)
			*degrees = MAX(*degrees, atof(text) / 1000);
	globfree(&files);
	free(path);
	return *degrees > COLDEST;
}

/* Returns how many readings it has sent. */
static unsigned int send_sensors(const char *folders, const char *name, const char *values)
{
	unsigned int sent = 0;
	glob_t chips = { };

	glob(folders, 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc; i++) {
		struct reading reading;
		double degrees;
		char chip[32];

		if (!read_attribute(chips.gl_pathv[i], ".", name, chip, sizeof(chip)) ||
		    !hottest_of(chips.gl_pathv[i], values, &degrees))
			continue;
		reading = reading_new(TOPIC_TEMPERATURES, plain_name(chip),
				      MAX(degrees, 0) / FULL_BAR, "%.0f°C", degrees);
		errand_send(&reading, sizeof(reading));
		sent++;
	}
	globfree(&chips);
	return sent;
}

/* Most kernels show each thermal zone in hwmon as well. */
static void measure_temperatures(const void *data)
{
	(void)data;
	if (!send_sensors(HWMON_CLASS "/hwmon*", "name", "temp*_input"))
		send_sensors(THERMAL_CLASS "/thermal_zone*", "type", "temp");
}

/* A drive's sensor is read by a command to the drive, which can take long. */
void read_temperatures(struct readings *readings)
{
	static struct probe probe;

	probe_take(&probe, readings, measure_temperatures, NULL);
}
