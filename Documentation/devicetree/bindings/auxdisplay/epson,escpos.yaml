# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/epson,escpos.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Pole display with the ESC/POS commands

maintainers:
  - The vfd maintainers <maintainers@vfd.example>

description:
  20x2 characters on a serial port. Many makers sell such displays.

allOf:
  - $ref: vfd-common.yaml#

properties:
  compatible:
    const: epson,escpos

  current-speed:
    enum: [2400, 4800, 9600, 19200, 38400, 115200]
    default: 9600

  parity:
    default: none

  epson,euro-page:
    type: boolean
    description:
      The display has code page 858 as its page 19. That page has the euro
      sign, and is used in place of code page 437.

  busy-gpios: false
  data-gpios: false

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "epson,escpos";
            epson,euro-page;
        };
    };
