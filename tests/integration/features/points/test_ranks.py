"""Overrides by rank, kept ones, their list, and releases that must not be abandoned."""

import asyncio

from homeassistant.exceptions import (
    HomeAssistantError,
    ServiceValidationError,
    Unauthorized,
)
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
import pytest

from multidrop_tools.simulators.faults import Mishap
from multidrop_tools.simulators.n2 import Supervisor, example
from tests.clock import until
from tests.disk import stored
from tests.integration.building import Building, row

TO_30, TO_60 = b">0172030041F0000028\r", b">01720300427000001A\r"
TO_40_5, TO_80 = b">017203004222000017\r", b">0172030042A0000024\r"
RELEASE = b">017303008E\r"


@pytest.fixture
async def site(hass_storage, plug, add_bus):
    return await Building.open(hass_storage, plug, add_bus)


def override(site, value, **data):
    return site.call("multidrop.override", 1, "ao_1", value=value, **data)


def release(site, **data):
    return site.call("multidrop.release", 1, "ao_1", **data)


def held(site):
    return site.boxes[1].points["ao_1"].override


def swallow(site, command, reply=b"A\r", times=1):
    """Have a command not reach the device, and this come in place of its answer."""
    mishap = Mishap(
        when=command,
        request=lambda _: b">0109CA\r",
        reply=lambda _: reply,
        times=times,
    )
    site.port.line.faults.add(mishap)
    return mishap


async def test_highest_is_sent_and_the_next_takes_over_without_a_release(site):
    await override(site, 60, priority=5)
    await override(site, 30, priority=2)
    await override(site, 80)
    assert site.commands() == [TO_60, TO_80]
    assert await site.listed("overrides", "value", "priority", "in_force") == [
        (80, None, True),
        (60, 5, False),
        (30, 2, False),
    ]
    await site.reload()
    await release(site)
    await release(site)
    await release(site, priority=5)
    await release(site, priority=2)
    assert site.commands() == [TO_60, TO_30, RELEASE]
    assert await site.listed("overrides") == []


async def test_timed_override_ends_at_the_lower_unless_that_has_ended(site):
    await override(site, 30, priority=2)
    await override(site, 60, priority=5, duration=2)
    await override(site, 80, duration=4)
    await asyncio.sleep(6)
    assert site.commands() == [TO_30, TO_60, TO_80, TO_30]


async def test_releasing_a_box_keeps_its_ranks_and_releasing_the_bus_does_not(site):
    await override(site, 60, priority=5, keep=True)
    await override(site, 30, priority=2, keep=True)
    await override(site, 80)
    await site.do("release", device_id=site.device_id(1))
    assert site.commands() == [TO_60, TO_80, TO_60]
    await site.do("release_all", device_id=site.device_id("bus"))
    site.boxes[1].reset()
    await asyncio.sleep(3)
    assert (site.commands(), await site.listed("overrides")) == ([RELEASE], [])


@pytest.mark.parametrize("loss", ["reset", "lapse", "reset while unloaded"])
async def test_only_a_kept_override_is_sent_again(hass, site, loss):
    await override(site, 60, keep=True)
    await site.call("multidrop.override", 1, "bo_1", value="off")
    site.commands()
    if "unloaded" in loss:
        await hass.config_entries.async_unload("trunk")
    if "reset" in loss:
        site.boxes[1].reset()
    else:
        for key in ("ao_1", "bo_1"):
            site.boxes[1].points[key].override = None
    if "unloaded" in loss:
        await hass.config_entries.async_setup("trunk")
    await asyncio.sleep(12)
    assert site.commands() == [TO_60]


async def test_lost_manual_override_gives_way_to_the_kept_one(site):
    await override(site, 60, priority=5, keep=True)
    await override(site, 80)
    site.boxes[1].reset()
    await asyncio.sleep(5)
    assert site.commands() == [TO_60, TO_80, TO_60]


