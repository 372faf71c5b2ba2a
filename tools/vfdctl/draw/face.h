/* SPDX-License-Identifier: GPL-2.0 */
/* The looks of a clock. */
#ifndef VFDCTL_FACE_H
#define VFDCTL_FACE_H

#include <time.h>

#include "display/layer.h"

/**
 * struct face_style - what a clock shows
 * @halves: 12 hours, with AM or PM
 * @weekday: the day of the week
 * @date: the day and the month
 * @format: for strftime(), in place of those three; or NULL
 * @most: the largest height of the digits in dots, or 0
 */
struct face_style {
	bool halves, weekday, date;
	const char *format;
	unsigned int most;
};

#define FACE_TEXT	128

/**
 * struct clock_face - what a clock shows at one time. All but @time may be empty.
 * @time: such as " 3:04", or the first line of a format
 * @half: such as "PM"
 * @weekday: such as "Thu"
 * @day: such as "24"
 * @month: such as "Dec"
 * @caption: the weekday and the date in full, or the second line of a format
 * @formatted: whether @time and @caption come from a format
 */
struct clock_face {
	char time[FACE_TEXT], half[FACE_TEXT], weekday[FACE_TEXT], day[FACE_TEXT];
	char month[FACE_TEXT], caption[FACE_TEXT];
	bool formatted;
};

struct clock_face face_at(const struct face_style *style, const struct tm *local);
void face_show(struct layer *layer, const struct face_style *style, const struct clock_face *face);

#endif
