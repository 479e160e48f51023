"""Whether the fault rules name what is planted in our own model of a building.

Weeks go straight from the model to the library, with a reading of each point a minute.
An afternoon goes over a simulated N2 trunk, with its deadbands and its limit of messages.
"""

import asyncio
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
import math
from random import Random
from typing import override

from benchmarks.fake_clock import use_fake_clock
from benchmarks.measures import Figures
from benchmarks.rig import wired
from custom_components.multidrop.capabilities import PointId, PointList, PointRow
from custom_components.multidrop.capabilities.alarms.alarm_list import AlarmList
from custom_components.multidrop.capabilities.alarms.faults.watch import Faults
from custom_components.multidrop.core import (
    Capability,
    Device,
    Driver,
    Master,
    Point,
)
from custom_components.multidrop.core.model.device import DeviceConfig
from custom_components.multidrop.protocols import BUILT_IN
from multidrop_tools.simulators import building as model
from multidrop_tools.simulators.building import AIR_HANDLER, DAY, HOUR, Building

SEEDS = (1, 2, 3)
MINUTE, WEEK = 60.0, 7 * DAY
STEP = 30.0
DELAYS = {
    "too_warm": 10 * MINUTE,
    "too_cold": 10 * MINUTE,
    "low_airflow": 5 * MINUTE,
    "airflow_offset": 10 * MINUTE,
    "leaking_damper": 10 * MINUTE,
    "leaking_valve": 15 * MINUTE,
    "run_mismatch": MINUTE,
    "stuck_sensor": DAY,
    "full_demand": WEEK,
}
QUICK = tuple(kind for kind, delay in DELAYS.items() if delay < DAY)
_N2 = next(plugin for plugin in BUILT_IN if plugin.key == "n2")

_SYMPTOMS: dict[str, Callable[[Building, model.Box], bool]] = {
    "too_warm": lambda _, b: b.temperature >= b.cool_setpoint + 3,
    "too_cold": lambda _, b: b.temperature <= b.heat_setpoint - 3,
    "low_airflow": lambda _, b: b.airflow < 0.7 * b.airflow_setpoint,
    "leaking_damper": lambda _, b: b.damper < 0.5,
    "leaking_valve": lambda all_, b: b.valve < 0.5 and b.discharge >= all_.supply + 5,
}
"""By the model's true values, while it is occupied and its fan runs."""


@dataclass(slots=True)
class Planted:
    """A fault, and what became of it. Times are the model's."""

    kind: str
    address: int
    at: float
    began: bool = False
    shows_since: float | None = None
    took: float = math.inf
    """From when it showed to its alarm, as a multiple of the rule's delay."""
    settled: bool = False

    def shows(self, building: Building) -> bool:
        """Return whether the fault has its effect now."""
        if self.kind == "airflow_offset":
            return not building.commanded
        if symptom := _SYMPTOMS.get(self.kind):
            running = building.occupied and building.running
            return running and symptom(building, building.boxes[self.address])
        return True

    def follow(self, building: Building, alarms: AlarmList) -> None:
        """Plant it when it is due, see whether it is named in time, and repair it."""
        if self.settled or building.time < self.at:
            return
        if not self.began:
            # A zone rightly gets two hours to reach a new setpoint.
            turned = building.dial_turned.get(self.address, -math.inf)
            if self.kind.startswith("too_") and building.time < turned + 2 * HOUR:
                return
            self.began = True
            building.plant(self.kind, self.address)
        if self.shows(building):
            self.shows_since = self.shows_since or building.time
        elif self.kind not in alarms.open:
            self.shows_since = None
        lasted = (building.time - (self.shows_since or building.time)) / DELAYS[
            self.kind
        ]
        if self.kind in alarms.open:
            self.took, self.settled = lasted, True
        self.settled |= lasted > 3
        if self.settled:
            building.repair(self.address)


def plan(
    building: Building,
    seed: int,
    kinds: Sequence[str],
    days: int,
    hours: tuple[float, float] = (9, 13),
) -> list[Planted]:
    """Give each fault a box of its own, and a time in these hours of some day."""
    random = Random(seed)
    boxes = iter(random.sample(list(building.boxes), len(building.boxes)))
    planted = []
    for kind in kinds:
        # A broken belt hides all else, so it comes after the others of its day.
        is_belt = kind == "run_mismatch"
        hour = random.uniform(hours[1] + 1, 17.5) if is_belt else random.uniform(*hours)
        at = random.randrange(days) * DAY + hour * HOUR
        planted.append(Planted(kind, AIR_HANDLER if is_belt else next(boxes), at))
    return planted


class _Listed(PointList):
    types: Mapping[str, range] = {}

    @override
    def known(self) -> Iterable[PointId]:
        return ()


