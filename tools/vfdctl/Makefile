# SPDX-License-Identifier: GPL-2.0
# make [O=BUILD_FOLDER] [PREFIX=/usr/local] [DESTDIR=] [GRAPHICS=no] [MPD=no] [MPRIS=no]
#      [all|install|clean]
#
# vfdctl needs only libpng. What needs other libraries is in plug-ins, built where those are found.

O ?= .
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

TOP := ../..
DRIVER := $(TOP)/drivers/vfd
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(TOP)/dkms.conf)
FLAGS := -std=gnu11 -Wall -Wextra -Wshadow -Wmissing-prototypes -D_GNU_SOURCE \
	-DVERSION='"$(VERSION)"' -I. -I$(DRIVER)
HEADERS := $(wildcard */*.h */*/*.h $(TOP)/tools/shim/linux/*.h \
	$(addprefix $(DRIVER)/,uapi/vfd.h modules/table.h planner/*.h text/*/*.h))
objects = $(patsubst %.c,$(O)/%.o,$(wildcard $(1)))

# vfdctl reads text with the driver's own decoder, and draws small letters in its font.
BORROWED := $(patsubst $(DRIVER)/%.c,$(O)/driver/%.o,$(wildcard $(addprefix $(DRIVER)/, \
	text/font/*.c text/terminal/decode.c text/terminal/scan.c planner/rom.c)))
OBJECTS := $(call objects,*.c */*.c screens/status/*.c screens/playing/*.c) $(BORROWED)
$(BORROWED) $(O)/draw/letters.o $(O)/draw/reading.o: FLAGS += -I$(TOP)/tools/shim \
	-include linux/kernel.h
$(BORROWED): FLAGS += -Wno-sign-compare -Wno-shadow -Wno-pointer-sign

all: $(O)/vfdctl

# The plug-ins call back into the program.
$(O)/vfdctl: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -rdynamic -o $@ $^ -lpng -ldl $(LDLIBS)

# $(call plugin,name,SWITCH,sources,libraries,what is lost without them)
define plugin
$(2) ?= $$(shell $$(PKG_CONFIG) --exists $(4) 2>/dev/null && echo yes || echo no)
BUILT += $(O)/vfdctl-$(1).so $(call objects,$(3))
ifeq ($$($(2)),yes)
PLUGINS += $(O)/vfdctl-$(1).so
else
LACKING += 'vfdctl is built without $(strip $(5)).'
endif
$(O)/vfdctl-$(1).so: $(call objects,$(3))
	$$(CC) $$(CFLAGS) $$(LDFLAGS) -shared -o $$@ $$^ $$(shell $$(PKG_CONFIG) --libs $(4))
$(call objects,$(3)): FLAGS += -fPIC \
	$$(patsubst -I%,-isystem %,$$(shell $$(PKG_CONFIG) --cflags $(4)))
endef

comma := ,
$(eval $(call plugin,graphics,GRAPHICS,draw/plugin/*.c,gdk-pixbuf-2.0 pangocairo, \
	gdk-pixbuf and Pango$$(comma) so without pictures and system fonts))
$(eval $(call plugin,mpd,MPD,screens/plugin/mpd.c,'libmpdclient >= 2.20', \
	libmpdclient$$(comma) so it cannot follow MPD))
$(eval $(call plugin,mpris,MPRIS,screens/plugin/mpris.c,libsystemd, \
	libsystemd$$(comma) so it cannot follow MPRIS players))

all: $(PLUGINS)
	@$(if $(LACKING),printf '%s\n' $(LACKING))

$(O)/driver/%.o: $(DRIVER)/%.c $(HEADERS)
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/%.o: %.c $(HEADERS) $(TOP)/dkms.conf
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

install: all
	install -D -m 755 $(O)/vfdctl $(DESTDIR)$(PREFIX)/bin/vfdctl
	install -D -m 644 vfdctl.1 $(DESTDIR)$(PREFIX)/share/man/man1/vfdctl.1
	$(if $(PLUGINS),install -D -m 644 -t $(DESTDIR)$(PREFIX)/lib/vfd $(PLUGINS))

clean:
	$(RM) $(O)/vfdctl $(OBJECTS) $(BUILT)

.PHONY: all install clean
