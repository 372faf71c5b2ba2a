# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/noritake,cu40026-tw200a.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake CU40026-TW200A character VFD module

maintainers:
  - The vfd maintainers <maintainers@vfd.example>

description:
  40x2 characters, on a serial or an 8-bit parallel bus. With a size it also
  describes the rest of the CU-T series, up to 80 characters.

allOf:
  - $ref: vfd-common.yaml#

properties:
  compatible:
    const: noritake,cu40026-tw200a

  current-speed:
    enum: [600, 1200, 2400, 4800, 9600, 19200]
    default: 19200

  parity:
    default: even

  data-gpios:
    minItems: 8
    maxItems: 8

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Characters in a row.
    minimum: 1
    maximum: 40
    default: 40

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows.
    minimum: 1
    maximum: 4
    default: 2

  noritake,user-glyphs:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many user-defined characters the module holds.
    maximum: 16
    default: 16

dependencies:
  data-gpios: [wr-gpios]

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "noritake,cu40026-tw200a";
            current-speed = <9600>;
            parity = "none";
            display-width-chars = <20>;
            display-height-chars = <4>;
            noritake,user-glyphs = <2>;
            vcc-supply = <&vcc_5v>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "noritake,cu40026-tw200a";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>,
                     <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
    };
