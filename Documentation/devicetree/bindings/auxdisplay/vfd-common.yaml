# SPDX-License-Identifier: GPL-2.0
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/vfd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of vacuum fluorescent display modules

maintainers:
  - The vfd maintainers <maintainers@vfd.example>

description:
  A module is the child of its UART, I2C adapter or SPI controller. On a
  parallel bus of GPIO lines it is a node of its own, with data-gpios.

select: false

properties:
  label:
    description: A name for the display, such as where it is mounted.

  vcc-supply:
    description:
      The module's 5 V supply. It is switched on before any line is driven.

  reset-gpios:
    description: The module's reset input, which is active low.
    maxItems: 1

  busy-gpios:
    description:
      Active while the module takes no data. Without it, the host waits for the
      longest time that each command can take.
    maxItems: 1

  current-speed:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The speed in baud that the module's jumpers select.

  parity:
    $ref: /schemas/types.yaml#/definitions/string
    description: The parity that the module's jumpers select.
    enum: [none, even, odd]

  flow-control:
    type: boolean
    description: The module's handshake output is wired to the UART's CTS.

  data-gpios:
    description: The data lines of a parallel bus, lowest bit first.
    minItems: 4
    maxItems: 8

  wr-gpios:
    description:
      The write strobe, which is active low. The module takes the data as the
      strobe ends.
    maxItems: 1

  rd-gpios:
    description: The read strobe, which is active low. It is held inactive.
    maxItems: 1

  cs-gpios:
    description:
      The chip select, which is active low. It is asserted around each write.
    maxItems: 1

dependencies:
  wr-gpios: [data-gpios]
  rd-gpios: [data-gpios]
  cs-gpios: [data-gpios]

if:
  required:
    - data-gpios
then:
  properties:
    reg: false
    current-speed: false
    parity: false
    flow-control: false

additionalProperties: true
