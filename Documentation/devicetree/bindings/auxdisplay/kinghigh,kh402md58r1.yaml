# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/kinghigh,kh402md58r1.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Kinghigh KH402MD58R1-M character VFD module

maintainers:
  - The vfd maintainers <maintainers@vfd.example>

description:
  40x2 characters, on a 4-bit or 8-bit parallel bus, or behind a PCF8574 on
  I2C. With a size it also describes other boards with a PT6314 controller.

allOf:
  - $ref: vfd-common.yaml#

properties:
  compatible:
    const: kinghigh,kh402md58r1

  reg:
    description:
      The address of the PCF8574, which has RS on P0, R/W on P1, E on P2, and
      DB4 to DB7 on P4 to P7.
    maxItems: 1

  data-gpios:
    description: DB0 to DB7, or DB4 to DB7.
    oneOf:
      - maxItems: 4
      - minItems: 8
        maxItems: 8

  rs-gpios:
    description: The register select, which is high for data.
    maxItems: 1

  enable-gpios:
    description: E, on a module set to M68. One set to i80 has wr-gpios.
    maxItems: 1

  rw-gpios:
    description: R/W, on a module set to M68. It is held at write.
    maxItems: 1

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
    maximum: 2
    default: 2

  busy-gpios: false
  current-speed: false
  parity: false
  flow-control: false

dependencies:
  rw-gpios: [enable-gpios]

oneOf:
  - required: [reg]
  - required: [data-gpios, rs-gpios, enable-gpios]
  - required: [data-gpios, rs-gpios, wr-gpios]

required:
  - compatible

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "kinghigh,kh402md58r1";
            reg = <0x27>;
            display-width-chars = <20>;
        };
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "kinghigh,kh402md58r1";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>;
    };
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "kinghigh,kh402md58r1";
        data-gpios = <&gpio 0 GPIO_ACTIVE_HIGH>, <&gpio 1 GPIO_ACTIVE_HIGH>,
                     <&gpio 2 GPIO_ACTIVE_HIGH>, <&gpio 3 GPIO_ACTIVE_HIGH>,
                     <&gpio 4 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>,
                     <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 7 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        rs-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>;
    };
