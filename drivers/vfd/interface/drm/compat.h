/* SPDX-License-Identifier: GPL-2.0 */
/* What differs in DRM and its timer among the kernels from 6.1 on. */
#ifndef VFD_DRM_COMPAT_H
#define VFD_DRM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
static inline void vfd_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*function)(struct hrtimer *),
				     clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#else
#define vfd_hrtimer_setup	hrtimer_setup
#endif

/* Without a date, older kernels give libdrm a version that it cannot copy. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 14, 0)
#define VFD_DRM_DRIVER_DATE	.date = "0",
#else
#define VFD_DRM_DRIVER_DATE
#endif

/* The Makefile looks for the newer name. */
#ifndef VFD_DRM_ATOMIC_COMMIT
#define vfd_drm_commit		drm_atomic_state
#else
#define vfd_drm_commit		drm_atomic_commit
#endif

#endif
