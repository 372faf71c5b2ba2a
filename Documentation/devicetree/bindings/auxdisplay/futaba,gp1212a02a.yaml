# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/futaba,gp1212a02a.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Futaba GP1212A02A graphic VFD module

maintainers:
  - The vfd maintainers <maintainers@vfd.example>

description:
  256x64 dots, on RS-232 or I2C. On USB it needs no node.

allOf:
  - $ref: vfd-common.yaml#

properties:
  compatible:
    const: futaba,gp1212a02a

  reg:
    description: The I2C address, 0x70.
    maxItems: 1

  current-speed:
    enum: [9600, 19200, 38400]
    default: 9600

  parity:
    default: none

  data-gpios: false

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Degrees by which the picture is turned.
    enum: [0, 180]
    default: 0

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "futaba,gp1212a02a";
            current-speed = <38400>;
            flow-control;
        };
    };
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@70 {
            compatible = "futaba,gp1212a02a";
            reg = <0x70>;
            label = "front";
        };
    };
