/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The test bed: UARTs, I2C and SPI buses and GPIO chips that lead to no hardware. They log what a
 * driver does to them, with its time, and the host plays the log into its simulators.
 * tools/vfdvm/testbed.py writes the device tree, reads the log and works the faults in debugfs.
 */
#ifndef TESTBED_H
#define TESTBED_H

#include <linux/ktime.h>
#include <linux/platform_device.h>
#include <linux/types.h>

enum bed_event {
	BED_LINE,	/* u32 speed, bits, parity (0 none, 1 even, 2 odd), stop bits, RTS/CTS */
			/* or, on SPI, u32 mode and speed */
	BED_BYTES,	/* a UART's bytes, which start to leave at this time */
	BED_BREAK,
	BED_MESSAGE,	/* the bytes of an I2C or SPI write that starts at this time */
	BED_READ,	/* an I2C read */
	BED_LEVELS,	/* two u32: a GPIO chip's levels, and the lines that it drives */
	BED_BUSY,	/* u64: the module is busy for so many ns from now */
	BED_STUCK,	/* u32: BUSY is held active, or let go */
	BED_QUESTION,	/* the next bytes ask for a reply, for which the guest waits */
};

#define BED_MAX_DEVICES	256
#define BED_ANSWER_MAX	7

struct bed_gpio;

void bed_log(u32 id, enum bed_event event, ktime_t time, const void *data, u32 size);

/* Logs BED_QUESTION. bed_await_answer() then gives the reply, and returns its length. */
void bed_ask(u32 id);
unsigned int bed_await_answer(u32 id, u8 *reply);

/* Reads the number of the display that a device serves, and makes its folder in debugfs. */
struct dentry *bed_enrol(struct device *dev, u32 *id);

void bed_sleep_until(ktime_t time);

/* The module behind @gpio takes a byte at @time, and so becomes busy. */
void bed_gpio_byte(struct bed_gpio *gpio, ktime_t time);

extern struct platform_driver bed_gpio_driver, bed_i2c_driver, bed_spi_driver, bed_uart_driver;

#endif
