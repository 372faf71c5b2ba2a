# SPDX-License-Identifier: GPL-2.0
# Everything that is installed, for scripts/install and debian/rules alike.
# make O=ABSOLUTE_BUILD_FOLDER [PREFIX=/usr/local] [DESTDIR=] [all|install-tools|install-source]

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
export PREFIX

VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)
SOURCE := $(DESTDIR)/usr/src/vfd-$(VERSION)
TEMPLATES := $(O)/70-vfd.rules $(O)/vfd-attach@.service $(O)/copy-overlays

all: $(TEMPLATES)
	$(MAKE) -C ../tools/vfdctl O=$(O)/vfdctl
	$(MAKE) -C ../dts O=$(O)/overlays

$(O)/%: %.in
	@mkdir -p $(O)
	sed 's|@PREFIX@|$(PREFIX)|' $< >$@

install-tools: all
	$(MAKE) -C ../tools/vfdctl O=$(O)/vfdctl install
	$(MAKE) -C ../dts O=$(O)/overlays install
	install -D -m 644 -t $(DESTDIR)$(LIBDIR)/udev/rules.d $(O)/70-vfd.rules
	install -D -m 644 -t $(DESTDIR)$(LIBDIR)/systemd/system $(O)/vfd-attach@.service
	install -D -m 755 -t $(DESTDIR)$(PREFIX)/libexec/vfd name-display activate \
		$(O)/copy-overlays

install-source:
	install -D -m 755 -t $(SOURCE) check-kernel
	cd .. && find dkms.conf Kbuild drivers/vfd -type f \( -name dkms.conf -o -name 'K*' \
		-o -name Makefile -o -name '*.[ch]' ! -name '*.mod.c' \) \
		-exec install -D -m 644 {} $(SOURCE)/{} \;

version:
	@echo $(VERSION)

.PHONY: all install-tools install-source version
