# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VFD) += vfd.o

# A new module's file or folder needs no line here.
vfd-dir := $(dir $(lastword $(MAKEFILE_LIST)))
vfd-y := $(patsubst $(vfd-dir)%.c,%.o,$(sort $(wildcard $(vfd-dir)modules/*.c $(vfd-dir)modules/*/*.c)))

vfd-y += $(addprefix core/,charsets.o command.o config.o content.o display.o layer.o)
vfd-y += $(addprefix core/,registry.o scene.o settings.o stack.o wiring.o)
vfd-y += $(addprefix engine/,engine.o leftover.o link.o repair.o replies.o resync.o)
vfd-y += $(addprefix engine/,saver.o schedule.o trace.o wire.o worker.o)
vfd-y += $(addprefix planner/,cells.o fontless.o glass.o plan.o rom.o slots.o)
vfd-y += $(addprefix text/,choose.o paint.o render.o)
vfd-y += $(addprefix text/font/,boxes.o drawings.o font.o spelling.o strokes.o unicode.o)
vfd-y += $(addprefix text/terminal/,decode.o escape-ansi.o escape-lcd.o escape.o line.o scan.o)
vfd-y += $(addprefix text/terminal/,screen.o term.o width.o)
vfd-y += bus/uart.o interface/charset.o interface/lcd/lcd.o
vfd-y += $(addprefix interface/,debugfs.o layers.o main.o message.o node.o number.o raw.o)
vfd-y += $(addprefix interface/,farewell.o label.o sysfs.o text-file.o typed.o)
vfd-$(CONFIG_TTY) += interface/tty.o
vfd-y += interface/picture.o interface/pixels.o
vfd-$(CONFIG_VFD_BACKLIGHT) += interface/backlight.o
vfd-$(CONFIG_VFD_FB) += $(addprefix interface/,fb/fb.o fb/mode.o fb/sync.o)
vfd-$(CONFIG_VFD_CHARLCD) += interface/lcd/charlcd.o

CFLAGS_engine/trace.o := -I$(vfd-dir)engine

# These three variables are set by the Kbuild of an out-of-tree build.
vfd-y += $(VFD_KUNIT_OBJS)
CFLAGS_interface/main.o := $(if $(VFD_MISSING),-DVFD_MISSING='"$(VFD_MISSING)"')
CFLAGS_interface/main.o += $(if $(VFD_VERSION),-DVFD_VERSION='"$(VFD_VERSION)"')

CFLAGS_interface/lcd/charlcd.o := -I$(srctree)/drivers/auxdisplay $(shell grep -qs \
	'charlcd_alloc.unsigned' $(srctree)/drivers/auxdisplay/charlcd.h && echo -DVFD_CHARLCD_ALLOC_SIZE)

obj-$(CONFIG_VFD_DRM) += vfd-drm.o
vfd-drm-y := $(addprefix interface/drm/,card.o crtc.o plane.o)
ccflags-y += $(shell grep -qs '^struct drm_atomic_commit {' $(srctree)/include/drm/drm_atomic.h && \
	echo -DVFD_DRM_ATOMIC_COMMIT)

obj-$(CONFIG_VFD_SERDEV) += vfd-serdev.o
obj-$(CONFIG_VFD_TTY) += vfd-tty.o
obj-$(CONFIG_VFD_I2C) += vfd-i2c.o
obj-$(CONFIG_VFD_HID) += vfd-hid.o
obj-$(CONFIG_VFD_GPIO) += vfd-gpio.o
obj-$(CONFIG_VFD_SPI) += vfd-spi.o
vfd-serdev-y := bus/serdev.o
vfd-tty-y := bus/tty.o
vfd-i2c-y := bus/i2c.o
vfd-hid-y := bus/hid.o
vfd-gpio-y := bus/gpio.o
vfd-spi-y := bus/spi.o
