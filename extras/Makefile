# SPDX-License-Identifier: GPL-2.0
# What other programs need in order to work with vfdctl: bash, LCDproc, lcd4linux and systemd.
# make [O=BUILD_FOLDER] [PREFIX=/usr/local] [LIBDIR=PREFIX/lib] [DESTDIR=] [all|install|clean]

O ?= .
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib

UNITS := $(patsubst %.in,$(O)/%,$(wildcard *.service.in))

all: $(UNITS) $(O)/vfd-playing.user

$(O)/%: %.in
	@mkdir -p $(O)
	sed 's|@PREFIX@|$(PREFIX)|' $< >$@

install: all
	install -D -m 644 vfdctl.bash $(DESTDIR)$(PREFIX)/share/bash-completion/completions/vfdctl
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/vfd LCDd.conf lcd4linux.conf
	install -D -m 644 -t $(DESTDIR)$(LIBDIR)/systemd/system $(UNITS)
	install -D -m 644 $(O)/vfd-playing.user $(DESTDIR)$(PREFIX)/lib/systemd/user/vfd-playing.service

clean:
	$(RM) $(UNITS) $(O)/vfd-playing.user

.PHONY: all install clean
