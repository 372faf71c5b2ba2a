# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/futaba,gp1184a01a.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Futaba GP1184A01A graphic VFD module

maintainers:
  - The vfd maintainers <maintainers@vfd.example>

description:
  140x16 dots, on a serial or an 8-bit parallel bus. With width and height it
  also describes Noritake's GU-7000 series, up to 16384 dots.

allOf:
  - $ref: vfd-common.yaml#

properties:
  compatible:
    const: futaba,gp1184a01a

  current-speed:
    enum: [9600, 19200, 38400, 115200]
    default: 38400

  parity:
    const: none

  busy-gpios:
    description:
      On the parallel bus this is PBUSY, which is active high. On the serial bus
      it is SBUSY, an open collector whose polarity the datasheet leaves open. It
      is most likely active low, and needs a resistor to ground. On related
      modules with a logic-level serial input it is active high.
    maxItems: 1

  data-gpios:
    minItems: 8
    maxItems: 8

  width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Dots in a row.
    minimum: 32
    maximum: 512
    default: 140

  height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Dots in a column.
    enum: [16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128]
    default: 16

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Degrees by which the picture is turned.
    enum: [0, 180]
    default: 0

dependencies:
  data-gpios: [wr-gpios]

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    serial {
        display {
            compatible = "futaba,gp1184a01a";
            current-speed = <115200>;
            busy-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
            reset-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
            width = <128>;
            height = <32>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "futaba,gp1184a01a";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>,
                     <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        rotation = <180>;
    };
