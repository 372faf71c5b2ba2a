/* SPDX-License-Identifier: GPL-2.0 */
/* What differs among the kernels from 6.1 on. Kbuild looks for the changes that were backported. */
#ifndef VFD_COMPAT_H
#define VFD_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#error "vfd needs Linux 6.1 or later"
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 4, 0)
#include <linux/hex.h>
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define vfd_i2c_probe_member	probe_new
#else
#define vfd_i2c_probe_member	probe
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define vfd_tty_flags_t		char
#define vfd_tty_count_t		int
#define vfd_tty_written_t	int
#else
#define vfd_tty_flags_t		u8
#define vfd_tty_count_t		size_t
#define vfd_tty_written_t	ssize_t
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 8, 0)
#define vfd_serdev_count_t	int
#elif LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
#define vfd_serdev_count_t	ssize_t
#else
#define vfd_serdev_count_t	size_t
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 10, 0)
#define vfd_backlight_owns	check_fb
#define vfd_backlight_owns_t	int
#define vfd_backlight_display	fb_info
#else
#define vfd_backlight_owns	controls_device
#define vfd_backlight_owns_t	bool
#define vfd_backlight_display	device
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define vfd_bin_const
#else
#define vfd_bin_const		const
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define system_dfl_wq		system_unbound_wq
#endif

#ifdef VFD_CHARLCD_ALLOC_SIZE
#define vfd_charlcd_alloc()	charlcd_alloc(0)
#else
#define vfd_charlcd_alloc()	charlcd_alloc()
#endif

#endif
