# SPDX-License-Identifier: GPL-2.0
# The kernel's build system reads Kbuild, not this file.

KDIR ?= /lib/modules/$(shell uname -r)/build

modules:
	@test -d '$(KDIR)' || { echo "vfd: no kernel headers in $(KDIR): install them (on Debian," \
		"linux-headers-$$(uname -r)), or name their folder with KDIR=" >&2; exit 1; }
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

demo shell:
	@scripts/vm $@

test lint bench fuzz soak test-builds test-recipes test-install install uninstall deb:
	@scripts/$@

clean:
	rm -rf build
	$(MAKE) -C tools/vfdctl clean
	test ! -d '$(KDIR)' || $(MAKE) -C '$(KDIR)' M='$(CURDIR)' clean

.PHONY: modules demo shell test lint bench fuzz soak test-builds test-recipes test-install
.PHONY: install uninstall deb clean
