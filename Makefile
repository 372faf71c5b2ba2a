# SPDX-License-Identifier: GPL-2.0
# The kernel's build system reads Kbuild, not this file.

KDIR ?= /lib/modules/$(shell uname -r)/build

modules:
	@test -d '$(KDIR)' || { echo "vfd: no kernel headers in $(KDIR): install them (on Debian," \
		"linux-headers-$$(uname -r)), or name their folder with KDIR=" >&2; exit 1; }
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

demo shell:
	@scripts/vm $@

test lint bench fuzz soak test-builds test-install install uninstall deb:
	@scripts/$@

clean:
	git clean -fdXq

.PHONY: modules demo shell test lint bench fuzz soak test-builds test-install install uninstall
.PHONY: deb clean
