"""What the fault rules make of points as lists really give them."""

import asyncio

import pytest

from custom_components.multidrop.capabilities.alarms.faults.points import RolePoints
from tests.integration.building import row


async def read(site, *points):
    """Take each point's key, its value in the controller, and its row's cells."""
    for key, value, _ in points:
        site.boxes[1].set(key, value)
    await site.list_points(1, *(row(key, **cells) for key, _, cells in points))
    await asyncio.sleep(10)
    return RolePoints(site.master.devices["1"]).read()


@pytest.mark.parametrize(
    ("zone", "unit", "setpoint", "its_unit", "expected"),
    [
        (72, "°F", 20, "°C", (True, 68)),
        (22, "°C", 68, "°F", (False, 20)),
        (72, None, 68, None, (True, 68)),
        (22, None, 20, None, (False, 20)),
    ],
)
async def test_temperatures_come_in_one_unit(
    site, zone, unit, setpoint, its_unit, expected
):
    values = await read(
        site,
        ("ai_1", zone, {"role": "temperature", "unit": unit}),
        ("adf_1", setpoint, {"role": "setpoint", "unit": its_unit}),
    )
    assert values.numbers["heat_setpoint"] == values.numbers["cool_setpoint"]
    assert (values.fahrenheit, values.numbers["heat_setpoint"]) == expected


async def test_airflows_come_in_one_unit_and_a_damper_in_percent(site):
    values = await read(
        site,
        ("ai_2", 90, {"role": "airflow", "unit": "L/s"}),
        ("adf_1", 360, {"role": "airflow_setpoint", "unit": "m³/h"}),
        ("ao_1", 5, {"role": "damper", "unit": "V", "maximum": 10}),
    )
    assert values.numbers == pytest.approx(
        {"airflow": 90, "airflow_setpoint": 100, "damper": 50}
    )


@pytest.mark.parametrize(
    ("states", "occupied"),
    [((), True), (((0, "Occupied"), (1, "Unoccupied")), False)],
)
async def test_words_of_a_list_say_which_way_round_occupancy_is(site, states, occupied):
    values = await read(site, ("bi_3", 1, {"role": "occupied", "states": states}))
    assert values.occupied is occupied


async def test_a_change_within_the_deadband_counts(site):
    cells = {"role": "temperature", "unit": "°C", "deadband": 1}
    await read(site, ("ai_1", 70, cells))
    values = await read(site, ("ai_1", 70.25, cells))
    assert (float(site.state(1, "ai_1")), values.numbers) == (
        70,
        {"temperature": 70.25},
    )
