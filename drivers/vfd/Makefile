# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_VFD) += vfd.o
vfd-y := display.o config.o core.o worker.o saver.o flush.o wire.o bus/uart.o
vfd-y += $(addprefix interface/,debugfs.o lcd.o message.o node.o raw.o sysfs.o)
vfd-y += $(addprefix text/,decode.o drawings.o escape.o render.o screen.o term.o unicode.o)
vfd-y += $(addprefix model/,cells.o glass.o plan.o reply.o rom.o slots.o)
vfd-y += $(addprefix model/,gp1184.o gp1184-picture.o m202.o cu40026.o kh402.o)
vfd-y += $(addprefix model/,gp1212.o gp1212-picture.o gp1212-ticker.o gp1212-write.o)
vfd-$(CONFIG_VFD_BACKLIGHT) += interface/backlight.o
vfd-$(CONFIG_VFD_FB) += $(addprefix interface/,fb.o fb-mode.o fb-sync.o pixels.o)
vfd-$(CONFIG_VFD_CHARLCD) += interface/charlcd.o

# These two variables are set by the Kbuild of an out-of-tree build.
vfd-y += $(VFD_KUNIT_OBJS)
CFLAGS_display.o := $(if $(VFD_MISSING),-DVFD_MISSING='"$(VFD_MISSING)"')

CFLAGS_interface/charlcd.o := -I$(srctree)/drivers/auxdisplay $(shell grep -qs \
	'charlcd_alloc.unsigned' $(srctree)/drivers/auxdisplay/charlcd.h && echo -DVFD_CHARLCD_ALLOC_SIZE)

obj-$(CONFIG_VFD_SERDEV) += vfd-serdev.o
obj-$(CONFIG_VFD_TTY) += vfd-tty.o
obj-$(CONFIG_VFD_I2C) += vfd-i2c.o
obj-$(CONFIG_VFD_HID) += vfd-hid.o
obj-$(CONFIG_VFD_GPIO) += vfd-gpio.o
vfd-serdev-y := bus/serdev.o
vfd-tty-y := bus/tty.o
vfd-i2c-y := bus/i2c.o
vfd-hid-y := bus/hid.o
vfd-gpio-y := bus/gpio.o
