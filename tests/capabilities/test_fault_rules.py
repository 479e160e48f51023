"""The fault rules, as functions of values and time."""

from dataclasses import replace

import pytest

from custom_components.multidrop.capabilities import Role
from custom_components.multidrop.capabilities.alarms.alarm import Fault
from custom_components.multidrop.capabilities.alarms.faults.evidence import evidence
from custom_components.multidrop.capabilities.alarms.faults.motor import Motor
from custom_components.multidrop.capabilities.alarms.faults.progress import (
    Progress,
    step,
)
from custom_components.multidrop.capabilities.alarms.faults.rules import Level
from custom_components.multidrop.capabilities.alarms.faults.values import Values

HEALTHY = {
    "temperature": 71,
    "heat_setpoint": 70,
    "cool_setpoint": 72,
    "airflow": 400,
    "airflow_setpoint": 400,
    "damper": 40,
    "valve": 0,
    "discharge_temperature": 56,
    "supply_temperature": 55,
    "run": 1,
    "run_status": 1,
}
DAY = 24 * 60


class Box:
    """A box in °F, which is looked at each minute."""

    def __init__(self, delays=(), **facts):
        self.progress, self.delays = Progress(), dict(delays)
        usual = {"fahrenheit": True, "airflow_unit": "cfm", "most_airflow": 1000}
        numbers = {Role(role): value for role, value in HEALTHY.items()}
        self.values = Values(numbers=numbers, **usual | facts)

    def after(self, minutes, **changes):
        """Change some points or facts now, and return the faults so much later."""
        numbers = dict(self.values.numbers)
        numbers |= {Role(r): changes.pop(r) for r in list(changes) if r in HEALTHY}
        known = {role: value for role, value in numbers.items() if value is not None}
        self.values = replace(self.values, numbers=known, **changes)
        for seconds in (0, *[60] * minutes):
            self.progress = step(
                self.progress, self.values, seconds, Fault, self.delays
            )
        return {kind for kind in Fault if self.progress.raised(kind)}

    def says(self, kind):
        return evidence(Fault(kind), self.progress, self.values, self.delays)


# fmt: off
CASES = {
    "too_warm": (10, {"temperature": 75}, {"temperature": 74.9}, "75 °F for 10 min, setpoint 72, damper 40%, valve 0%"),
    "too_cold": (10, {"temperature": 67}, {"temperature": 67.1}, "67 °F for 10 min, setpoint 70, damper 40%, valve 0%"),
    "low_airflow": (5, {"airflow": 279}, {"airflow": 280}, "279 cfm for 5 min, setpoint 400, damper 40%"),
    "airflow_offset": (10, {"fan": False, "airflow": 101}, {"airflow": 100}, "101 cfm for 10 min, fan off"),
    "leaking_damper": (10, {"damper": 0, "airflow_setpoint": 0, "airflow": 101}, {"airflow": 100}, "101 cfm for 10 min, damper 0%"),
    "leaking_valve": (15, {"discharge_temperature": 60}, {"discharge_temperature": 59.9}, "60 °F for 15 min, supply air 55, valve 0%"),
    "run_mismatch": (1, {"run_status": 0}, {"run": 0}, "Stopped for 1 min, commanded on"),
}
"""The minutes, the least fault, what is just short of it, and the evidence."""
# fmt: on
each_rule = pytest.mark.parametrize("kind", CASES)


@each_rule
def test_fault_is_raised_at_its_threshold_once_its_delay_is_up(kind):
    minutes, fault, almost, words = CASES[kind]
    box = Box()
    assert box.after(60, **fault | almost) == set()
    assert box.after(minutes - 1, **{"run": 1} | fault) == set()
    assert box.after(1) == {kind}
    assert box.says(kind) == words


@each_rule
@pytest.mark.parametrize("why", ["unknown", "overridden", "air handler"])
def test_rule_is_quiet_on_what_it_cannot_trust(kind, why):
    fault = CASES[kind][1]
    measured = [*fault][-1]
    change = {
        "unknown": {measured: None},
        "overridden": {"overridden": frozenset({Role(measured)})},
        "air handler": {"air_handler_in_alarm": True},
    }[why]
    assert Box().after(60, **fault | change) == set()


