"""A simple thermal model of an air handler and its VAV boxes, in which to plant faults.

It is our own model, and no real building was measured for it. Each zone is one heat
capacity. It works in °F and ft³/min, and its time begins on a Monday at midnight.
"""

from dataclasses import dataclass, field
import math
from random import Random

from multidrop_tools.simulators import n2

HOUR, DAY = 3600.0, 86400.0
AIR_HANDLER = 1
"""Its address. The boxes follow."""
MOST_AIRFLOW = 1000.0
SUPPLY = 55.0

AIR_HANDLER_POINTS = {"ai_1": "supply_temperature", "bi_1": "run_status", "bo_1": "run"}
BOX_POINTS = {
    "ai_1": "temperature",
    "ai_2": "airflow",
    "ai_3": "discharge_temperature",
    "bi_1": "occupied",
    "ao_1": "damper",
    "ao_2": "valve",
    "adf_1": "heat_setpoint",
    "adf_2": "cool_setpoint",
    "adf_3": "airflow_setpoint",
}
"""The role of each point, by its key."""

_LEAKS_IN = 20.0
"""Hours in which a zone without air loses most of its lead over the outdoors."""
_AIR_CHANGES = 0.55
"""The share of the way to the discharge temperature in an hour, at the most airflow."""
_STROKE = 90.0
"""Seconds of a damper from shut to open."""


def _within(value: float, low: float = 0.0, high: float = 1.0) -> float:
    return min(max(value, low), high)


@dataclass(slots=True)
class Box:
    """A zone, with a damper and a reheat valve under proportional control."""

    load: float
    """What people and the sun add at noon, in °F an hour."""
    temperature: float = 71.0
    dial: float = 72.0
    heat_setpoint: float = 70.0
    cool_setpoint: float = 74.0
    airflow_setpoint: float = 0.0
    airflow: float = 0.0
    damper: float = 0.0
    valve: float = 0.0
    discharge: float = 71.0
    faults: set[str] = field(default_factory=set)
    """By the kinds of alarm that should name them."""
    frozen: float | None = None

    def step(self, building: Building, seconds: float) -> None:
        """Control the box, and let the zone follow."""
        faults, day = self.faults, building.is_day
        self.heat_setpoint = self.dial - 2 if day else 62.0
        self.cool_setpoint = self.dial + 2 if day else 82.0
        cooling = _within((self.temperature - self.cool_setpoint + 1) / 2)
        heating = _within((self.heat_setpoint + 1 - self.temperature) / 2)
        share = max(0.2 * day, cooling, 0.45 * heating)
        self.airflow_setpoint = share * MOST_AIRFLOW * building.commanded
        self.valve = 100 * heating * building.commanded

        leak = 0.5 * MOST_AIRFLOW * ("leaking_damper" in faults)
        wide_open = 1.25 * MOST_AIRFLOW
        if "low_airflow" in faults:
            wide_open = 0.05 * MOST_AIRFLOW
        elif "full_demand" in faults:
            wide_open = 0.85 * self.airflow_setpoint + 1
        wanted = 100 * _within((self.airflow_setpoint - leak) / wide_open)
        most = 100 * seconds / _STROKE
        self.damper += _within(wanted - self.damper, -most, most)
        self.airflow = (leak + wide_open * self.damper / 100) * building.running

        aim = (
            building.supply + 1.5 + 0.5 * self.valve + 12 * ("leaking_valve" in faults)
        )
        aim, lag = (aim, 60) if self.airflow > 30 else (self.temperature, 600)
        self.discharge += (aim - self.discharge) * (1 - math.exp(-seconds / lag))
        gain = (
            (building.outdoors - self.temperature) / _LEAKS_IN
            + self.load * building.busy
            + _AIR_CHANGES
            * self.airflow
            / MOST_AIRFLOW
            * (self.discharge - self.temperature)
            + 18 * (("too_warm" in faults) - ("too_cold" in faults))
        )
        self.temperature += gain * seconds / HOUR


