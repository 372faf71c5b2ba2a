# SPDX-License-Identifier: GPL-2.0
"""The alphabets and signs on each module's glass, and the picture of a screen of text."""

import collections
import random
import unicodedata

import pytest

from rigs import CU, GP1184, GP1212, KH402, M202

from .glass import Glass, font_has, small_glyph


def span(first, last):
    return "".join(char for char in map(chr, range(first, last + 1))
                   if unicodedata.category(char) not in ("Cn", "Cf", "Zs"))


def both_cases(letters):
    return letters + letters.upper()


ASCII = span(0x21, 0x7e)
LATIN = span(0xa1, 0x17f) + both_cases("șț")
GREEK = span(0x386, 0x3ce)
CYRILLIC = both_cases(span(0x430, 0x45f) + "ґ")
SIGNS = "€₹₽₩₴₺₪₫₱₸₿฿▶◀⏸⏹⏺⏏⏩⏪⏭⏮⏯♪♫←↑→↓↔↕↖↗↘↙↵♠♣♥♦℃℉№™‰₂≤≥≠≈∞√▲▼○□◆★✓“”„‘’…•"
LINES = "─│┌┐└┘├┤┬┴┼═║╔╗╚╝╠╣╦╩╬━┃┏┓┗┛╭╮╯╰░▒▓█▀▄"
PROMISED = LATIN + GREEK + CYRILLIC + SIGNS + LINES + "►"
SLOTS = {M202: 4, CU: 16, KH402: 8}
GP1212_FONTS = "6x8", "8x16", "12x24", "16x32"


def is_glyph(char):
    return "\ue000" <= char <= "\ue0ff"


def top(glass):
    """The first row, with # for a glyph."""
    return "".join("#" if is_glyph(char) else char for char in glass.module.text()[0]).rstrip()


def alone(glass, char):
    return glass.cut(glass.write("\f" + char).module.dots(), 0)


def sharing(shapes):
    groups = collections.defaultdict(str)
    for char, shape in shapes.items():
        groups[shape] += char
    return {group for group in groups.values() if len(group) > 1}


@pytest.mark.parametrize("model, font", [(GP1184, "7x8"), (GP1184, "12x16"),
                                         *((GP1212, font) for font in GP1212_FONTS)])
def test_a_graphic_module_tells_all_characters_of_an_alphabet_apart(model, font):
    glass = Glass(model, font)
    for alphabet in ASCII + LATIN, GREEK, CYRILLIC, SIGNS + LINES:
        shapes = {}
        for char in " ?" + alphabet.replace("Đ", ""):   # it has the shape of Ð
            dots = alone(glass, char)
            # The simulator's stand-ins for the ROM's letters are not all distinct.
            from_rom = char in LATIN and top(glass) == char
            shapes[char] = char if from_rom else dots
        assert sharing(shapes) == set()


@pytest.mark.parametrize("font", GP1212_FONTS[1:])
def test_a_large_accent_is_where_unicode_says_and_clear_of_its_letter(font):
    glass = Glass(GP1212, font)
    for char in LATIN + GREEK + CYRILLIC:
        letter, *accents = unicodedata.normalize("NFD", char)
        if len(accents) == 1 and unicodedata.combining(accents[0]) == 230 and char not in "ďťĽľ":
            inked = "".join("#" if any(row) else " " for row in alone(glass, char))
            accent, body = inked.split()
            assert len(accent) < len(body), char


