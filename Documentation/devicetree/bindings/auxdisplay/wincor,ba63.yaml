# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/wincor,ba63.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Wincor BA63 and BA66 pole displays

maintainers:
  - The vfd maintainers <maintainers@vfd.example>

description:
  20x2 and 20x4 characters on a serial port.

allOf:
  - $ref: vfd-common.yaml#

properties:
  compatible:
    enum:
      - wincor,ba63
      - wincor,ba66

  current-speed:
    const: 9600

  parity:
    enum: [none, odd]
    default: odd

  wincor,euro-page:
    type: boolean
    description:
      The display has code page 858. That page has the euro sign, and is used
      in place of code page 437.

  busy-gpios: false
  data-gpios: false

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "wincor,ba63";
        };
    };