class Building:
    """It is occupied from 7 to 18 on weekdays, and its fan starts an hour sooner."""

    def __init__(self, seed: int, boxes: int = 33, start: float = 0.0) -> None:
        """Choose the season and each zone's load by the seed."""
        self._random = random = Random(seed)
        self.time = start
        self.mean_outdoors = self.outdoors = random.uniform(30, 85)
        self.boxes = {
            AIR_HANDLER + 1 + n: Box(load=random.uniform(1.5, 5)) for n in range(boxes)
        }
        self.dial_turned = dict.fromkeys(self.boxes, -math.inf)
        self.belt_broken = self.commanded = self.running = False
        self.is_day = self.occupied = False
        self.supply, self.busy = 70.0, 0.0

    def plant(self, kind: str, address: int) -> None:
        """Give a device the fault that this kind of alarm should name."""
        if kind == "run_mismatch":
            self.belt_broken = True
            return
        box = self.boxes[address]
        box.faults.add(kind)
        if kind == "stuck_sensor":
            box.frozen = round(box.temperature, 1)

    def repair(self, address: int) -> None:
        """End the faults of a device."""
        if box := self.boxes.get(address):
            box.faults.clear()
            box.frozen = None
        else:
            self.belt_broken = False

    def step(self, seconds: float) -> None:
        """Let a short time pass."""
        self.time += seconds
        day, hour = divmod(self.time / HOUR, 24)
        self.is_day = day % 7 < 5 and 6 <= hour < 18
        self.occupied = self.is_day and hour >= 7
        self.busy = self.occupied * math.sin(math.pi * (hour - 5) / 15)
        self.outdoors = self.mean_outdoors + 9 * math.sin(math.tau * (hour - 9) / 24)
        # At night the fan runs only to keep the zones between their wider setpoints.
        margin = 0 if self.commanded else 1.5
        self.commanded = self.is_day or any(
            not 62 - margin < box.temperature < 82 + margin
            for box in self.boxes.values()
        )
        self.running = self.commanded and not self.belt_broken
        aim, lag = (SUPPLY, 120) if self.running else (70, 1800)
        self.supply += (aim - self.supply) * (1 - math.exp(-seconds / lag))
        for address, box in self.boxes.items():
            # About twice a week, somebody turns each dial.
            turned = self.occupied and self._random.random() < seconds / DAY
            if turned and not box.faults:
                box.dial = self._random.randint(68, 76)
                self.dial_turned[address] = self.time
            box.step(self, seconds)

    def readings(self, address: int) -> dict[str, float]:
        """Return what a controller's sensors say, with their noise, by key."""
        noise = self._random.uniform
        if address == AIR_HANDLER:
            values = [
                round(self.supply + noise(-0.3, 0.3), 1),
                self.running,
                self.commanded,
            ]
            return dict(zip(AIR_HANDLER_POINTS, values, strict=True))
        box = self.boxes[address]
        airflow = box.airflow * noise(0.95, 1.05) + 150 * (
            "airflow_offset" in box.faults
        )
        values = [
            box.frozen or round(box.temperature + noise(-0.1, 0.1), 1),
            round(airflow),
            round(box.discharge + noise(-0.3, 0.3), 1),
            self.occupied,
            *map(round, (box.damper, box.valve, box.heat_setpoint, box.cool_setpoint)),
            round(box.airflow_setpoint),
        ]
        return dict(zip(BOX_POINTS, values, strict=True))

    def trunk(self) -> n2.Trunk:
        """Return its controllers. `show_on` brings them up to date."""
        addresses = (AIR_HANDLER, *self.boxes)
        return n2.Trunk({a: n2.Controller(self.readings(a)) for a in addresses})

    def show_on(self, trunk: n2.Trunk) -> None:
        """Put the readings in the controllers."""
        for address, controller in trunk.devices.items():
            for key, value in self.readings(address).items():
                controller.set(key, value)
