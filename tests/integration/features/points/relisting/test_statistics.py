"""Long-term statistics go on when a list gives a running sensor a unit."""

from datetime import timedelta

from homeassistant.components.recorder import statistics
from homeassistant.components.recorder.models import StatisticMeanType
from homeassistant.helpers import issue_registry as ir
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
    do_adhoc_statistics,
)

from custom_components.multidrop.capabilities import PointList
from tests.clock import until
from tests.lists.n2 import open_list

pytestmark = pytest.mark.real_time


@pytest.fixture
def mock_recorder_before_hass(async_test_recorder):
    """The database must exist before Home Assistant does."""


async def settle(hass):
    for _ in range(2):
        await async_wait_recording_done(hass)
        units = hass.data.get("multidrop_statistics")
        await until(lambda: not (units and units._task) or units._task.done())  # noqa: B023


async def give(bus, *units):
    text = "Point,Unit\n" + "\n".join(f"AI {n},{u}" for n, u in enumerate(units, 1))
    rows = open_list(text.encode()).read().by_address()[None]
    bus.master.devices["1"].capability(PointList).apply(rows)
    await settle(bus.hass)


async def compiled(bus, period):
    """Compile the present five minutes or later ones, and return the two means."""
    hass, now = bus.hass, dt_util.utcnow()
    start = now.replace(minute=now.minute // 5 * 5, second=0, microsecond=0)
    start += timedelta(minutes=5 * period)
    do_adhoc_statistics(hass, start=start)
    await settle(hass)
    assert await hass.async_add_executor_job(statistics.validate_statistics, hass) == {}
    found = await hass.async_add_executor_job(
        statistics.statistics_during_period,
        *(hass, start, None, None, "5minute", None, {"mean"}),
    )
    ids = (bus.entity_id(1, key) for key in ("ai_1", "ai_2"))
    return [
        round(found[each][-1]["mean"], 1) if each in found else None for each in ids
    ]


async def test_statistics_follow_each_new_unit(recorder_mock, bus, caplog):
    await give(bus, "°F", "CFM")
    await compiled(bus, 0)
    assert await compiled(bus, 2) == [21.9, 400]
    await give(bus, "rpm", "in wc")
    assert await compiled(bus, 4) == [71.5, 400]
    assert "suppressed" not in caplog.text


async def test_statistics_that_had_stopped_go_on_after_a_start(
    recorder_mock, hass, bus
):
    entity_id = bus.entity_id(1, "ai_1")
    stuck = {
        "statistic_id": entity_id,
        "source": "recorder",
        "name": None,
        "has_sum": False,
        "mean_type": StatisticMeanType.ARITHMETIC,
        "unit_class": "unitless",
        "unit_of_measurement": None,
    }
    await give(bus, "°F")
    statistics.async_import_statistics(hass, stuck, [])
    await settle(hass)
    await hass.async_add_executor_job(statistics.update_statistics_issues, hass)
    assert ir.async_get(hass).async_get_issue("sensor", f"units_changed_{entity_id}")

    await bus.reload()
    await until(lambda: bus.state(1, "ai_1").startswith("21.9"))
    await settle(hass)
    assert not ir.async_get(hass).async_get_issue(
        "sensor", f"units_changed_{entity_id}"
    )
    assert await compiled(bus, 2) == [21.9, None]