async def test_kept_override_and_its_release_wait_for_a_silent_device(site):
    await site.rename(1, "Roof unit")
    for command, value in ((override(site, 60, keep=True), 60), (release(site), None)):
        site.trunk.silent.add(1)
        await site.becomes(1, "ao_1", "unavailable")
        with pytest.raises(HomeAssistantError, match="Roof unit cannot be reached"):
            await command
        site.trunk.silent.clear()
        await until(lambda: held(site) == value, within=40)  # noqa: B023
        await asyncio.sleep(1)


@pytest.mark.parametrize("reply", [b"A\r", b"N12\r", b"N10\r", b""])
async def test_timed_release_outlasts_a_forged_a_refused_or_no_reply(site, reply):
    swallow(site, RELEASE, reply, times=3)
    await override(site, 60, duration=1)
    await until(lambda: held(site) is None, within=30)
    await asyncio.sleep(1)
    assert (await site.listed("overrides"), site.repairs()) == ([], [])


@pytest.mark.parametrize(
    ("fields", "listed"),
    [({}, []), ({"duration": 99}, [(False,)]), ({"keep": True}, [])],
)
async def test_override_that_failed_on_a_forged_reply_never_takes_effect(
    site, fields, listed
):
    swallow(site, TO_60, times=2)
    with pytest.raises(HomeAssistantError, match="reads 50, not 60"):
        await override(site, 60, **fields)
    await asyncio.sleep(40)
    assert (await site.listed("overrides", "in_force"), held(site)) == (listed, None)


async def test_kept_override_outlasts_one_forged_reply(site):
    swallow(site, TO_60)
    await override(site, 60, keep=True)
    assert held(site) == 60


async def test_forged_reply_does_not_lift_the_time_of_an_earlier_override(site):
    await override(site, 30, duration=4)
    swallow(site, TO_60)
    with pytest.raises(HomeAssistantError, match="reads 30, not 60"):
        await override(site, 60)
    await until(lambda: held(site) is None)


async def test_time_of_an_earlier_override_stays_on_disk_until_the_next_has_arrived(
    site, hass
):
    def stored_end():
        overrides = stored(hass, "trunk")["1"]["our_overrides"]
        return overrides["ao_1"]["until"]

    await override(site, 30, duration=99)
    ends = [stored_end()]
    note = Mishap(when=TO_60, request=lambda frame: ends.append(stored_end()) or frame)
    site.port.line.faults.add(note)
    await override(site, 60)
    assert (ends[1], stored_end()) == (ends[0], None)


async def test_release_that_never_takes_is_listed_and_has_a_repair(site):
    await site.rename(1, "Roof unit")
    mishap = swallow(site, RELEASE, b"A\r", times=1000)
    await override(site, 60, duration=1)
    await until(site.repairs, within=40)
    told = site.repairs()[0].translation_placeholders
    assert told["owed"] == "- the release of AO 1"
    assert await site.listed("overrides", "value", "ending") == [(60, True)]
    await site.reload()
    mishap.times = 0
    await until(lambda: held(site) is None and not site.repairs(), within=40)


async def test_deleting_a_device_releases_past_a_forged_reply(hass, site):
    await override(site, 30, priority=2, duration=3600)
    await override(site, 60, duration=3600)
    swallow(site, RELEASE, b"A\r")
    hass.config_entries.async_remove_subentry(site.entry, site.subentry_id(1))
    await asyncio.sleep(20)
    assert (held(site), site.repairs()) == (None, [])


async def test_timed_override_ends_though_its_row_has_left_the_list(site):
    await site.list_points(1, row("ao_2", name="Valve"))
    await site.call("multidrop.override", 1, "ao_2", value=60, duration=3)
    await site.list_points(1)
    await until(lambda: site.boxes[1].points["ao_2"].override is None)


async def test_bus_that_only_listens_lists_the_other_masters(hass, plug, add_bus):
    supervisor = Supervisor(trunk := example([1]))
    bus = await add_bus(await plug(trunk), "n2", [1], options={"listen_only": True})
    site, running = Building(hass, bus.entry), asyncio.create_task(supervisor.run())
    supervisor.override(1, "ao_1", 65)
    await asyncio.sleep(3)
    columns = ("point", "value", "by", "can_release")
    assert await site.listed("overrides", *columns) == [("ao_1", 65, None, False)]
    supervisor.release(1, "ao_1")
    await asyncio.sleep(3)
    running.cancel()
    assert await site.listed("overrides") == []


