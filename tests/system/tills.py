# SPDX-License-Identifier: GPL-2.0
"""What real tills' programs send to a pole display. Each message is written with its own open()."""

ONE, TWO = "Tea             2.50", "TOTAL           7.10"
ROWS = [ONE, TWO]


def message(*parts):
    """Strings are bytes in hexadecimal, and lists hold text."""
    return b"".join(bytes.fromhex(part) if isinstance(part, str) else part[0].encode("latin-1")
                    for part in parts)


# Each program's messages, and the rows that they leave.
TILLS = {
    "pyposdisplay": ([message("1f 43 00"), message("0c"), message([ONE]),
                      message("1f 24 01 02", [TWO])], ROWS),
    "pyposdisplay, Labau": ([message("1f 01 0c", ["Tea"], "0a 0d", ["2.50"])], ["Tea", "2.50"]),
    "Odoo": ([message("1f 43 00 0c 1b 6c 01 01", [ONE], "1b 6c 01 02", [TWO])], ROWS),
    "Odoo with a glyph": ([message("1b 26 01 7e 7e 05 14 3e 55 41 22 1b 25 01 0c", ["Tea"])],
                          ["Tea", ""]),
    "python-escpos": ([message("1b 3d 02 1b 40 1b 74 00", ["Caf\x82"], "1b 3d 01"),
                       message(["A receipt\n"], "1d 56 00"), message("1b 3d 02", ["!"])],
                      ["Café!", ""]),
    "escpos-php": ([message("02 05 43 31 03 1b 40 1b 74 00 1f 02 0c"),
                    message(["Gone\r\nTea\r\n2.50"], "02 05 56 01 03 02 fc 55 aa 55 aa")],
                   ["Tea", "2.50"]),
    "uniCenta": ([message("1b 40 1b 3d 02 1b 74 13 1f 43 00 0c 0b"),
                  message("1b 3d 02 0c 0b", [ONE + TWO[:-1] + "\xd5"])], [ONE, TWO[:-1] + "€"]),
    "uniCenta, SurePOS": ([message("00 01 02 02 11 14"), message("10 00", [ONE], "10 14", [TWO])],
                          ROWS),
    "Floreant": ([message("1b 28 74 03 00 01 01 00 1b 74 01"), message("0c", ["Tea 9.99"]),
                  message("0d", ["Tea 2.50"])], ["Tea 2.50", ""]),
    "Floreant, whole screens": ([message("0c", [TWO + ONE]), message("0d", [ONE + TWO])], ROWS),
    "ViewTouch": ([message("1f 43 00 0c 0b 1f 58 04", ["Tea\r\n"], "1f 24 11 02", ["2.50"])],
                  ["Tea", "2.50".rjust(20)]),
    "a page in mid-row": ([message("0c", ["\x82 "], "1b 74 10", ["\x80"])], ["é €", ""]),
    "CD5220": ([message("1b 40 1b 5f 00 1b 51 41", [ONE], "0d 1b 51 42", [TWO], "0d")], ROWS),
    "a command in two pieces": ([message("0c 1f 24"), message("03 02", ["x"])], ["", "  x"]),
}
