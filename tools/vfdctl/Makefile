# SPDX-License-Identifier: GPL-2.0
# make [O=BUILD_FOLDER] [PREFIX=/usr/local] [DESTDIR=] [GRAPHICS=no] [all|install|clean]
#
# vfdctl needs only libpng. What needs gdk-pixbuf and Pango is a plug-in, built where they are found.

O ?= .
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

TOP := ../..
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(TOP)/dkms.conf)
OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c */*.c))
HEADERS := $(wildcard */*.h */*/*.h) $(addprefix $(TOP)/drivers/vfd/,uapi/vfd.h modules/table.h)
FLAGS := -std=gnu11 -Wall -Wextra -Wshadow -Wmissing-prototypes -D_GNU_SOURCE \
	-DVERSION='"$(VERSION)"' -I. -I$(TOP)/drivers/vfd

LIBRARIES := gdk-pixbuf-2.0 pangocairo
GRAPHICS ?= $(shell $(PKG_CONFIG) --exists $(LIBRARIES) 2>/dev/null && echo yes || echo no)
PLUGIN := $(O)/vfdctl-graphics.so
PLUGIN_OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard draw/plugin/*.c))

all: $(O)/vfdctl
ifeq ($(GRAPHICS),yes)
all: $(PLUGIN)
else
	@echo 'vfdctl is built without gdk-pixbuf and Pango, so without pictures and system fonts.'
endif

# The plug-in calls back into the program.
$(O)/vfdctl: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -rdynamic -o $@ $^ -lpng -ldl $(LDLIBS)

$(PLUGIN): $(PLUGIN_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -o $@ $^ $(shell $(PKG_CONFIG) --libs $(LIBRARIES))

$(PLUGIN_OBJECTS): FLAGS += -fPIC \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(LIBRARIES)))

$(O)/%.o: %.c $(HEADERS) $(TOP)/dkms.conf
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

install: all
	install -D -m 755 $(O)/vfdctl $(DESTDIR)$(PREFIX)/bin/vfdctl
	install -D -m 644 vfdctl.1 $(DESTDIR)$(PREFIX)/share/man/man1/vfdctl.1
ifeq ($(GRAPHICS),yes)
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/lib/vfd $(PLUGIN)
endif

clean:
	$(RM) $(O)/vfdctl $(OBJECTS) $(PLUGIN) $(PLUGIN_OBJECTS)

.PHONY: all install clean
