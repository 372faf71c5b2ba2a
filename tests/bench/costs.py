# SPDX-License-Identifier: GPL-2.0
"""What each animation costs through the driver."""

from collections.abc import Sequence
from typing import NamedTuple

from vfdsim.modules import GP1212
from vfdvm import Display, Machine

from . import drawing
from .animations import PICTURES, TEXTS, Animation
from .planner import Planner
from .traffic import Cost, Meter, serial_seconds

REPAIR_SECONDS = 60  # the driver's default
STILL_PIECE = 35  # the bytes, beside a header, that the engine allows a repair's piece at 9600 baud

# It runs as one command, since the clock may race when nothing is running.
ONE_REPAIR = """
cd {debugfs}; sleep 1.1; read repairs <repairs; read bytes <bytes
echo 1 >{setting}; while [ $(cat bytes) = $bytes ]; do sleep 0.05; done
echo 0 >{setting}; while [ $(cat repairs) = $repairs ]; do sleep 0.5; done
echo $(($(cat repairs) - repairs))
"""


class Result(NamedTuple):
    floor: float  # the bytes of the picture, or the cells, that change in the mean frame
    frame: Cost  # the mean frame alone
    repair: Cost
    rate: int

    @property
    def most_frames(self) -> float:
        """How many the bus has time for in a second, beside the repairs."""
        return (1 - self.repair.seconds / REPAIR_SECONDS) / self.frame.seconds

    @property
    def cost(self) -> Cost:
        """The mean frame with its share of the repairs."""
        share = self.repair.per(REPAIR_SECONDS * min(self.rate, self.most_frames))
        return Cost(*map(sum, zip(self.frame, share)))


def repair(vm: Machine, display: Display) -> Cost:
    """One repair of what the display shows. Repairs are off before and after."""
    meter = Meter(display)
    count = vm.run(ONE_REPAIR.format(debugfs=display.debugfs,
                                     setting=f"{display.sysfs}/repair_seconds")).out
    vm.pull()
    return meter.take().per(int(count))


def result(shown: Sequence[Sequence[object]], cost: Cost, repaired: Cost, rate: int) -> Result:
    changes = sum(one != other for old, new in zip(shown, shown[1:])
                  for one, other in zip(old, new))
    frames = len(shown) - 1
    return Result(changes / frames, cost.per(frames), repaired, rate)


def planned(animation: Animation) -> Result:
    """On a GP1212A02A's serial line, by the planner without a machine."""
    module = GP1212()
    planner, sizes = Planner(module), []
    images = [drawing.image_of(each) for each in animation.pictures(module.width, module.height)]
    for image in images:
        sizes.append(planner.draw(image))
        if module.image() != image or module.errors:
            raise RuntimeError(f"frame {len(sizes)} is wrong: {module.errors}")
    frames, repaired = (Cost(size, 0, serial_seconds(module, size))
                        for size in (sum(sizes[1:]), sum(planner.repair(STILL_PIECE))))
    return result(images, frames, repaired, animation.rate)


def picture(vm: Machine, display: Display, animation: Animation) -> Result:
    dithered = animation is PICTURES["video"]
    display.write("\f")  # so that nothing is left of the last animation in the module's memory
    display.set("dither", int(dithered))
    meter, shown = Meter(display), []
    for frame in drawing.show(vm, display, animation.pictures(*drawing.size_of(display))):
        shown.append(drawing.glass(display))
        if len(shown) == 1:
            meter.take()
        if not dithered and shown[-1] != drawing.image_of(frame):
            raise RuntimeError(f"{display.name} shows the wrong dots in frame {len(shown)}")
    return result(shown, meter.take(), repair(vm, display), animation.rate)


def text(vm: Machine, display: Display, name: str) -> Result:
    meter, shown = Meter(display), []
    for screen in TEXTS[name].screens(*drawing.grid_of(display)):
        display.write(drawing.whole_screen(screen))
        shown.append("".join(screen))
        if len(shown) == 1:
            meter.take()
        if display.module.text() != screen:
            raise RuntimeError(f"{display.name} shows the wrong text in {name}")
    return result(shown, meter.take(), repair(vm, display), TEXTS[name].rate)
