"""What a zone learns from its starts."""

import math

import pytest

from custom_components.multidrop.capabilities.points.early_start import Learned

ROOM = Learned(heat_setpoint=21, cool_setpoint=24)


@pytest.mark.parametrize(
    ("temperature", "lead"), [(18, math.inf), (None, math.inf), (20.6, 0), (23, 0)]
)
def test_zone_that_has_learned_nothing_takes_all_the_time_or_none(temperature, lead):
    assert ROOM.lead(temperature) == lead


def test_warming_and_cooling_are_learned_apart():
    learned = ROOM.after(18, 21, 3600)
    assert (learned.lead(16.7), learned.lead(27)) == (pytest.approx(4800), math.inf)
    learned = learned.after(26, 24, 1200)
    assert (learned.warming, learned.cooling) == (1200, 600)
    assert learned.after(19, 21, 3600).warming == 1500


def test_morning_without_heat_is_soon_forgotten():
    learned = ROOM.after(18, 17, 7200)
    for _ in range(7):
        learned = learned.after(18, 21, 3600)
    assert learned.warming == pytest.approx(1200, rel=0.1)
