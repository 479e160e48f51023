"""The report of a period: as a response, a page and a workbook."""

import asyncio
from datetime import timedelta
from io import BytesIO
import time

from homeassistant.exceptions import ServiceValidationError
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import openpyxl
import probatio
import pytest
from pytest_homeassistant_custom_component.common import MockUser

from custom_components.multidrop.features.report import week
from tests.integration.building import row
from tests.integration.zones import open_zones

MARKUP = "=1+1 <script>alert(1)</script> {x}"


@pytest.fixture
async def site(hass_storage, plug, add_bus):
    return await open_zones(hass_storage, plug, add_bus)


def part(report, name, *columns):
    return [tuple(one[column] for column in columns) for one in report[name]]


async def test_hours_of_faults_zones_and_motors_outlive_a_reload(site):
    await site.warm(2)
    await site.warm(3, 68)
    await site.reload()
    await asyncio.sleep(110)
    await site.warm(3, 72)
    for runs in (0, 1):
        site.boxes[1].set("bo_1", runs)
        site.boxes[1].set("bi_2", runs)
        await asyncio.sleep(5)
    report = await site.do("get_report")
    assert part(report, "findings", "device_name", "kind", "hours") == [
        ("Device 2", "too_warm", 0.05),
        ("Device 3", "too_cold", 0.03),
    ]
    assert part(report, "zones", "device_name", "too_warm", "too_cold") == [
        ("Device 2", 0.06, 0),
        ("Device 3", 0, 0.04),
    ]
    assert part(report, "motors", "run_hours", "starts") == [(0.06, 1)]
    await site.reload()
    assert site.state(1, "starts") == "1"
    assert float(site.state(1, "run_hours")) == pytest.approx(0.065, abs=0.005)
    assert site.get(1, "run_hours").attributes["state_class"] == "total"


async def test_dates_and_a_target_narrow_it(site):
    await site.warm(2)
    await site.warm(3)
    today = dt_util.now().date()
    before, after = (str(today + timedelta(days=n)) for n in (-2, 1))

    async def faulty(**data):
        return part(await site.do("get_report", **data), "findings", "device_name")

    assert await faulty(until=before) == []
    assert len(await faulty(since=before, until=after)) == 2
    assert await faulty(device_id=site.device_id(3)) == [("Device 3",)]
    with pytest.raises(ServiceValidationError, match="begin before it ends"):
        await faulty(since=after, until=before)
    with pytest.raises(probatio.Invalid):
        await faulty(since="last week")


async def test_old_manual_overrides_silent_devices_and_frequent_alarms(
    site, hass_admin_user, monkeypatch
):
    async def override(address, **data):
        damper = site.entity_id(address, "ao_1")
        await site.do("override", hass_admin_user, entity_id=damper, value=10, **data)

    loop = asyncio.get_running_loop()
    origin = time.time() - loop.time()
    monkeypatch.setattr(time, "time", lambda: origin + loop.time())
    monkeypatch.setattr(week, "DAY", 40)
    await override(1, priority=3)
    await override(2)
    await asyncio.sleep(40)
    await override(3)
    for value in (1, 0, 1, 0, 1):
        site.boxes[2].set("bi_3", value)
        await asyncio.sleep(2)
    site.trunk.silent.add(3)
    await asyncio.sleep(10)
    report = await site.do("get_report", until=dt_util.now() + timedelta(days=2))
    assert part(report, "overrides", "device_name", "name", "value", "by") == [
        ("Device 2", "Damper", 10, hass_admin_user.name)
    ]
    assert part(report, "silent", "device_name", "active") == [("Device 3", True)]
    assert part(report, "alarms", "kind", "times") == [("alarm", 3), ("silent", 1)]


async def test_handover_says_what_each_controller_would_lose(hass, site):
    await site.list_points(1, row("ai_2", name="Supply air", high_limit=60))
    await site.call("multidrop.override", 2, "ao_1", value=10)
    hass.states.async_set("schedule.office", "on", {"friendly_name": "Office hours"})
    hold = {"entity_id": site.entity_id(3, "bi_1"), "value": 1}
    automation = {
        "alias": "Occupancy",
        "triggers": {"trigger": "state", "entity_id": "schedule.office"},
        "actions": {"action": "multidrop.override", "data": hold},
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    report = await site.do("get_report")
    assert part(report, "buses", "bus", "port", "line", "devices") == [
        ("Test bus", site.port.url, "9600 8N1", 3)
    ]
    assert part(report, "schedules", "name", "follows", "devices") == [
        ("Occupancy", ["Office hours"], ["Device 3"])
    ]
    assert [
        {what: which for what, which in device["loses"].items() if which}
        for device in report["devices"]
    ] == [
        {"limits": ["Supply air"]},
        {"overrides": ["Damper"], "fault_rules": 4},
        {"automations": ["Occupancy"], "fault_rules": 4},
    ]


async def test_names_stay_text_in_the_page_and_the_workbook(site, hass_client_no_auth):
    await site.rename(2, MARKUP)
    await site.warm(2)
    report, client = await site.do("get_report"), await hass_client_no_auth()
    page = await (await client.get(report["page"])).text()
    assert "<script" not in page
    assert "=1+1 &lt;script&gt;alert(1)&lt;/script&gt; {x}" in page
    assert "76 °F for 20 s, setpoint 72, damper 50%" in page
    assert "report_" not in page
    data = await (await client.get(report["workbook"])).read()
    book = openpyxl.load_workbook(BytesIO(data))
    name, kind, hours = book["Faults"][2][:3]
    assert (name.value, name.data_type, kind.value) == (MARKUP, "s", "Too warm")
    assert (hours.data_type, book["Points"].max_row) == ("n", 11)
    assert (await client.get(report["page"].partition("&authSig")[0])).status == 401


async def test_it_holds_only_what_its_reader_may_see(
    hass, site, hass_read_only_user, hass_client_no_auth
):
    await site.warm(2)
    report = await site.do("get_report", hass_read_only_user)
    assert (len(report["findings"]), part(report, "buses", "port")) == (1, [(None,)])
    client = await hass_client_no_auth()
    assert site.port.url not in await (await client.get(report["page"])).text()
    stranger = MockUser().add_to_hass(hass)
    report = await site.do("get_report", stranger)
    assert report["findings"] == report["devices"] == []
    assert "Device 2" not in await (await client.get(report["page"])).text()


async def test_what_was_not_watched_is_no_good_news(hass, site):
    async def summary(**data):
        return " ".join((await site.do("get_report", **data))["summary"])

    await asyncio.sleep(60)
    assert (await summary()).endswith("comfort. Zones and motors in use: 3.")
    assert (await summary(until="2020-01-01")).startswith("No zone or motor was seen")
    await hass.config_entries.async_unload("trunk")
    assert (await summary()).startswith("These buses are not running")
