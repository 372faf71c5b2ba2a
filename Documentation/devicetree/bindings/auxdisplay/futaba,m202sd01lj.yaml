# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/futaba,m202sd01lj.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Futaba M202SD01LJ character VFD module

maintainers:
  - The vfd maintainers <maintainers@vfd.example>

description:
  20x2 characters, on a serial or an 8-bit parallel bus.

allOf:
  - $ref: vfd-common.yaml#

properties:
  compatible:
    const: futaba,m202sd01lj

  current-speed:
    enum: [1200, 9600]
    default: 9600

  parity:
    const: none

  data-gpios:
    minItems: 8
    maxItems: 8

dependencies:
  data-gpios: [wr-gpios]

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "futaba,m202sd01lj";
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "futaba,m202sd01lj";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>,
                     <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        cs-gpios = <&gpio 9 GPIO_ACTIVE_LOW>;
        busy-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
    };
