"""Who may handle an alarm, and what the audit trail says of it."""

import asyncio

from homeassistant.exceptions import ServiceValidationError
import pytest

from multidrop_tools.simulators.pccon import Matrix
from tests.integration.audit import add_user, audit, set_lists
from tests.integration.building import Building


@pytest.fixture
async def users(hass):
    return [await add_user(hass, name) for name in ("Visitor", "Guard", "Chief")]


async def trail(hass, *columns):
    entries = reversed(await audit(hass))
    return [tuple(e[c] for c in columns) for e in entries if "alarm" in e["what"]]


async def test_operator_accepts_and_shelves_and_each_is_one_entry(hass, site, users):
    visitor, guard, _ = users
    await set_lists(hass, site.entry, operators=[guard])
    site.boxes[1].set("bi_3", 1)
    await site.becomes("bus", "open_alarms", "1")
    ((alarm_id, sensor),) = await site.listed("alarms", "id", "entity_id")
    with pytest.raises(ServiceValidationError, match="Only an operator"):
        await site.do("accept_alarm", visitor, id=alarm_id)
    with pytest.raises(ServiceValidationError, match="Only an operator"):
        await site.do("shelve_alarm", visitor, entity_id=sensor, duration=60)
    assert await site.listed("alarms", "accepted_by") == [(None,)]

    await site.do("accept_alarm", guard, id=alarm_id, note="On order")
    await site.do("accept_alarm", guard, id=alarm_id)
    await site.do("shelve_alarm", guard, entity_id=sensor, duration=60)
    assert await trail(hass, "by", "what", "entity_id", "outcome") == [
        ("Visitor", "accept_alarm", sensor, "refused"),
        ("Visitor", "shelve_alarm", sensor, "refused"),
        ("Guard", "accept_alarm", sensor, "done"),
        ("Guard", "shelve_alarm", sensor, "done"),
    ]
    assert (await trail(hass, "old", "new"))[2] == ("alarm", {"note": "On order"})


async def test_operator_cancels_but_only_a_supervisor_disables(
    hass, plug, add_bus, users
):
    visitor, guard, chief = users
    port = await plug(matrix := Matrix(()))
    bus = await add_bus(port, "pccon", {0: {"alarms": "17"}})
    site = Building(hass, bus.entry)
    await set_lists(hass, site.entry, operators=[guard], supervisors=[chief])
    await asyncio.sleep(1)
    matrix.rack.raise_alarm(17)
    await site.becomes("bus", "open_alarms", "1")
    sensor = site.entity_id(0, "alarm_17")
    for action, user in (("cancel_alarm", visitor), ("disable_alarm", guard)):
        with pytest.raises(ServiceValidationError, match="Only a"):
            await site.do(action, user, entity_id=sensor)
    assert (0, 17) in matrix.rack.alarms

    await site.do("cancel_alarm", guard, entity_id=sensor)
    await site.do("disable_alarm", chief, entity_id=sensor)
    assert await trail(hass, "by", "what", "entity_id", "outcome") == [
        ("Visitor", "cancel_alarm", sensor, "refused"),
        ("Guard", "disable_alarm", sensor, "refused"),
        ("Guard", "cancel_alarm", sensor, "done"),
        ("Chief", "disable_alarm", sensor, "done"),
    ]
