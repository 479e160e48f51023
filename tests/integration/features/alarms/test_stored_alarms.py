"""Alarms on disk: a row for each, from 0.2 too, and shelves that ignore the wall clock."""

import asyncio
from datetime import datetime
import time

import pytest

from multidrop_tools.simulators import n2
from tests.disk import damage, stored
from tests.integration.building import MEMORY, Building

DAY = 86400


@pytest.fixture
def set_clock(monkeypatch):
    """Return what sets the wall clock off. It then runs with the loop."""
    real = time.time()

    def set_clock(off):
        loop = asyncio.get_running_loop()
        origin = real + off - loop.time()
        monkeypatch.setattr(time, "time", lambda: origin + loop.time())

    return set_clock


@pytest.mark.parametrize("reload", [False, True])
@pytest.mark.parametrize("off", [DAY, -DAY])
async def test_shelf_keeps_its_length_when_the_clock_is_set(
    site, set_clock, off, reload
):
    site.boxes[1].set("bi_3", 1)
    await site.becomes("bus", "open_alarms", "1")
    await site.call("multidrop.shelve_alarm", 1, "bi_3", duration=60)
    set_clock(off)
    await asyncio.sleep(35)
    if reload:
        await site.reload()
    ((until,),) = await site.listed("shelved", "shelved_until")
    assert 20 < datetime.fromisoformat(until).timestamp() - time.time() < 26
    await site.becomes("bus", "open_alarms", "1", within=26)


async def test_damaged_alarm_costs_no_other(hass, site):
    site.boxes[1].set("bi_3", 1)
    site.boxes[1].set("ai_1", 95)
    await site.becomes("bus", "open_alarms", "2")
    await site.do("accept_alarm", device_id=site.device_id(1), note="Seen")
    await hass.config_entries.async_unload("trunk")
    damage(hass, "trunk", "1", "alarms", "ai_1")
    await hass.config_entries.async_setup("trunk")
    await asyncio.sleep(3)
    assert await site.listed("alarms", "point", "note") == [
        ("ai_1", None),
        ("bi_3", "Seen"),
    ]


async def test_shelf_and_note_of_0_2_are_kept_and_end_for_good(
    hass, hass_storage, plug, add_bus, monkeypatch
):
    now, trunk = time.time(), n2.example([1])
    trunk.devices[1].set("bi_3", 1)
    old = {"key": "bi_3", "kind": "alarm", "priority": 7, "since": now - 99}
    old |= {"accepted_at": now - 9, "accepted_by": "Kim", "note": "On order"}
    monkeypatch.setitem(MEMORY, "alarms", {"bi_3": old | {"shelved_until": now + 30}})
    monkeypatch.setitem(MEMORY, "alarm_history", [old | {"normal_at": now - 5}])
    site = await Building.open(hass_storage, plug, add_bus, trunk=trunk)
    for name in ("shelved", "history"):
        assert await site.listed(name, "accepted_by", "note") == [("Kim", "On order")]
    await asyncio.sleep(15)
    assert site.state("bus", "open_alarms") == "0"
    await site.becomes("bus", "open_alarms", "1", within=16)
    await site.reload()
    assert await site.listed("alarms", "note") == [("On order",)]
    assert "shelf" not in stored(hass, "trunk")["1"]["alarms"]["bi_3"]
