# SPDX-License-Identifier: GPL-2.0
"""The everyday commands of vfdctl on modules with a font, run by a member of the group video."""

import struct
import unicodedata
import zlib

import pytest
from PIL import Image
from vfdctl_program import (MEMBER, admit_the_group_video, animation, box, cropped, encoded, ink,
                            lines, lit, programs, refusal, running, saved, screenshot, vfdctl)

from glass_text import shows
from rigs import CU, GP1184, GP1212, KH402, LEVELS, M202, WITH_GLYPHS, room_for_all_glyphs
from vfdvm import Display, Machine
from vfdvm.host import need
from vfdvm.pictures import noise

CHARACTER = M202, CU, KH402
DOTS = noise(256, 64, 5)
EXIF_ORIENTATION, TURN_CLOCKWISE = 0x112, 6


@pytest.fixture(scope="module")
def vm():
    need("fonts-dejavu-core", "fonts-nanum", "fonts-tlwg-loma-otf")
    with Machine("6.12", {GP1212: Display(GP1212, "usb"), GP1184: Display(GP1184, "serdev"),
                          M202: Display(M202, "serdev"), CU: Display(CU, "tty"),
                          KH402: Display(KH402, "i2c")}, programs=programs()) as machine:
        admit_the_group_video(machine)
        yield machine


def run(vm, command, model, *words, **keywords):
    """Gives the dots afterwards."""
    result = vfdctl(vm, command, vm[model].node, *words, prefix=MEMBER, **keywords)
    assert result.err == ""
    return vm[model].module.dots()


def glass(vm, model):
    vm[model].sync()
    return vm[model].module.dots()


def show(vm, picture, *options, model=GP1212):
    return run(vm, "show", model, *options, stdin=picture)


def ramp(width=256):
    return Image.linear_gradient("L").rotate(90).resize((width, 64))


@pytest.mark.parametrize("picture", [
    encoded(DOTS, "RGB", (0, 0, 0), (255, 0, 0)),
    encoded(DOTS, "RGBA", (255, 255, 255, 0), (255, 255, 255, 255)),
    encoded(DOTS, "RGBA", (0, 0, 0, 0), (0, 0, 0, 255)),
    encoded(DOTS, "L", 0, 255, "gif"),
    encoded(DOTS, "1", 0, 255, "ppm"),
    b"P1\n256 64\n" + b"\n".join(b"".join(b"%d" % (not dot) for dot in row) for row in DOTS),
], ids=["red on black", "transparent", "black icon", "GIF", "PBM", "plain PBM"])
def test_line_art_of_the_right_size_is_shown_dot_for_dot(vm, picture):
    vm[GP1212].write("\f")
    assert show(vm, picture) == DOTS


def test_a_picture_keeps_its_shape(vm):
    vm.put("/tmp/square", saved(Image.new("L", (1100, 1100), 255), "jpeg"))
    vm.run("chmod a+r /tmp/square")
    assert ink(run(vm, "show", GP1184, "/tmp/square")) == (62, 0, 16, 16)
    assert lit(run(vm, "show", GP1184, "--scale=fill", "/tmp/square")) == 140 * 16
    small = saved(Image.new("L", (8, 4), 0), "png")
    assert ink(show(vm, small, "--invert", "--scale=none")) == (124, 30, 8, 4)


def test_a_photograph_is_turned_upright(vm):
    image = box((64, 256), "black", "white", (0, 0, 31, 63))
    exif = Image.Exif()
    exif[EXIF_ORIENTATION] = TURN_CLOCKWISE
    assert ink(show(vm, saved(image, "jpeg", exif=exif))) == (192, 0, 64, 32)


def test_photographs_are_dithered_and_line_art_is_not(vm):
    dots = show(vm, saved(ramp(), "jpeg"))
    for left in range(0, 256, 32):
        share = lit(row[left:left + 32] for row in dots) / (32 * 64)
        assert share == pytest.approx((left + 16) / 256, abs=0.03)
    assert ink(show(vm, saved(ramp(), "png"), "--threshold=200")) == (200, 0, 56, 64)

    drawing = saved(box((256, 64), "black", "#a0a0a0", (16, 8, 79, 39)), "jpeg")
    assert lit(show(vm, drawing)) == 64 * 32
    assert lit(show(vm, drawing, "--dither")) == pytest.approx(64 * 32 * 0xa0 / 255, rel=0.05)


def test_a_thin_line_survives_shrinking(vm):
    dots = show(vm, saved(box((2048, 512), "black", "white", (0, 100, 2047, 100)), "png"))
    assert ink(dots) == (0, 12, 256, 1)


