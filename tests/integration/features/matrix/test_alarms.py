"""Alarms: sensors, the trigger, and acting on the one that is named."""

import asyncio

from homeassistant.core import Context
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.multidrop.logbook import async_describe_events
from multidrop_tools.simulators.faults import lose
from tests.clock import until


def raise_all(site, *numbers, node=0):
    for number in numbers:
        site.rack.raise_alarm(number, node)


def seen(calls, by=0):
    data = (call.data for call in calls if call.data["by"] == by)
    return [(d["its_node"], d["its_alarm"]) for d in data]


async def test_each_alarm_fires_once_with_or_without_a_sensor(open_site, on_alarm):
    site = await open_site(nodes=[5])
    site.matrix.rack.nodes[6] = {}
    sensor = site.bus.entity_id(5, "alarm_17")
    calls = await on_alarm(
        {},
        {"options": {"alarm": "1000-1189", "node": 0}},
        {"options": {"alarm": 17, "change": "cleared"}},
        {"target": {"entity_id": sensor}},
    )
    for node, number in ((0, 17), (0, 1189), (5, 17), (6, 1100)):
        site.rack.raise_alarm(number, node)
        await asyncio.sleep(0.3)
    assert [site.bus.state(0, f"alarm_{n}") for n in (17, 18)] == ["on", "off"]
    assert site.bus.state(0, "active_alarms") == "4"
    site.rack.clear_alarm(17)
    await site.bus.becomes(0, "alarm_17", "off")
    await asyncio.sleep(1)
    assert site.bus.state(5, "alarm_17") == "on"
    assert seen(calls) == [(0, 17), (0, 1189), (5, 17), (6, 1100)]
    assert [seen(calls, by) for by in (1, 2, 3)] == [[(0, 1189)], [(0, 17)], [(5, 17)]]


async def test_bad_trigger_option_is_explained(on_alarm, site, caplog):
    await on_alarm({"options": {"alarm": "gate"}})
    assert 'Cannot read "gate"' in caplog.text


async def test_local_alarm_may_carry_the_local_nodes_own_address(open_site):
    site = await open_site(nodes=[5])
    site.rack.raise_alarm(17, node=site.rack.address)
    await site.bus.becomes(0, "alarm_17", "on")


async def test_start_and_outage_fire_only_for_what_is_new(site, on_alarm):
    raise_all(site, 17)
    await site.bus.becomes(0, "alarm_17", "on")
    calls = await on_alarm()
    await site.bus.reload()
    await site.bus.becomes(0, "alarm_17", "on")
    await site.port.close()
    await site.bus.becomes(0, "alarm_17", "unavailable")
    raise_all(site, 18)
    await site.port.open()
    await site.bus.becomes(0, "alarm_17", "on", within=20)
    await asyncio.sleep(0.5)
    assert seen(calls) == [(0, 18)]


async def test_flag_of_any_reply_shows_while_the_list_cannot_be_had(site):
    site.spoil(b"@32;", reply=lambda _: b"NC;204\r", times=6)
    raise_all(site, 17)
    await site.bus.becomes(0, "any_alarm", "on", within=1.5)
    await site.bus.becomes(0, "alarm_17", "unknown", within=1)
    await site.bus.becomes(0, "alarm_17", "on", within=5)


async def test_full_list_clears_nothing(site, on_alarm):
    calls = await on_alarm({"options": {"change": "cleared"}})
    raise_all(site, 17)
    await site.bus.becomes(0, "alarm_17", "on")
    site.rack.alarms[:0] = [(0, number) for number in range(100, 228)]
    await site.bus.becomes(0, "active_alarms", "128")
    assert [site.bus.state(0, f"alarm_{n}") for n in (17, 18)] == ["on", "unknown"]
    await site.fails("alarm_not_reached", "accept_alarm", "alarm_17")
    assert calls == []
    site.rack.alarms.clear()
    await site.bus.becomes(0, "alarm_17", "off")


async def test_named_alarm_is_accepted_and_cancelled_not_the_current_one(site):
    raise_all(site, 17, *range(100, 140), 18, 19)
    await site.call("accept_alarm", "alarm_18")
    assert site.rack.accepted == {(0, 18)}
    assert site.bus.get(0, "alarm_18").attributes["accepted"] is True
    await site.call("unaccept_alarm", "alarm_18")
    assert site.rack.accepted == set()
    assert site.bus.get(0, "alarm_18").attributes["accepted"] is False
    await site.call("cancel_alarm", "any_alarm", alarm=105)
    assert len(site.rack.alarms) == 42
    assert (0, 105) not in site.rack.alarms
    assert site.line.frames.count(b"@33,2;63\r") == 1