async def test_list_says_who_and_has_what_somebody_else_left(
    hass, site, hass_admin_user
):
    fan = row("bo_1", name="Fan", writable=True, states=((0, "Stop"), (1, "Run")))
    await site.list_points(1, fan)
    er.async_get(hass).async_update_entity(
        site.entity_id(1, "ai_2"), disabled_by=er.RegistryEntryDisabler.USER
    )
    site.boxes[1].points["ai_2"].override = 12
    site.boxes[1].set("ai_2")
    speed = site.entity_id(1, "ao_1")
    await site.do("override", hass_admin_user, entity_id=speed, value=60, duration=99)
    await site.call("switch.turn_off", 1, "bo_1_control")
    await asyncio.sleep(1)
    assert await site.listed("overrides", "point", "value", "text", "by") == [
        ("ai_2", 12, None, None),
        ("ao_1", 60, None, hass_admin_user.name),
        ("bo_1", False, "Stop", "Home Assistant"),
    ]
    until_ = site.get(1, "ao_1").attributes["override_until"]
    assert await site.listed("overrides", "until", entity_id=speed) == [(until_,)]
    entity_ids = [e for (e,) in await site.listed("overrides", "entity_id")]
    await site.do("release", entity_id=entity_ids)
    assert await site.listed("overrides") == []
    assert all(point.override is None for point in site.boxes[1].points.values())


async def test_one_choice_reaches_the_point_of_that_name_on_other_boxes(
    hass, hass_storage, plug, add_bus, hass_read_only_user
):
    site = await Building.open(hass_storage, plug, add_bus, (1, 2, 3, 4))
    for address, key in ((1, "ao_1"), (2, "ao_2"), (4, "ao_1")):
        await site.list_points(address, row(key, name="Damper", unit="%"))
    floor = ar.async_get(hass).async_create("First floor").id
    for address in (2, 3):
        dr.async_get(hass).async_update_device(site.device_id(address), area_id=floor)
    await override(site, 60, also_on={"area_id": floor})
    await release(site, also_on={"area_id": floor})
    assert [list(box.executed) for box in site.boxes.values()] == [
        ["override ao_1 60", "release ao_1"],
        ["override ao_2 60", "release ao_2"],
        [],
        [],
    ]
    await site.rename(3, "Boiler")
    with pytest.raises(HomeAssistantError, match="Boiler has no point"):
        await override(site, 60, also_on={"device_id": site.device_id(3)})
    with pytest.raises(Unauthorized):
        await site.do(
            "release_all", hass_read_only_user, device_id=site.device_id("bus")
        )


@pytest.mark.parametrize(
    ("unit", "typed"),
    [
        (None, {"80%": TO_80, "40,5": TO_40_5}),
        ("%", {" 80 % ": TO_80, "40,5%": TO_40_5, "60.000": TO_60}),
        ("°F", {"80 °F": TO_80, "80F": TO_80, "26,66666667°c": TO_80}),
    ],
)
async def test_value_may_have_a_unit_or_a_decimal_comma(site, unit, typed):
    kind = "temperature" if unit == "°F" else None
    await site.list_points(1, row("ao_1", unit=unit, device_class=kind))
    for text in typed:
        await override(site, text)
    assert site.commands() == list(typed.values())


async def test_value_that_is_unclear_is_refused_with_its_cause(site):
    await site.list_points(1, row("ao_1", name="Speed", unit="Hz"))
    for text, words in (
        ("80%", "Speed is in Hz"),
        ("1,200", "may or may not have decimals"),
        ("fast", "is not a number"),
    ):
        with pytest.raises(ServiceValidationError, match=words):
            await override(site, text)
    assert site.commands() == []
