# SPDX-License-Identifier: GPL-2.0
# The kernel's build system reads Kbuild, not this file.

KDIR ?= /lib/modules/$(shell uname -r)/build
# For demo and shell. Only the command line sets them: kernel builders often export these names.
KERNEL :=
MODULE :=

SCRIPTS := check test lint bench fuzz soak test-builds test-recipes test-install test-hosts \
	install uninstall deb

modules:
	@test $(words $(CURDIR)) = 1 || { echo "vfd: the kernel cannot build in a folder whose path" \
		"has a space, so move this one, or use \"sudo make install\"." >&2; exit 1; }
	@test -d '$(KDIR)' || { echo "vfd: no kernel headers in $(KDIR): install them (on Debian," \
		"linux-headers-$$(uname -r)), or name their folder with KDIR=" >&2; exit 1; }
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

define HELP
make                        build the driver for the running kernel, or for KDIR=
sudo make install           install the driver and vfdctl; "sudo make uninstall" removes them
make deb                    build the Debian packages into build/
make demo                   boot the driver with simulated modules, and draw them
make shell                  get a prompt in that virtual machine; MODULE= gives it one module
make check                  run all that needs no virtual machine, in about a minute
make test                   run the linters and all tests; the first run builds a kernel
make lint                   run the linters alone
make test-recipes           run the manual's commands
make test-builds            build for 32-bit arm, with each optional feature off in turn
make test-install           install and upgrade on a Debian system with systemd
make test-hosts             run the demo on other systems
make fuzz                   fuzz the parsers for ten minutes
make soak                   run the tests of faults at full size
make bench                  run the benchmark
make compile_commands.json  describe the build to clangd and to editors
make clean                  remove what was built in this folder
endef

help:
	@: $(info $(HELP))

# After "make -C", PWD is still the caller's folder.
demo shell: export VFD_FOLDER := $(value PWD)
demo shell:
	@scripts/vm $@ '$(KERNEL)' '$(MODULE)'

$(SCRIPTS):
	@scripts/$@

compile_commands.json:
	@scripts/compile-commands

clean:
	rm -rf build compile_commands.json
	$(MAKE) -C tools/vfdctl clean
	test ! -d '$(KDIR)' || test $(words $(CURDIR)) != 1 || \
		$(MAKE) -C '$(KDIR)' M='$(CURDIR)' clean

.PHONY: modules help demo shell $(SCRIPTS) compile_commands.json clean