async def test_stack_that_steps_the_other_way_is_learned(site):
    swap = {b"@33,3;64\r": b"@33,4;65\r", b"@33,4;65\r": b"@33,3;64\r"}
    site.spoil(swap.__contains__, request=swap.get, times=99)
    raise_all(site, 17, 100, 101, 18, 102, 103, 104)
    await site.call("accept_alarm", "alarm_18")
    assert site.rack.accepted == {(0, 18)}


async def test_two_accepts_at_once_and_a_lost_step_hit_the_right_alarms(open_site):
    site = await open_site(nodes=[5])
    raise_all(site, 17, 18, 19)
    raise_all(site, 18, node=5)
    site.spoil(b"@33,4;", reply=lose)
    await asyncio.gather(
        site.call("accept_alarm", "alarm_18", on=5),
        site.call("accept_alarm", "alarm_19"),
    )
    assert site.rack.accepted == {(5, 18), (0, 19)}


async def test_cancel_with_a_lost_reply_takes_one_alarm(site):
    raise_all(site, 17, 18)
    site.spoil(b"@33,2;", reply=lose)
    await site.call("cancel_alarm", "alarm_17")
    assert site.rack.alarms == [(0, 18)]


async def test_alarm_that_slips_in_does_not_stay_accepted_and_a_cancel_says_so(site):
    def slips_in(number):
        return lambda line: site.rack.raise_alarm(number) or line

    site.rack.newest_first = True
    raise_all(site, 17)
    site.spoil(b"@33,0;", request=slips_in(18))
    await site.call("accept_alarm", "alarm_17")
    assert site.rack.accepted == {(0, 17)}
    site.spoil(b"@33,2;", request=slips_in(19))
    await site.fails("alarm_not_cancelled", "cancel_alarm", "alarm_17")


async def test_alarm_that_cannot_be_found_is_an_error_and_nothing_is_touched(site):
    raise_all(site, 17, 18)
    await site.fails("alarm_not_active", "cancel_alarm", "alarm_19")
    await site.fails("out_of_range", "cancel_alarm", "any_alarm", alarm=1190)
    await site.fails("no_alarm_named", "cancel_alarm", "any_alarm")
    site.rack.current_alarm = None
    await site.fails("alarm_not_reached", "cancel_alarm", "alarm_18")
    assert site.done() == []


async def test_enable_and_disable_name_their_alarm_and_stay_local(open_site):
    site = await open_site(nodes=[5])
    await site.call("disable_alarm", "any_alarm", alarm=1189)
    await site.call("enable_alarm", "alarm_18")
    await site.fails("local_node_only", "disable_alarm", "alarm_18", on=5)
    assert site.sent(b"@33,5,1189;65")
    assert site.done() == ["@33,5,1189", "@33,6,18"]


async def test_logbook_shows_who_accepted_each(hass, site, hass_admin_user):
    events = async_capture_events(hass, "multidrop_alarm_handled")
    raise_all(site, 17, 18, 19, 500)
    sensors = [site.bus.entity_id(0, f"alarm_{n}") for n in (17, 18, 19)]
    context = Context(user_id=hass_admin_user.id)
    await hass.services.async_call(
        "multidrop", "accept_alarm", {"entity_id": sensors[:2]}, True, context
    )
    matrix = er.async_get(hass).async_get(sensors[0]).device_id
    await hass.services.async_call(
        "multidrop", "accept_alarm", {"device_id": matrix, "alarm": 500}, True
    )
    site.rack.accept_alarm(19)
    await until(lambda: len(events) == 4)
    describers = {}
    async_describe_events(hass, lambda _, kind, how: describers.update({kind: how}))
    lines = [tuple(describers[e.event_type](e).values()) for e in events]
    assert lines == [
        ("Alarm 17", f"was accepted by {hass_admin_user.name}", sensors[0]),
        ("Alarm 18", f"was accepted by {hass_admin_user.name}", sensors[1]),
        ("Alarm 500", "was accepted by Home Assistant", None),
        ("Alarm 19", "was accepted at a keyboard", sensors[2]),
    ]
    assert events[0].context is context


async def test_alarm_of_an_outage_finds_its_remote_camera_available(hass, open_site):
    site = await open_site(nodes=[5])
    action = {
        "action": "multidrop.goto_preset",
        "target": {"entity_id": site.bus.entity_id(5, "camera_12")},
        "data": {"preset": 3},
    }
    automation = {"triggers": {"trigger": "multidrop.matrix_alarm"}, "actions": action}
    assert await async_setup_component(hass, "automation", {"automation": automation})
    site.matrix.silent.add(0)
    await site.bus.becomes(5, "camera_12", "unavailable")
    site.rack.raise_alarm(17, node=5)
    site.matrix.silent.clear()
    await until(lambda: site.rack.nodes[5][12].last_preset == 3, 5)
