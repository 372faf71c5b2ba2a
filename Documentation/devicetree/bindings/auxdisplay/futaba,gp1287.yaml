# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/futaba,gp1287.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Futaba GP1287 and GP1294 graphic VFD tubes

maintainers:
  - The vfd maintainers <maintainers@vfd.example>

description:
  256x50 and 256x48 dots, with a write-only controller on SPI. Nothing
  identifies the tube, and each stays dark with the settings of the other.

allOf:
  - $ref: vfd-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

properties:
  compatible:
    enum:
      - futaba,gp1287
      - futaba,gp1294

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 4167000

  filament-gpios:
    description: Active while the filament is to be heated.
    maxItems: 1

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The angle by which the tube is turned.
    enum: [0, 180]

  busy-gpios: false
  data-gpios: false

required:
  - compatible
  - reg

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "futaba,gp1287";
            reg = <0>;
            spi-max-frequency = <1000000>;
            reset-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            filament-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        };
    };
