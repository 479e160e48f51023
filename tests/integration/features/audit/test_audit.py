"""Who did: what is recorded, and who reads it."""

import asyncio
import csv
from datetime import timedelta

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest

from custom_components.multidrop.actions.actors import Actor, Kind
from custom_components.multidrop.actions.deeds import Deed
from custom_components.multidrop.actions.point_ref import PointRef
from custom_components.multidrop.actions.rights import Right
from tests.integration.audit import add_user, audit, set_lists
from tests.integration.sites import finish
from tests.toy import ToyBus


@pytest.fixture
async def bus(plug, add_bus, toy_protocol):
    toys = ToyBus([1, 2])
    bus = await add_bus(await plug(toys), "toy", [1, 2])
    bus.toys = toys
    return bus


def goto(bus, address, preset, user=None):
    data = {"entity_id": bus.entity_id(address, "camera"), "preset": preset}
    context = Context(user_id=user and user.id)
    return bus.hass.services.async_call("multidrop", "goto_preset", data, True, context)


async def test_filters_and_pages_across_a_reload(hass, bus):
    ann, bo = await add_user(hass, "Ann"), await add_user(hass, "Bo")
    for preset, (address, user) in enumerate(((1, ann), (2, bo), (2, ann)), 1):
        await goto(bus, address, preset, user)
    await bus.reload()

    async def presets(**filters):
        return [int(e["new"]["preset"]) for e in await audit(hass, **filters)]

    newest = (await audit(hass))[0]
    assert (newest["by"], newest["what"]) == ("Ann", "goto_preset")
    assert newest["entity_id"] == bus.entity_id(2, "camera")
    assert dt_util.utcnow() - dt_util.parse_datetime(newest["at"]) < timedelta(hours=1)
    assert await presets(by="Ann") == [3, 1]
    assert await presets(device_id=newest["device_id"]) == [3, 2]
    assert await presets(entity_id=bus.entity_id(1, "camera")) == [1]
    assert await presets(entity_id=bus.entity_id(1, "level")) == []
    assert await presets(limit=1, before=newest["id"]) == [2]
    day = dt_util.as_local(dt_util.parse_datetime(newest["at"])).date()
    assert 3 in await presets(since=str(day), until=str(day))
    assert 3 in await presets(since=newest["at"], until=newest["at"])
    assert await presets(since=str(day + timedelta(1))) == []


async def test_an_automation_is_named_however_many_others_ran_meanwhile(hass, bus):
    move = {
        "action": "multidrop.goto_preset",
        "data": {"entity_id": bus.entity_id(1, "camera"), "preset": 1},
    }
    automations = [
        {
            "alias": alias,
            "triggers": {"trigger": "event", "event_type": alias},
            "actions": actions,
        }
        for alias, actions in (("Dusk", [move, {"delay": 60}, move]), ("Other", []))
    ]
    await async_setup_component(hass, "automation", {"automation": automations})
    await async_setup_component(hass, "script", {"script": {"own": {"sequence": move}}})
    hass.bus.async_fire("Dusk")
    for _ in range(1100):
        hass.bus.async_fire("Other")
        await asyncio.sleep(0.01)
    await asyncio.sleep(70)
    await hass.services.async_call("script", "own", blocking=True)
    assert [(e["by"], e["kind"]) for e in await audit(hass)] == [
        (name, "automation") for name in ("own", "Dusk", "Dusk")
    ]


async def test_a_failure_is_an_entry_and_wrong_input_is_none(hass, bus):
    with pytest.raises(ServiceValidationError):
        await goto(bus, 1, "Nowhere")
    bus.toys.silent.add(1)
    await bus.becomes(1, "camera", "unavailable")
    for _ in range(5):
        with pytest.raises(HomeAssistantError):
            await goto(bus, 1, 1)
    assert [entry["outcome"] for entry in await audit(hass)] == ["failed"]


async def test_equipment_takes_the_same_road_and_a_session_is_one_entry(hass, bus):
    ref = PointRef.of_entity_id(hass, bus.entity_id(1, "camera"))
    recorder = Actor("Recorder 1", Kind.RECORDER)
    for pause in (5, 5, 5, 11, 1):
        with Deed(recorder, ref, "steer", session=10):
            await asyncio.sleep(0)
        await asyncio.sleep(pause)
    with (
        pytest.raises(ServiceValidationError, match="Only a supervisor"),
        Deed(recorder, ref, "forget_preset", needs=Right.SUPERVISE),
    ):
        pytest.fail("It went on")
    assert [(e["kind"], e["what"], e["outcome"]) for e in await audit(hass)] == [
        ("recorder", "forget_preset", "refused"),
        *[("recorder", "steer", "done")] * 2,
    ]


async def test_only_operators_read_it(hass, bus, hass_client, hass_read_only_user):
    await goto(bus, 1, 1)
    ann, bo = await add_user(hass, "Ann"), await add_user(hass, "Bo")
    with pytest.raises(ServiceValidationError, match="Only the operators"):
        await audit(hass, hass_read_only_user)
    await set_lists(hass, bus.entry, operators=[ann])
    assert len(await audit(hass, ann)) == 2
    with pytest.raises(ServiceValidationError, match="Only the operators"):
        await audit(hass, bo)


async def test_the_file_has_every_page_and_no_formula(
    hass, bus, hass_client, hass_read_only_access_token
):
    ref = PointRef.of_entity_id(hass, bus.entity_id(1, "camera"))
    for number in range(1001):
        by = Actor("=SUM(A1)", Kind.KEYBOARD)
        Deed(by, ref, "write", old="@home", new=-number).record()
    await goto(bus, 2, 1)
    url = f"/api/multidrop/audit.csv?entity_id={ref.entity_id}"
    answer = await (await hass_client()).get(url)
    rows = list(csv.DictReader((await answer.read()).decode("utf-8-sig").splitlines()))
    assert [row["New"] for row in rows] == [str(n) for n in range(-1000, 1)]
    assert {(row["By"], row["Old"]) for row in rows} == {("'=SUM(A1)", "'@home")}
    viewer = await hass_client(hass_read_only_access_token)
    assert (await viewer.get(url)).status == 403


@pytest.mark.parametrize("has_others", [False, True])
async def test_set_up_asks_if_some_users_are_no_admins(
    hass, plug, toy_protocol, start_flow, submit, hass_admin_user, has_others
):
    ann = await add_user(hass, "Ann", "system-users" if has_others else "system-admin")
    typed = {"device": (await plug(ToyBus([1]))).url, "protocol": "toy"}
    shown = await submit(await start_flow(), {**typed, "addresses": "1"})
    while shown["type"] == "form" and shown["step_id"] != "people":
        shown = await submit(shown)
    entry = (await finish(submit, shown, {"operators": [ann.id]}))["result"]
    assert entry.options.get("operators") == ([ann.id] if has_others else None)
