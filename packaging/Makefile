# SPDX-License-Identifier: GPL-2.0
# Everything that is installed, for scripts/install and debian/rules alike.
# make O=ABSOLUTE_BUILD_FOLDER [PREFIX=/usr/local] [DESTDIR=] [WITH_OVERLAYS=no]
#      [all|install-tools|install-source]

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
# systemd looks for its shutdown hooks only in its own folder.
SYSTEMD_LIBDIR ?= $(patsubst /usr/local/%,/usr/%,$(LIBDIR))
CFLAGS ?= -O2 -g
export PREFIX

VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)
SOURCE := $(DESTDIR)/usr/src/vfd-$(VERSION)
HELPERS := $(DESTDIR)$(PREFIX)/libexec/vfd
RULES := $(patsubst %.in,$(O)/%,$(wildcard *.rules.in)) $(wildcard *.rules)
TEMPLATES := $(RULES) $(O)/vfd-attach@.service $(O)/copy-overlays $(O)/vfd.shutdown

all: $(TEMPLATES) $(O)/restore-console
	$(MAKE) -C ../tools/vfdctl O=$(O)/vfdctl
ifneq ($(WITH_OVERLAYS),no)
	$(MAKE) -C ../dts O=$(O)/overlays
endif

$(O)/restore-console: restore-console.c
	@mkdir -p $(O)
	$(CC) -Wall -Wextra $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $<

$(O)/%: %.in
	@mkdir -p $(O)
	sed 's|@PREFIX@|$(PREFIX)|g' $< >$@

install-tools: all install-udev
	$(MAKE) -C ../tools/vfdctl O=$(O)/vfdctl install
	$(MAKE) -C ../extras O=$(O)/extras LIBDIR=$(LIBDIR) install
ifneq ($(WITH_OVERLAYS),no)
	$(MAKE) -C ../dts O=$(O)/overlays install
endif
	install -D -m 644 -t $(DESTDIR)$(LIBDIR)/systemd/system $(O)/vfd-attach@.service
	install -D -m 755 -t $(DESTDIR)$(SYSTEMD_LIBDIR)/systemd/system-shutdown $(O)/vfd.shutdown
	install -D -m 755 -t $(HELPERS) activate check-boot $(O)/copy-overlays

install-udev: $(RULES) $(O)/restore-console
	install -D -m 644 -t $(DESTDIR)$(LIBDIR)/udev/rules.d $(RULES)
	install -D -m 755 -t $(HELPERS) name-display mend-node link-lcd $(O)/restore-console

install-source:
	install -D -m 755 -t $(SOURCE) check-kernel
	cd .. && find dkms.conf Kbuild drivers/vfd -type f \( -name dkms.conf -o -name 'K*' \
		-o -name Makefile -o -name '*.[ch]' ! -name '*.mod.c' \) \
		-exec install -D -m 644 {} $(SOURCE)/{} \;

version:
	@echo $(VERSION)

.PHONY: all install-tools install-udev install-source version
