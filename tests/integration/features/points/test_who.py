"""Who may command the plant, and what the audit trail says of it."""

import asyncio

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError
from homeassistant.setup import async_setup_component
import pytest

from tests.integration.audit import add_user, audit, set_lists
from tests.integration.building import Building, row


@pytest.fixture
async def site(hass, hass_storage, plug, add_bus):
    site = await Building.open(hass_storage, plug, add_bus)
    site.guard, site.chief = (
        await add_user(hass, "Guard"),
        await add_user(hass, "Chief"),
    )
    await set_lists(hass, site.entry, supervisors=[site.chief])
    await site.list_points(
        1,
        row("ai_1", name="Supply air"),
        row("ao_1", name="Damper", unit="%", writable=True),
        row("adf_1", name="Setpoint", writable=True),
    )
    await asyncio.sleep(3)
    site.damper = site.entity_id(1, "ao_1")
    return site


async def trail(hass):
    entries = reversed(await audit(hass))
    return [(e["by"], e["what"], e["old"], e["new"]) for e in entries if e["entity_id"]]


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("override", {"value": 10, "priority": 5}),
        ("release", {"priority": 5}),
        ("release_all", {}),
    ],
)
async def test_only_a_supervisor_ends_a_schedules_override(site, action, data):
    await site.do("override", entity_id=site.damper, value=60, priority=5, keep=True)
    site.commands()
    with pytest.raises(ServiceValidationError, match="Only a supervisor"):
        await site.do(action, site.guard, entity_id=site.damper, **data)
    assert site.commands() == []
    await site.do(action, site.chief, entity_id=site.damper, **data)
    assert len(site.commands()) == 1


async def test_operator_ends_manual_overrides_and_their_own(site):
    await site.do("override", site.chief, entity_id=site.damper, value=30)
    await site.do("override", site.guard, entity_id=site.damper, value=60, priority=2)
    await site.do("release", site.guard, entity_id=site.damper)
    await site.do("release", site.guard, entity_id=site.damper, priority=2)
    assert await site.listed("overrides") == []


async def test_limit_is_a_supervisors_and_its_old_value_is_kept(hass, site):
    point = {"entity_id": site.entity_id(1, "ai_1")}
    with pytest.raises(ServiceValidationError, match="Only a supervisor"):
        await site.do("set_point_attributes", site.guard, high_alarm=99, **point)
    for limit in (80, 90):
        await site.do("set_point_attributes", site.chief, high_alarm=limit, **point)
    last = ("Chief", "set_point_attributes", {"high_alarm": 80}, {"high_alarm": 90})
    assert (await trail(hass))[-1] == last


async def test_trail_has_old_and_new_values_and_no_idle_release(hass, site):
    before = float(site.get(1, "adf_1").state)
    write = {"entity_id": site.entity_id(1, "adf_1_control"), "value": 70}
    by_guard = Context(user_id=site.guard.id)
    await hass.services.async_call("number", "set_value", write, True, by_guard)
    await site.do("override", site.guard, entity_id=site.damper, value=60)
    await site.do("override", site.guard, entity_id=site.damper, value=60, duration=99)
    for _ in range(2):
        await site.do("release", site.guard, device_id=site.device_id(1))
    assert await trail(hass) == [
        ("Guard", "write", before, 70),
        ("Guard", "override", "50 %", "60 %"),
        ("Guard", "override", "60 %", {"value": "60 %", "duration": "0:01:39"}),
        ("Guard", "release", "60 %", "50 %"),
    ]


async def test_only_own_finds_its_override_after_many_other_runs(hass, site):
    target = {"entity_id": site.damper}
    long = [
        {
            "action": "multidrop.override",
            "data": {**target, "value": 60, "priority": 5},
        },
        {"wait_for_trigger": {"trigger": "event", "event_type": "end"}},
        {"action": "multidrop.release", "data": {**target, "only_own": True}},
    ]
    config = [
        {"triggers": {"trigger": "event", "event_type": event}, "actions": actions}
        for event, actions in (("begin", long), ("other", []))
    ]
    assert await async_setup_component(hass, "automation", {"automation": config})
    hass.bus.async_fire("begin")
    await asyncio.sleep(2)
    assert site.boxes[1].points["ao_1"].override == 60
    for _ in range(1100):
        hass.bus.async_fire("other")
        await asyncio.sleep(0.001)
    hass.bus.async_fire("end")
    await asyncio.sleep(2)
    assert site.boxes[1].points["ao_1"].override is None