@each_rule
def test_only_what_shows_with_the_fan_off_is_raised_in_an_empty_zone(kind):
    expected = {kind} & {"airflow_offset", "run_mismatch"}
    assert Box(occupied=False).after(60, **CASES[kind][1]) == expected


def test_a_break_begins_the_delay_anew():
    box = Box()
    box.after(9, temperature=76)
    box.after(0, temperature=72)
    assert box.after(9, temperature=76) == set()


def test_fault_ends_only_with_some_margin_and_not_because_its_value_is_lost():
    box = Box()
    box.after(10, temperature=75)
    assert (
        box.after(5, temperature=74.1) == box.after(5, temperature=None) == {"too_warm"}
    )
    assert box.after(0, temperature=73.9) == set()


@pytest.mark.parametrize(
    ("kind", "mild", "bad"),
    [
        ("too_warm", {"temperature": 76.9}, {"temperature": 77}),
        ("low_airflow", {"airflow": 200}, {"airflow": 199}),
    ],
)
def test_worse_fault_is_more_urgent(kind, mild, bad):
    box = Box()
    box.after(30, **mild)
    assert box.progress.raised(kind) is Level.FAULT
    box.after(10, **bad)
    assert box.progress.raised(kind) is Level.URGENT


def test_celsius_has_its_own_figures():
    box = Box(fahrenheit=False)
    assert box.after(60, temperature=23.9, heat_setpoint=20, cool_setpoint=22) == set()
    assert box.after(10, temperature=24) == {"too_warm"}


@pytest.mark.parametrize(("setpoint", "wait"), [(67, 40), (50, 120)])
def test_zone_gets_ten_minutes_a_degree_to_reach_a_new_setpoint(setpoint, wait):
    box = Box()
    box.after(1)
    assert box.after(wait + 9, heat_setpoint=45, cool_setpoint=setpoint) == set()
    assert box.after(1) == {"too_warm"}


@pytest.mark.parametrize("idle", [{"occupied": False}, {"starting_early": True}])
def test_zone_gets_the_same_time_when_its_day_begins(idle):
    box = Box()
    assert box.after(180, temperature=66, **idle) == set()
    assert box.after(49, occupied=True, starting_early=False) == set()
    assert box.after(1) == {"too_cold"}


def test_setpoint_that_a_schedule_holds_is_trusted():
    box = Box(overridden=frozenset({Role.COOL_SETPOINT, Role.OCCUPIED}))
    assert box.after(10, temperature=80) == {"too_warm"}


@pytest.mark.parametrize("minutes", [2, 30])
def test_delay_of_the_measured_row_replaces_the_rules_own(minutes):
    box = Box({Role.TEMPERATURE: 60 * minutes, Role.COOL_SETPOINT: 0})
    assert box.after(minutes - 1, temperature=80) == set()
    assert box.after(1) == {"too_warm"}


def test_sensor_is_stuck_after_a_day_without_any_change():
    box = Box({Role.TEMPERATURE: 60})
    box.after(0, airflow=None, supply_temperature=None, discharge_temperature=None)
    box.after(DAY - 1)
    assert box.after(DAY - 1, temperature=71.01) == set()
    assert box.after(1) == {"stuck_sensor"}
    assert box.says("stuck_sensor") == "Temperature at 71 °F for 24 h"
    assert box.after(0, temperature=71) == set()


def test_no_airflow_over_a_weekend_is_no_stuck_sensor():
    box = Box(occupied=False, fan=False)
    others = dict.fromkeys(role for role in HEALTHY if "temperature" in role)
    box.after(2 * DAY, airflow=0, **others)
    assert box.after(2, occupied=True, fan=True) == set()


@pytest.mark.parametrize(("hours", "found"), [(7, True), (6, False)])
def test_full_demand_is_a_share_of_a_weeks_occupied_time(hours, found):
    box = Box()
    for _ in range(7):
        box.after(60 * hours, damper=96, occupied=True)
        box.after(60 * (10 - hours), damper=95)
        assert "full_demand" not in box.after(60 * 14 - 1, damper=100, occupied=False)
        box.after(1)
    assert ("full_demand" in box.after(1)) is found


def test_motor_counts_neither_its_first_sight_nor_unknown_time():
    motor, ran = Motor(), None
    for runs in (True, False, None, True, None, True):
        motor, ran = motor.after(10, ran=ran, runs=runs), runs
    assert (motor.seconds, motor.starts) == (20, 1)
