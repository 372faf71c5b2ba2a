# SPDX-License-Identifier: GPL-2.0
# Out of tree, this stands in for drivers/vfd/Kconfig: it builds all that the kernel allows.
#
#   VFD_CHARLCD=n   serve /dev/lcd with the driver's own node, even if charlcd is there
#   VFD_KUNIT=y     link the KUnit suites into vfd.ko

# dkms.conf has the version, and the kernel modules with the options that each needs.
export VFD_VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(src)/dkms.conf)
vfd-modules := $(shell sed -n 's/^vfd-\([a-z0-9]*\):.*/\U\1/p' $(src)/dkms.conf)
$(foreach part,$(vfd-modules),$(eval vfd-needs-$(part) := \
	$(shell sed -n 's/^vfd-$(part)://Ip' $(src)/dkms.conf | tr , ' ')))

vfd-lacks = $(strip $(foreach option,$(1),$(if $(CONFIG_$(option)),,CONFIG_$(option))))

# FB_DEVICE and FB_CORE came with 6.6, and FB_SYS_FOPS got another name in 6.8.
vfd-needs-FB := $(if $(CONFIG_FB_CORE),FB_DEVICE,FB) FB_DEFERRED_IO \
	FB_SYS_FILLRECT FB_SYS_COPYAREA FB_SYS_IMAGEBLIT $(if $(CONFIG_FB_SYS_FOPS),,FB_SYSMEM_FOPS)
vfd-needs-BACKLIGHT := BACKLIGHT_CLASS_DEVICE
vfd-needs-NLS := NLS

vfd-for-FB := /dev/fbN
vfd-for-DRM := /dev/dri
vfd-for-BACKLIGHT := brightness
vfd-for-SERDEV := serdev ports
vfd-for-TTY := ttys
vfd-for-I2C := I2C
vfd-for-HID := USB
vfd-for-GPIO := parallel wiring
vfd-for-SPI := SPI
vfd-for-NLS := code pages

vfd-has = $(if $(call vfd-lacks,$(vfd-needs-$(1))),,$(2))

export CONFIG_VFD := m
export CONFIG_VFD_FB := $(call vfd-has,FB,y)
export CONFIG_VFD_BACKLIGHT := $(call vfd-has,BACKLIGHT,y)
$(foreach part,$(vfd-modules),$(eval export CONFIG_VFD_$(part) := $(call vfd-has,$(part),m)))

# charlcd's header is in a full source tree, but in no package of headers.
export CONFIG_VFD_CHARLCD := $(if $(and $(CONFIG_CHARLCD),$(filter-out n,$(or $(VFD_CHARLCD),y)), \
	$(wildcard $(srctree)/drivers/auxdisplay/charlcd.h)),y)

# DRM is missed only where there is no framebuffer to draw on.
vfd-pictures := FB $(if $(CONFIG_VFD_FB),,DRM)
export VFD_MISSING := $(strip $(foreach part,$(vfd-pictures) BACKLIGHT \
	$(filter-out DRM,$(vfd-modules)) NLS, \
	$(if $(call vfd-has,$(part),y),, \
		$(firstword $(call vfd-lacks,$(vfd-needs-$(part)))) (for $(vfd-for-$(part))))))

subdir-ccflags-y += $(foreach part,FB BACKLIGHT CHARLCD, \
	$(if $(CONFIG_VFD_$(part)),-DCONFIG_VFD_$(part)=1))

ifeq ($(VFD_KUNIT),y)
export VFD_KUNIT_OBJS := $(patsubst %.c,../../kunit/%.o,$(notdir $(wildcard $(src)/kunit/*.c)))
endif

obj-m += drivers/vfd/

ifneq ($(and $(VFD_MISSING),$(filter %Makefile.build,$(MAKEFILE_LIST))),)
$(info vfd: this kernel lacks $(VFD_MISSING); all else works)
endif