@pytest.mark.parametrize("depth", [1, 16, 32])
def test_the_framebuffer_keeps_its_depth(vm, depth):
    display, dots = vm[GP1184], noise(140, 16, depth)
    attribute = f"/sys/class/graphics/{display.fb.split('/')[-1]}/bits_per_pixel"
    vm.write(attribute, str(depth))
    assert show(vm, encoded(dots, "1", 0, 255), model=GP1184) == dots
    assert int(vm.read(attribute)) == depth


def test_an_animation_takes_its_time_and_leaves_its_last_frame(vm):
    seen = []
    command = [*MEMBER, "/sbin/vfdctl", "show", vm[GP1212].node]
    vm[GP1212].write("\f")
    with vm.spawn(command, stdin=animation(duration=[600, 900, 100])) as process:
        def ended():
            dots = glass(vm, GP1212)
            if lit(dots) == 640 and ink(dots)[0] not in seen:
                seen.append(ink(dots)[0])
            return process.poll()

        assert vm.wait_for(ended, "the end").status == 0
    assert seen[:2] == [0, 100] and ink(glass(vm, GP1212))[0] == 200


def test_an_endless_animation_gives_way_to_text(vm):
    display = vm[GP1212]
    display.write("\f")
    with vm.spawn(["/sbin/vfdctl", "show", display.node],
                  stdin=animation(duration=50, loop=0)) as process:
        for left in 200, 0, 200:
            vm.wait_for(lambda: glass(vm, GP1212)[0][left], "a frame")
        display.write("\fmine")
        assert process.wait().status == 0
    display.sync()
    assert lines(display)[0] == "mine"


def huge_png():
    whole = saved(Image.new("1", (8, 8)), "png")
    header = b"IHDR" + struct.pack(">II", 60000, 60000) + whole[24:29]
    return whole[:12] + header + struct.pack(">I", zlib.crc32(header)) + whole[33:]


def long_gif():
    frame = b"," + struct.pack("<4HB", 0, 0, 1, 1, 0) + b"\x02\x02\x44\x01\x00"
    return b"GIF89a" + struct.pack("<2H3B", 1, 1, 0x80, 0, 0) + bytes(6) + frame * 2001 + b";"


@pytest.mark.parametrize("picture, message", [
    (b"", "not a picture in a format that this system can load"),
    (b"Dear Sir or Madam,\n" * 9, "not a picture in a format that this system can load"),
    (encoded(DOTS, "L", 0, 255)[:-300], "damaged"),
    (encoded(DOTS, "L", 0, 255, "jpeg")[:-300], "damaged"),
    (animation()[:-30], "damaged"),
    (encoded(DOTS, "1", 0, 255, "ppm")[:-1], "damaged"),
    (huge_png(), "60000x60000 pixels, and the limit is 25 million"),
    (long_gif(), "the limit is 2000 frames"),
], ids=["empty", "text", "cut PNG", "cut JPEG", "cut GIF", "cut PBM", "huge", "long"])
def test_a_bad_picture_leaves_the_glass_as_it_was(vm, picture, message):
    display = vm[GP1184]
    display.write("\fas it was")
    assert message in refusal(vm, "show", display.node, stdin=picture)
    display.sync()
    assert lines(display)[0] == "as it was"


def test_what_cannot_be_shown(vm):
    assert "the limit is 32 MB" in refusal(vm, "show", vm[GP1184].node, "/dev/zero")
    assert "needs a graphic module" in refusal(vm, "show", vm[CU].node, "/dev/null")
    assert 'no font "Comic Nans"' in refusal(vm, "text", "--font=Comic Nans", vm[GP1184].node, "a")
    assert "only 2 lines fit" in refusal(vm, "text", vm[CU].node, "a\nb\nc")


def test_text_is_as_large_as_fits(vm):
    left, _, width, height = ink(run(vm, "text", GP1212, "HI"))
    assert height >= 62 and abs(2 * left + width - 256) <= 1
    left, _, width, _ = ink(run(vm, "text", GP1184, "--align=right", "Mm" * 5))
    assert width > 120 and left + width == 140


def test_small_text_has_strokes_of_one_dot(vm):
    rows = cropped(run(vm, "text", GP1184, "--size=10", "H"))
    assert sorted(map(sum, rows)) == [2] * (len(rows) - 1) + [len(rows[0])]


def test_scripts_are_shaped_and_ordered(vm):
    def drawn(text):
        return cropped(run(vm, "text", GP1212, "--size=30", text))

    # Lamed, the first letter, is the only tall one.
    hebrew = drawn("לםםם")
    assert hebrew[0].index(1) > len(hebrew[0]) * 0.7
    # Joined letters leave no empty column.
    assert all(map(any, zip(*drawn("سسس"))))
    assert drawn(unicodedata.normalize("NFD", "한글")) == drawn("한글")
    # The vowel and the tone mark stand on top of the consonant, and of each other.
    thai = drawn("ที่")
    assert len(thai) > 1.5 * len(thai[0])


