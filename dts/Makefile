# SPDX-License-Identifier: GPL-2.0
# The Raspberry Pi overlays.
# make [O=BUILD_FOLDER] [PREFIX=/usr/local] [DESTDIR=] [all|install|clean]

O ?= .
PREFIX ?= /usr/local

OVERLAYS := $(patsubst overlays/%.dtso,$(O)/%.dtbo,$(wildcard overlays/*.dtso))
# dtc knows nothing of the firmware's parameters and dormant fragments.
DTC_FLAGS := -Wno-label_is_string -Wno-unit_address_vs_reg

all: $(OVERLAYS) $(O)/index

# For check-boot: a line for each overlay, with its name, its module's parity and its parameters.
$(O)/index: $(OVERLAYS)
	for overlay in $(sort $^); do \
		echo $$(basename $$overlay .dtbo) \
			$$(fdtget -d none $$overlay /fragment@0/__overlay__/display parity) \
			$$(fdtget -p $$overlay /__overrides__) || exit; \
	done >$@

$(O)/%.dtbo: overlays/%.dtso $(wildcard overlays/*.dtsi)
	@mkdir -p $(O)
	$(CPP) -nostdinc -undef -x assembler-with-cpp -o $@.dts $<
	dtc -@ $(DTC_FLAGS) -I dts -O dtb -o $@ $@.dts
	@$(RM) $@.dts

install: all
	install -D -m 644 -t $(DESTDIR)$(PREFIX)/share/vfd/overlays $(OVERLAYS) $(O)/index

clean:
	$(RM) $(OVERLAYS) $(O)/index

.PHONY: all install clean
