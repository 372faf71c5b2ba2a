# SPDX-License-Identifier: GPL-2.0
# make [O=BUILD_FOLDER] [PREFIX=/usr/local] [DESTDIR=] [all|install|clean]

O ?= .
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g

TOP := ../..
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(TOP)/dkms.conf)
OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c))
HEADERS := $(wildcard *.h) $(TOP)/drivers/vfd/uapi/vfd.h
FLAGS := -std=gnu11 -Wall -Wextra -Wshadow -Wmissing-prototypes -D_GNU_SOURCE \
	-DVERSION='"$(VERSION)"' -I$(TOP)/drivers/vfd

all: $(O)/vfdctl

$(O)/vfdctl: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lpng $(LDLIBS)

$(O)/%.o: %.c $(HEADERS) $(TOP)/dkms.conf
	@mkdir -p $(O)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

install: all
	install -D -m 755 $(O)/vfdctl $(DESTDIR)$(PREFIX)/bin/vfdctl
	install -D -m 644 vfdctl.1 $(DESTDIR)$(PREFIX)/share/man/man1/vfdctl.1

clean:
	$(RM) $(O)/vfdctl $(OBJECTS)

.PHONY: all install clean