def test_text_is_neither_markup_nor_an_escape(vm):
    _, _, width, _ = ink(run(vm, "text", GP1212, "--size=20", "<b>i</b>"))
    assert width > 80
    run(vm, "text", CU, "\033[2Ja\033[Ld\tb\r\n%s\u009b")
    assert lines(vm[CU]) == ["a b", "%s"]


@pytest.mark.parametrize("model, option, text, rows", [
    (M202, "--align=left", "Twenty columns are too few", ["Twenty columns are", "too few"]),
    (CU, "--align=right", "21°C", [" " * 36 + "21°C", ""]),
    (KH402, "--align=center", "ab\nabcd", [" " * 19 + "ab", " " * 18 + "abcd"]),
    (GP1184, "--align=left", "too small for\na system font", ["too small for", "a system font"]),
])
def test_plain_text(vm, model, option, text, rows):
    run(vm, "text", model, option, "-", stdin=text + "\n")
    assert lines(vm[model]) == rows


def test_text_that_does_not_fit_scrolls(vm):
    run(vm, "text", M202, "--speed=fast", "x" * 20 + "y" * 20 + "THE END")
    vm.wait_for(lambda: glass(vm, M202) and lines(vm[M202])[0].startswith("x" * 15 + "y"), "a step")
    run(vm, "clear", M202)


@pytest.mark.parametrize("model", WITH_GLYPHS)
def test_a_bar_has_a_step_for_each_column_of_dots(vm, model):
    """A graphic module's bar has a frame, and a character module's a dot in each empty cell."""
    dots = glass(vm, model)
    margin = 0 if model in CHARACTER else 2 if len(dots) < 32 else 6
    steps, row = len(dots[0]) - 2 * margin, 1 if model in CHARACTER else len(dots) // 2
    for wanted in 0, 1, 42, 43, 44, steps:
        inside = run(vm, "bar", model, 100 * wanted / steps)[row][margin:margin + steps]
        assert inside == [1] * wanted + [0] * (steps - wanted)


def test_dev_lcd_and_the_tty_name_their_displays(vm):
    lcd = next(display for display in vm.displays.values() if display.get("lcd") == "1")
    other = vm[CU if lcd.model != CU else M202]
    for name, display in ("/dev/lcd", lcd), (f"/dev/ttyVFD{other.index}", other):
        vfdctl(vm, "text", name, name, prefix=MEMBER)
        display.sync()
        assert name in "".join(display.module.text())


def test_text_that_fits_scrolls_on_request(vm):
    first = run(vm, "text", GP1184, "--scroll", "Hi")
    vm.wait_for(lambda: glass(vm, GP1184) != first, "a step")
    assert not lit(run(vm, "clear", GP1184))
    vm.wait_for(lambda: not running(vm), "the scroll's end")


def test_a_bar_with_a_label(vm):
    dots = run(vm, "bar", M202, "99.9%", "A label that is far too long")
    assert lines(vm[M202])[0] == "A label that is  99%" and sum(dots[10]) == 99
    dots = run(vm, "bar", GP1184, 25, "Volume")
    assert dots[12] == [1, 0] + [1] * 34 + [0] * 103 + [1] and shows(vm[GP1184], "Volume", "25%")


@pytest.mark.parametrize("model", WITH_GLYPHS)
def test_brightness_and_clear(vm, model):
    display, most = vm[model], LEVELS[model]
    display.write("\flit")
    run(vm, "brightness", model, "0%")
    assert display.module.dark
    for word, level in ("0.1%", 1), ("3", 3), ("100%", most):
        run(vm, "brightness", model, word)
        assert display.module.level == level
    assert f"from 0 to {most}" in refusal(vm, "brightness", display.node, most + 1, status=2)
    assert not lit(run(vm, "clear", model))


def set_time(vm, time):
    vm.run(["date", "-s", f"2031-01-02 {time}"])


@pytest.fixture
def all_glyphs(vm, model):
    with room_for_all_glyphs(vm[model]):
        yield


@pytest.mark.parametrize("model", CHARACTER)
def test_the_clock_has_digits_two_rows_high(vm, model, all_glyphs):
    set_time(vm, "20:47:00")
    run(vm, "clock", model, "--weekday")
    module = vm[model].module
    left = (module.width - 19) // 2

    def segments(column):
        """Top, middle and bottom; upper left and right; lower left and right."""
        upper, lower = ([module.glyph_at(column + x, y) for x in range(3)] for y in (0, 1))
        strokes = [upper[1][0], upper[1][6], lower[1][6], upper[0][3], upper[2][3], lower[0][3],
                   lower[2][3]]
        return "".join({0: "-", 0x1f: "#"}.get(stroke, "?") for stroke in strokes)

    assert [segments(left + x) for x in (0, 4, 8, 12)] == [
        "###-##-", "#-#####", "-#-##-#", "#---#-#"]
    assert lines(vm[model])[0].endswith(" Thu")
    assert not lit(run(vm, "clock", model, "--stop"))
    vm.wait_for(lambda: not running(vm), "the clock's end")


