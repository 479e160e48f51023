"""Faults on the alarm list, from the roles of an N2 trunk's points."""

import asyncio

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
import pytest

from multidrop_tools.simulators import n2
from tests.integration.audit import add_user, audit, set_lists
from tests.integration.building import MEMORY, Building
from tests.integration.zones import DELAY, ZONE, open_zones


@pytest.fixture
async def site(hass_storage, plug, add_bus):
    return await open_zones(hass_storage, plug, add_bus)


async def faults(site):
    rows = await site.listed("alarms", "device_name", "kind", "active")
    return sorted((name, kind) for name, kind, active in rows if active)


async def test_fault_is_an_ordinary_row_with_its_evidence(site, listen):
    news = await listen()
    await site.warm(2)
    sensors = [site.entity_id(2, key) for key in ("ai_1", "adf_1", "ao_1")]
    assert await site.listed("alarms", "entity_id", "evidence", "entity_ids") == [
        (sensors[0], f"76 °F for {DELAY} s, setpoint 72, damper 50%", sensors)
    ]
    await site.reload()
    await asyncio.sleep(3)
    assert await faults(site) == [("Device 2", "too_warm")]
    await site.do("accept_alarm", entity_id=sensors[0], note="Sun")
    await site.warm(2, 72)
    assert await site.listed("history", "kind", "note") == [("too_warm", "Sun")]
    assert news() == ["Zone: too_warm 0"]


@pytest.mark.parametrize("why", ["empty", "unreliable", "overridden", "new setpoint"])
async def test_no_fault_while(site, why):
    box = site.boxes[2]
    box.set("bi_1", why != "empty")
    box.set("ai_1", 72 if why == "new setpoint" else 76, reliable=why != "unreliable")
    if why == "overridden":
        await site.call("multidrop.override", 2, "ai_1", value=76)
    elif why == "new setpoint":
        box.set("adf_1", 66)
    await site.warm(3)
    await asyncio.sleep(DELAY)
    assert [f for f in await faults(site) if f[1] == "too_warm"] == [
        ("Device 3", "too_warm")
    ]


async def test_points_of_a_rule_are_read_though_no_entity_shows_them(hass, site):
    registry = er.async_get(hass)
    for entity_id in list(registry.entities):
        registry.async_update_entity(
            entity_id, disabled_by=er.RegistryEntryDisabler.USER
        )
    await site.reload()
    await site.warm(2)
    assert await faults(site) == [("Device 2", "too_warm")]


@pytest.mark.parametrize(
    ("state", "kind"),
    [("off", "low_airflow"), ("broken", "run_mismatch"), ("silent", "silent")],
)
async def test_boxes_of_an_air_handler_that_fails_make_one_alarm(site, state, kind):
    handler = site.boxes[1]
    handler.set("bi_2", 0)
    handler.set("bo_1", state != "off")
    if state == "silent":
        site.trunk.silent.add(1)
    await asyncio.sleep(5)
    await site.warm(2)
    await site.warm(3)
    await asyncio.sleep(300 if state == "off" else DELAY)
    assert await faults(site) == [("Device 1", kind)]


async def test_only_a_supervisor_turns_a_rule_off_and_it_stays_off(hass, site):
    guard, chief = [await add_user(hass, name) for name in ("Guard", "Chief")]
    await set_lists(hass, site.entry, supervisors=[chief])
    await site.warm(2)
    rule = {"device_id": site.device_id(2), "kind": "too_warm"}
    with pytest.raises(ServiceValidationError, match="Only a supervisor"):
        await site.do("set_fault_rule", guard, **rule, enabled=False)
    await site.do("set_fault_rule", chief, **rule, enabled=False)
    entry = (await audit(hass))[0]
    assert (entry["by"], entry["new"]) == ("Chief", {"off": ["too_warm"]})
    await site.reload()
    await site.warm(3)
    assert await faults(site) == [("Device 3", "too_warm")]
    await site.do("set_fault_rule", chief, **rule, enabled=True)
    await asyncio.sleep(DELAY + 5)
    assert len(await faults(site)) == 2


async def test_site_from_0_2_is_told_what_is_new_before_any_notice(
    hass, hass_storage, plug, add_bus, listen, monkeypatch
):
    monkeypatch.setitem(MEMORY, "point_list", ZONE)
    monkeypatch.setitem(MEMORY["objects"], "bi", "1")
    trunk = n2.example([1])
    trunk.devices[1].set("bi_1", 1)
    site = await Building.open(hass_storage, plug, add_bus, trunk=trunk)
    news = await listen(options={"remind_every": 10})
    site.boxes[1].set("ai_1", 76)
    await asyncio.sleep(2 * DELAY + 15)
    await site.reload()
    assert (await site.listed("alarms", "kind", "quiet"), news()) == (
        [("too_warm", True)],
        [],
    )
    (repair,) = site.repairs()
    assert await async_setup_component(hass, "repairs", {})
    flows = hass.data["repairs"]["flow_manager"]
    form = await flows.async_init("multidrop", data={"issue_id": repair.issue_id})
    await flows.async_configure(form["flow_id"], {})
    await asyncio.sleep(12)
    assert news() == ["Zone: too_warm 1"]
    await site.reload()
    assert site.repairs() == []


async def test_new_site_has_nothing_to_be_told(site):
    await site.reload()
    assert site.repairs() == []
