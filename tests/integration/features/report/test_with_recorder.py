"""What the report takes from Home Assistant's statistics, and what it adds to them."""

from datetime import timedelta

from homeassistant.components.recorder import statistics
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from custom_components.multidrop.features.alarms.feature import AlarmsFeature
from tests.clock import until
from tests.integration.building import MEMORY, Building
from tests.integration.zones import FAN, ZONE

pytestmark = pytest.mark.real_time


@pytest.fixture
def mock_recorder_before_hass(async_test_recorder):
    """The database must exist before Home Assistant does."""


async def test_zone_has_its_extremes_and_a_motor_its_sums(
    recorder_mock, hass, hass_storage, plug, add_bus, monkeypatch
):
    monkeypatch.setitem(MEMORY, "point_list", [*ZONE, *FAN])
    site = await Building.open(hass_storage, plug, add_bus)
    await until(lambda: site.state(1, "starts") == "0", within=60)
    sensor = site.get(1, "ai_1")
    unit = sensor.attributes["unit_of_measurement"]
    about = {"statistic_id": sensor.entity_id, "unit_of_measurement": unit}
    about |= {"source": "recorder", "name": None, "has_sum": False, "mean_type": 1}
    hour = dt_util.utcnow().replace(minute=0, second=0, microsecond=0)
    statistics.async_import_statistics(
        hass,
        about | {"unit_class": "temperature"},
        [{"start": hour - timedelta(days=1), "min": 16, "mean": 21, "max": 28}],
    )
    await async_wait_recording_done(hass)
    tallies = site.entry.runtime_data.feature(AlarmsFeature).tallies
    tallies.add(site.subentry_id(1), "warm", 3600)
    (zone,) = (await site.do("get_report"))["zones"]
    assert (zone["lowest"], zone["highest"], zone["unit"]) == (16, 28, unit)
    sums = await statistics.async_list_statistic_ids(hass, statistic_type="sum")
    assert {one["statistic_id"] for one in sums} >= {
        site.entity_id(1, key) for key in ("run_hours", "starts")
    }