class _Unwired(Driver):
    answers = False

    def __init__(self, device: Device) -> None:
        super().__init__(device)
        self._list = _Listed(device)

    @override
    def points(self) -> Iterable[Point]:
        return ()

    @override
    def capabilities(self) -> Iterable[Capability]:
        return (self._list,)


def _rows(points: Mapping[str, str]) -> Iterable[PointRow]:
    units = {"temperature": "°F", "setpoint": "°F", "damper": "%", "valve": "%"}
    for key, role in points.items():
        kind, number = key.split("_")
        unit = "ft³/min" if "airflow" in role else units.get(role.split("_")[-1])
        yield PointRow(type=kind, number=int(number), role=role, unit=unit)


def _watch(master: Master, building: Building) -> tuple[Faults, dict[int, AlarmList]]:
    faults, lists = Faults(master), {}
    for address in (AIR_HANDLER, *building.boxes):
        device = master.add(DeviceConfig(address=str(address), name=str(address)))
        points = device.capability(PointList)
        assert points
        if address == AIR_HANDLER:
            points.apply(_rows(model.AIR_HANDLER_POINTS))
        else:
            points.apply(_rows(model.BOX_POINTS))
            points.serve_from(str(AIR_HANDLER))
        lists[address] = AlarmList(device, lambda: None, lambda _: None)
        faults.add(lists[address])
    return faults, lists


async def _run(
    master: Master,
    building: Building,
    planted: Sequence[Planted],
    seconds: float,
    show: Callable[[], None],
    step: float,
) -> list[tuple[int, str]]:
    """Return the alarms on devices that had no fault. It goes on for the slow faults."""
    faults, lists = _watch(master, building)
    wrong, end = set(), building.time + seconds
    last = max((p.at + DAY + 2 * DELAYS[p.kind] for p in planted), default=end)
    while building.time < end or (
        building.time < last and not all(p.settled for p in planted)
    ):
        building.step(step)
        show()
        for one in planted:
            one.follow(building, lists[one.address])
        faulty = {one.address for one in planted if one.began}
        wrong |= {(a, k) for a in lists.keys() - faulty for k in lists[a].open}
        await asyncio.sleep(step)
    for device in list(faults.watches):
        faults.remove(device)
    return sorted(wrong)


async def unwired(
    building: Building, planted: Sequence[Planted], seconds: float
) -> list[tuple[int, str]]:
    """Run the model against the library alone."""
    master = Master("", replace(_N2, driver=_Unwired, bus_driver=None))

    def show() -> None:
        for address, device in master.devices.items():
            if address == str(AIR_HANDLER) or not building.time % MINUTE:
                for key, value in building.readings(int(address)).items():
                    device.report(key, value)

    try:
        return await _run(master, building, planted, seconds, show, STEP)
    finally:
        await master.close()


def _figures(planted: Sequence[Planted], wrong: Sequence[object]) -> Figures:
    return {
        "planted": len(planted),
        "missed": sum(one.took > 2 for one in planted),
        "slowest": min(max(one.took for one in planted), 99),
        "wrong": len(wrong),
        "each": ", ".join(f"{one.kind} {one.took:.2f}" for one in planted),
        "which_wrong": ", ".join(map(str, wrong)),
    }


async def healthy_weeks(seeds: Sequence[int] = SEEDS) -> Figures:
    """Run a week without faults for each seed."""
    use_fake_clock()
    wrong = [
        alarm for seed in seeds for alarm in await unwired(Building(seed), (), WEEK)
    ]
    return {"wrong": len(wrong), "which_wrong": ", ".join(map(str, wrong))}


async def faulty_weeks(seeds: Sequence[int] = SEEDS) -> Figures:
    """Plant every kind of fault for each seed."""
    use_fake_clock()
    planted, wrong = [], []
    for seed in seeds:
        building = Building(seed)
        planted += (own := plan(building, seed, list(DELAYS), days=4))
        wrong += await unwired(building, own, WEEK)
    return _figures(planted, wrong)


async def faults_on_n2() -> Figures:
    """Plant the quick faults on a trunk of 34 controllers, on a Monday from 3 pm."""
    use_fake_clock()
    building = Building(SEEDS[0], start=15 * HOUR)
    building.step(STEP)
    planted = plan(building, SEEDS[0], QUICK, days=1, hours=(15.5, 16))
    trunk = building.trunk()
    async with wired(trunk) as wire:
        wire.line.on_frame = lambda *_: None
        wire.line.faults.piece = 256
        master = Master(wire.port.url, _N2)
        running = asyncio.create_task(master.run())
        try:
            wrong = await _run(
                master, building, planted, 0, lambda: building.show_on(trunk), 10.0
            )
        finally:
            await master.close()
            running.cancel()
    return _figures(planted, wrong)