@pytest.mark.parametrize("font, pen", [("8x16", 1), ("12x24", 2), ("16x32", 2)])
def test_large_letters_have_thin_lines_and_no_steps(font, pen):
    glass = Glass(GP1212, font)
    stem = alone(glass, "Г")
    assert sum(stem[len(stem) // 2]) == pen and sum(row[len(row) // 2] for row in stem) == pen
    edges = [row.index(1) for row in alone(glass, "\\") if any(row)]
    assert {after - before for before, after in zip(edges, edges[1:])} <= {0, 1}


@pytest.mark.parametrize("font", GP1212_FONTS)
def test_the_lines_of_a_frame_join(font):
    glass = Glass(GP1212, font).write("┌─┬┐\n└─┴┘")
    left = {(x, y) for y, row in enumerate(glass.module.dots()) for x, dot in enumerate(row) if dot}
    reached = [left.pop()]
    for x, y in reached:
        near = left & {(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)}
        left -= near
        reached += near
    assert not left and len(reached) > 6 * glass.cell[0]


def test_neighbouring_drawings_share_a_command():
    glass = Glass(GP1212, "6x8").write("Зимний")
    assert glass.sent == 8 + 6 * 6


@pytest.mark.parametrize("font", GP1212_FONTS)
def test_drawn_text_follows_every_edit(font):
    """No character here is in the ROM, so the glass must equal the painted screen."""
    glass, source = Glass(GP1212, font), random.Random(font)
    for _ in range(30):
        glass.write(f"\033[{source.randint(1, 8)};{source.randint(1, 42)}H"
                    + source.choice(["\033[7m", "\033[m", "\033[K", "\033[?25h", "\033[?25l"])
                    + "".join(source.choices(CYRILLIC + LINES + " " * 30, k=source.randint(1, 50))))
        assert glass.module.dots() == glass.painted()


@pytest.mark.parametrize("model", SLOTS)
def test_a_character_module_is_exact_while_glyphs_last(model):
    glass = Glass(model)
    for char in PROMISED:
        shown = glass.write("\f" + char).module.text()[0][0]
        if is_glyph(shown):
            assert glass.module.glyph_at(0, 0)[:7] == small_glyph(char), char
        else:
            assert shown == char or small_glyph(shown) == small_glyph(char) or char == "°", char


@pytest.mark.parametrize("model", SLOTS)
def test_nothing_promised_is_a_question_mark_when_no_glyph_is_left(model):
    glass = Glass(model, glyphs=0)
    assert [char for char in PROMISED + span(0x2500, 0x259f)
            if top(glass.write("\f" + char)) in ("?", "")] == []


@pytest.mark.parametrize("model, text, shown", [
    (KH402, "Зимний вечер", "###### #e#ep"),
    (KH402, "ΣΥΝΟΛΟ", "ΣYNO#O"),
    (KH402, "パン がぎ", "ﾊﾟﾝ ｶﾞｷﾞ"),
    (CU, "パン ハ\u309aン", "ﾊﾟﾝ ﾊﾟﾝ"),
    (M202, "čřšžő €₹₽♠", "crszo ####"),     # the signs have no look-alikes
    (M202, "₹₽♠♣ €€", "###* ##"),            # the most frequent come first
    (M202, "₹₽♠♣ щука “ő”", '#### ЩyKa "o"'),
    (M202, "₹₽♠♣₹₽♠♣ Ψœ日", "######## Po?"),
])
def test_what_a_character_module_shows(model, text, shown):
    assert top(Glass(model).write(text)) == shown


def test_the_users_glyphs_come_before_drawings():
    glass = Glass(M202).write("₹₽♠♣\033[LG01f;\0")
    assert top(glass) == "###*#" and glass.module.glyph_at(4, 0)[0] == 0x1f


@pytest.mark.parametrize("model", SLOTS)
@pytest.mark.parametrize("bars", ["▁▂▃▄▅▆▇█", "▏▎▍▌▋▊▉█"])
def test_bars_keep_their_order(model, bars):
    source = random.Random(bars)
    for glyphs in range(8):
        glass = Glass(model, glyphs=glyphs)
        for _ in range(10):
            text = source.choices(bars + "₹ő", k=12) + [bars[0], bars[-1]]
            glass.write("\f" + "".join(text))
            sizes = {char: sum(row.bit_count() for row in glass.module.glyph_at(column, 0)[:7])
                     for column, char in enumerate(text)}
            rising = [sizes[bar] for bar in bars if bar in sizes]
            assert rising == sorted(rising) and rising[0] < rising[-1], (glyphs, text)


def test_the_parts_of_large_digits_are_equally_thick():
    assert small_glyph("⚌") == (31, 31, 0, 0, 0, 31, 31)
    assert small_glyph("▔") == small_glyph("▂")[::-1] == (31, 31, 0, 0, 0, 0, 0)


def test_the_font_has_ascii_and_katakana():
    assert all(map(font_has, ASCII + span(0xff61, 0xff9f)))
    assert sharing({char: small_glyph(char) for char in " " + ASCII}) == set()


@pytest.mark.parametrize("font", ["7x8", "6x8", "21x8", "28x16", "12x16", "7x8p", "12x16p"])
def test_a_painted_screen_matches_the_gp1184s_layout(font):
    """Where the module is given the driver's glyphs, it must put them where the painting does."""
    glass = Glass(GP1184, font).write("\033[LG0110a040a11;Ж \033[7mΞ\033[m\0")
    assert glass.painted() == glass.module.dots() and any(map(any, glass.painted()))


@pytest.mark.parametrize("font", GP1212_FONTS)
def test_a_painted_screen_has_the_cursor_and_substitutes(font):
    glass = Glass(GP1212, font)
    assert glass.write("\f日–パ").painted() == glass.write("\f?-ﾊﾟ").painted()
    plain = glass.write("\fab").painted()
    marked = glass.write("\b\033[?25h").painted()
    assert glass.cut(marked, 0) == glass.cut(plain, 0) != glass.cut(plain, 1)
    assert glass.cut(marked, 1) == tuple(tuple(1 - dot for dot in row)
                                         for row in glass.cut(plain, 1))


@pytest.mark.parametrize("model", [M202, CU, KH402, GP1184, GP1212])
def test_signs_of_status_lines_are_never_question_marks(model):
    glass = Glass(model, "7x8" if model == GP1184 else "6x8" if model == GP1212 else "0x0")
    unknown = glass.write("\f?").module.dots()
    assert [sign for sign in "ﬁⅣ⅓ℓ𝐋㎡⚠✅❌☀☁☂🔔🌡₦"
            if glass.write("\f" + sign).module.dots() == unknown or glass.module.dark] == []


@pytest.mark.parametrize("model", ["escpos", "ba63"])
def test_the_pause_sign_cannot_be_taken_for_a_digit(model):
    assert Glass(model).write("⏸2:28").module.text()[0].rstrip() == "║2:28"
