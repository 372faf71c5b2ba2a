# SPDX-License-Identifier: GPL-2.0
# The kernel's build system reads Kbuild, not this file.

KDIR ?= /lib/modules/$(shell uname -r)/build
# For demo and shell. Only the command line sets it: kernel builders often export this name.
KERNEL :=

modules:
	@test $(words $(CURDIR)) = 1 || { echo "vfd: the kernel cannot build in a folder whose path" \
		"has a space, so move this one, or use \"sudo make install\"." >&2; exit 1; }
	@test -d '$(KDIR)' || { echo "vfd: no kernel headers in $(KDIR): install them (on Debian," \
		"linux-headers-$$(uname -r)), or name their folder with KDIR=" >&2; exit 1; }
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

demo shell:
	@scripts/vm $@ $(KERNEL)

test lint bench fuzz soak test-builds test-recipes test-install test-hosts install uninstall deb:
	@scripts/$@

clean:
	rm -rf build
	$(MAKE) -C tools/vfdctl clean
	test ! -d '$(KDIR)' || test $(words $(CURDIR)) != 1 || \
		$(MAKE) -C '$(KDIR)' M='$(CURDIR)' clean

.PHONY: modules demo shell test lint bench fuzz soak test-builds test-recipes test-install
.PHONY: test-hosts install uninstall deb clean
