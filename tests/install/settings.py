# SPDX-License-Identifier: GPL-2.0
"""vfdctl get and set, beside real udev. These run wherever the tests of living.py do."""

import re

import pytest

from install.living import VIDEO, plug, shows_what_is_written, unplug

SAVED = "/etc/vfd/displays"


def value(vm, name, setting):
    return vm.run(["vfdctl", "get", vm[name].node, setting]).out.removesuffix("\n")


def change(vm, name, *words):
    return vm.run(["vfdctl", "set", vm[name].node, *words], check=False)


def replug(vm, *names):
    unplug(vm, *vm.displays)
    plug(vm, *names)


class Settings:
    @pytest.fixture(autouse=True)
    def leave_nothing_saved(self, vm):
        yield
        vm.run(f"rm -rf {SAVED}")

    def test_every_setting_comes_back_after_a_replug_and_has_a_default(self, vm):
        wanted = {"brightness": "2", "label": "my \"den\" $HOME", "farewell": "Bye # now",
                  "idle_seconds": "600", "font": "8x16", "rotation": "180", "invert": "1",
                  "dither": "1", "threshold": "7", "charset": "cp1251", "scroll_step_ms": "70",
                  "repair_seconds": "5", "wait_percent": "150", "plain": "1",
                  "proven": "text-box"}
        plug(vm, "left")
        before = vm.run("vfdctl get").out
        assert [line.split()[0] for line in before.splitlines()[1:]] == list(wanted)
        for setting, text in wanted.items():
            result = change(vm, "left", setting, text)
            assert result.status == 0, result.err
        replug(vm, "left")
        assert {setting: value(vm, "left", setting) for setting in wanted} == wanted
        assert vm.run("vfdctl get").out.count(" yes ") == len(wanted)
        for setting in wanted:
            vm.run(["vfdctl", "set", "--default", setting])
        assert vm.run("vfdctl get").out == before

    def test_the_group_video_sets_but_does_not_save(self, vm):
        plug(vm, "left")
        assert "not saved" in vm.run([*VIDEO, "vfdctl set Font 8X16"]).err
        assert value(vm, "left", "font") == "8x16" and not vm.exists(SAVED)

    @pytest.mark.parametrize("words, message", [
        (["rotation", "180"], "shows only characters"), (["colour", "red"], "no setting"),
        (["brightness", "9"], "from 0 to 5"), (["label", "a\033b"], "control characters"),
        (["charset", "klingon"], "an encoding such as"), (["idle_seconds"], "needs a value")])
    def test_a_refusal_is_a_sentence_and_saves_nothing(self, vm, words, message):
        plug(vm, "till")
        result = change(vm, "till", *words)
        assert result.status and message in result.err and not vm.exists(SAVED)

    def test_two_modules_keep_their_own_settings_in_either_order(self, vm):
        plug(vm, "left", "right")
        change(vm, "left", "label", "one")
        for order in ("right", "left"), ("left", "right"):
            replug(vm, *order)
            assert (value(vm, "left", "label"), value(vm, "right", "label")) == ("one", "")

    def test_the_only_module_keeps_its_settings_in_another_socket(self, vm):
        plug(vm, "left")
        change(vm, "left", "font", "8x16")
        replug(vm, "right")
        assert value(vm, "right", "font") == "8x16"
        plug(vm, "left")
        assert (value(vm, "left", "font"), value(vm, "right", "font")) == ("8x16", "6x8")

    def test_the_links_follow_a_label_that_stays_text(self, vm):
        plug(vm, "left")
        change(vm, "left", "label", "../a b;$(c)")
        assert sorted(vm.glob("/dev/vfd/*")) == [
            f"/dev/vfd/_._a_b___c_{suffix}"
            for suffix in ("", "-bottom", "-fb", "-raw", "-top", "-tty")]
        change(vm, "left", "label", "den")
        shows_what_is_written(vm, "left", "/dev/vfd/den")
        assert all(path.startswith("/dev/vfd/den") for path in vm.glob("/dev/vfd/*"))

    def test_a_mistake_in_the_file_costs_only_its_line(self, vm):
        plug(vm, "left")
        change(vm, "left", "font", "8x16")
        (path,) = vm.glob(f"{SAVED}/*")
        vm.put(path, "\ufeffFONT = '12X24'\r\nrotation=90\r\nexport Idle-Seconds=900 # a while")
        replug(vm, "left")
        assert (value(vm, "left", "font"), value(vm, "left", "idle_seconds")) == ("12x24", "900")
        assert re.search(f"{re.escape(path)}, line 2: .*180", vm.run("vfdctl list").err)
        change(vm, "left", "font", "8x16")
        assert vm.read(path) == "font=8x16\nrotation=90\nexport Idle-Seconds=900 # a while\n"
        unplug(vm, "left")
        assert f"{path} is not connected" in vm.run("vfdctl list", check=False).err

    def test_brightness_takes_a_change(self, vm):
        plug(vm, "till")
        for word, level in ("2", 2), ("+1", 3), ("+9", 5), ("-1", 4), ("-10%", 3), ("-100%", 0):
            vm.run([*VIDEO, f"vfdctl brightness {word}"])
            assert value(vm, "till", "brightness") == str(level)
