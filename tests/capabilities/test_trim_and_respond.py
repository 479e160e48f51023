"""Trim and respond, and the requests of a zone, by worked cases."""

from dataclasses import replace

import pytest

from custom_components.multidrop.capabilities import Role
from custom_components.multidrop.capabilities.points.trim_and_respond import (
    CoolingRequests,
    PressureRequests,
    TrimAndRespond,
    TrimSettingsError,
)
from custom_components.multidrop.capabilities.points.zone import Zone

DUCT = TrimAndRespond(
    first=120,
    lowest=40,
    highest=150,
    trim=-10,
    response=15,
    largest_response=32,
    ignored=2,
)
AIR = TrimAndRespond(
    first=18,
    lowest=12,
    highest=18,
    trim=0.1,
    response=-0.2,
    largest_response=-0.6,
    ignored=2,
)


@pytest.mark.parametrize(
    ("settings", "requests", "setpoints"),
    [
        (DUCT, [0, 3, 6, 2], [110, 115, 137, 127]),
        (DUCT, [9, 9, 0], [142, 150, 140]),
        (replace(DUCT, first=55), [0, 0, 3], [45, 40, 45]),
        (AIR, [0, 3, 9, 4, 2], [18, 17.9, 17.4, 17.1, 17.2]),
    ],
)
def test_worked_cases(settings, requests, setpoints):
    setpoint = settings.first
    assert [setpoint := settings.step(setpoint, [n]) for n in requests] == setpoints


def test_unknown_zones_ask_nothing_and_most_of_them_end_the_reset():
    assert DUCT.step(80, [3, None]) == 85
    assert DUCT.step(80, [3, None, None]) == 120


@pytest.mark.parametrize("wrong", [{"trim": 10}, {"trim": 0}, {"first": 200}])
def test_loop_that_could_only_run_away_is_refused(wrong):
    with pytest.raises(TrimSettingsError):
        replace(DUCT, **wrong)


def test_pressure_requests():
    requests = PressureRequests()
    for at, damper, flow, wanted, count in [
        (0, 95, 100, 100, 0),
        (10, 96, 100, 100, 1),
        (20, 85, 40, 100, 1),
        (30, 84, 40, 100, 0),
        (100, 99, 69, 100, 1),
        (159, 99, 49, 100, 1),
        (160, 99, 49, 100, 2),
        (219, 99, 49, 100, 3),
        (220, 99, 50, 100, 2),
        (221, 99, 70, 100, 1),
        (230, 99, 0, 0, 1),
        (400, 99, 0, 0, 1),
        (410, None, 0, 100, None),
    ]:
        zone = Zone(damper=damper, airflow=flow, airflow_setpoint=wanted)
        assert requests.count(zone, at) == count, at
    stale = Zone(damper=99, airflow_setpoint=100, unknown=frozenset({Role.AIRFLOW}))
    assert requests.count(stale, 500) is None


def test_cooling_requests():
    requests = CoolingRequests()
    for at, temperature, setpoint, damper, count in [
        (0, 23, 22, 50, 0),
        (10, 23, 22, 99, 1),
        (20, 19, 22, 99, 0),
        (100, 24, 22, 50, 0),
        (219, 25, 22, 50, 0),
        (220, 25, 22, 50, 2),
        (339, 25, 22, 50, 3),
        # 3 °C from a new setpoint: 27 minutes' wait, and then the 2 of any request.
        (1000, 24, 21, 99, 0),
        (2619, 24, 21, 99, 0),
        (2620, 24, 21, 99, 1),
        (2740, 24, 21, 99, 3),
        # 6 °C would be 54 minutes.
        (3000, 24, 18, 99, 0),
        (4800, 24, 18, 99, 1),
        (4900, None, 18, 99, None),
    ]:
        zone = Zone(
            temperature=temperature,
            cool_setpoint=setpoint,
            heat_setpoint=20,
            damper=damper,
        )
        assert requests.count(zone, at) == count, at


@pytest.mark.parametrize(("over", "count"), [(2.9, 0), (3, 2), (5, 3)])
def test_cooling_requests_in_fahrenheit(over, count):
    zone = Zone(temperature=22 + over / 1.8, cool_setpoint=22, fahrenheit=True)
    requests = CoolingRequests()
    assert [requests.count(zone, at) for at in (0, 120)] == [0, count]