@pytest.mark.parametrize("model", [GP1184, GP1212])
def test_the_drawn_clock_keeps_time_until_the_text_is_cleared(vm, model):
    set_time(vm, "13:00:00")
    later = run(vm, "clock", model, "--12-hour")
    set_time(vm, "12:59:00")
    first = run(vm, "clock", model, "--12-hour")
    assert first != later and ink(first)[3] > len(first) / 2
    set_time(vm, "13:00:00")
    vm.wait_for(lambda: glass(vm, model) == later, "the next minute")
    vm[model].write("\f")
    vm.wait_for(lambda: not running(vm), "the clock's end")
    assert not lit(glass(vm, model))


@pytest.mark.parametrize("model", [CU])
def test_a_clock_in_the_foreground_leaves_no_stale_time(vm, model, all_glyphs):
    with vm.spawn(["/sbin/vfdctl", "clock", "--foreground", "--weekday", vm[CU].node]) as process:
        for day, name in (3, "Fri"), (4, "Sat"):
            vm.run(["date", "-s", f"2031-01-0{day}"])
            vm.wait_for(lambda: glass(vm, CU) and lines(vm[CU])[0].endswith(name), name)
        process.kill()
        assert process.wait().status == 0
    assert not lit(glass(vm, CU))


@pytest.mark.parametrize("model", CHARACTER)
def test_the_marquee_on_a_character_module(vm, model):
    display = vm[model]
    run(vm, "marquee", model, "The year of the bär")
    vm.wait_for(lambda: glass(vm, model) and 0 <= lines(display)[0].find("bär") < 15, "a step")
    assert not lit(run(vm, "marquee", model, "--stop"))
    vm.wait_for(lambda: not running(vm), "the marquee's end")


@pytest.mark.parametrize("model", [GP1184, GP1212])
def test_the_marquee_moves_accented_letters_to_the_left(vm, model):
    def columns(dots):
        return "".join("%016x" % int("".join(map(str, column)), 2) for column in zip(*dots))

    size = ["--size=32"] * (model == GP1212)
    word = columns(cropped(run(vm, "text", model, *size, "É")))
    run(vm, "marquee", model, "--speed=slow", "É É")
    places = []

    def moved():
        dots = glass(vm, model)
        _, top, _, height = ink(dots)
        if (place := columns(dots[top:top + height]).rfind(word)) >= 0:  # or it is half drawn
            places.append(place)
        return len(places) > 1 and 0 < places[-2] - places[-1] < 16 * 40

    vm.wait_for(moved, "a step")
    run(vm, "clear", model)
    vm.wait_for(lambda: not running(vm), "the marquee's end")


def test_the_module_s_own_marquee_ends_a_drawn_one(vm):
    display = vm[GP1212]
    vfdctl(vm, "marquee", display.node, "Café")
    drawn = vm.run("pgrep -x -r R,S,D vfdctl").out.strip()
    vfdctl(vm, "marquee", display.node, "Cafe")
    vm.wait_for(lambda: drawn not in vm.run("pgrep -x -r R,S,D vfdctl").out.split(), "its end")
    vm.pull()
    assert display.module.scrolling and display.module.scroll_text == ["Cafe"]
    vfdctl(vm, "marquee", "--stop", display.node)


@pytest.mark.parametrize("model", [M202, GP1184])
def test_a_marquee_is_cleared_after_its_passes(vm, model):
    vm[model].write("\fbefore")
    run(vm, "marquee", model, "--repeat=1", "--foreground", "once")
    assert not lit(glass(vm, model))


def test_a_character_module_s_screenshot(vm):
    vm[M202].write("\f\033[2;20HL")
    dots = screenshot(vm, M202)
    left, top, _, _ = ink(dots)
    assert left > len(dots[0]) * 19 / 20 and top > len(dots) / 2
    letter = cropped(dots)
    assert all(letter[-1]) and all(row[0] for row in letter) and not letter[0][-1]
    assert "cannot write" in refusal(vm, "screenshot", vm[M202].node, "/dev/full")


@pytest.mark.parametrize("model", [GP1184, GP1212])
def test_a_graphic_module_s_screenshot(vm, model):
    display = vm[model]
    dots = noise(display.module.width, display.module.height, 9)
    display.draw(dots)
    assert screenshot(vm, model) == dots
    # Text is in the driver's font and not the module's, so only its place is the same.
    display.write("\f\033[2;5HHELLO")
    text = screenshot(vm, model)
    assert ink(text) == pytest.approx(ink(display.module.dots()), abs=1)
    assert lit(screenshot(vm, model, "--scale=2")) == 4 * lit(text)
