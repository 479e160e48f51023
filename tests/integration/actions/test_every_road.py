"""Every action, entity and websocket command is checked, and a new one must say how."""

import asyncio
from inspect import iscoroutinefunction
import re

from homeassistant.components import camera, climate, fan
from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.components.websocket_api.automation import (
    async_get_services_for_target,
)
from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import service
from homeassistant.setup import async_setup_component

from custom_components.multidrop.actions.action import Action
from custom_components.multidrop.entity import MultidropEntity
from custom_components.multidrop.features import ACTIONS
from tests import files
from tests.clock import until
from tests.integration.actions.conftest import loaded_entities
from tests.integration.audit import add_user, audit, set_lists
from tests.integration.features.dashboard.test_commands import Card
from tests.integration.sites import MOVE
from tests.integration.words.test_actions_and_triggers import fields_of

FOR_ANYONE = {"lower_targets", "cancel_drill"}
"""The actions that only stop. Those that can stop are given a move here."""
FILTERED = {"get_alarms", "get_overrides", "get_audit", "get_report", "send_notice"}
"""These command nothing, and answer with what their caller may see."""
DATA = {
    "ptz": {"move_mode": "ContinuousMove", "pan": "LEFT"},
    "joystick": {"pan": 10},
    "save_patrol": {"steps": [{"preset": "1"}]},
    "save_video_sequence": {"steps": [{"camera": 1, "dwell": 2}]},
}
ENTITY_COMMANDS = {
    "button": {"press": {}},
    "climate": {
        "set_temperature": {"temperature": 21},
        "set_hvac_mode": {"hvac_mode": "off"},
        "turn_on": {},
        "turn_off": {},
        "toggle": {},
    },
    "fan": {
        "set_percentage": {"percentage": 50},
        "increase_speed": {},
        "turn_on": {},
        "turn_off": {},
    },
    "number": {"set_value": None},
    "select": {"select_first": {}, "select_next": {}},
    "switch": {"turn_on": {}, "turn_off": {}},
}
ONLY_SHOW = {"binary_sensor", "camera", "event", "sensor"}
COMMANDS = {
    "joystick": {"pan": 1},
    "measure_view": {"x": 0.5, "y": 0},
}
ON_A_TRUNK = {"name_point"}
"""Its refusals are in test_naming.py."""
READS = {
    *("health", "read_only", "subscribe_traffic", "subscribe_rights"),
    *("subscribe_alarms", "subscribe_overrides", "subscribe_audit"),
    *("subscribe_plant", "subscribe_points", "subscribe_shown", "subscribe_range"),
}


def sample(field):
    ((kind, options),) = field["selector"].items()
    if kind == "select":
        first = options["options"][0]
        return first["value"] if isinstance(first, dict) else first
    if kind == "number":
        return max(options.get("min", 1), 1)
    if kind == "entity":
        return "schedule.any"
    plain = {"boolean": True, "duration": 60, "target": {"entity_id": "all"}}
    return plain.get(kind, "1")


def is_stop(entity, command):
    """Written out, so that it does not follow what the entities declare."""
    key = entity.key
    return {
        "press": "stop" in key or key.endswith("lower"),
        "turn_on": key == "cease_fire",
        "turn_off": key == "raised" or key.startswith("lane_"),
    }.get(command, False)


async def outcome(hass, user, domain, action, data):
    wants = hass.services.supports_response(domain, action) == "only"
    context = Context(user_id=user.id)
    try:
        await hass.services.async_call(
            domain, action, data, True, context, return_response=wants
        )
    except Unauthorized:
        return "refused"
    except HomeAssistantError as error:
        is_refusal = error.translation_key in ("not_operator", "not_supervisor")
        return "refused" if is_refusal else error.translation_key
    return "done"


async def outsiders(hass, campus):
    """Return a user who operates no bus, and an operator who may control nothing."""
    viewer = await add_user(hass, "Viewer", "system-read-only")
    for site in campus.values():
        await set_lists(hass, site.entry, operators=[viewer], supervisors=[viewer])
    return await add_user(hass, "Guard"), viewer


async def test_no_action_serves_one_who_is_no_operator(hass, campus):
    guard, viewer = await outsiders(hass, campus)
    actions = [action for action in ACTIONS if isinstance(action, Action)]
    registered = hass.services.async_services_for_domain("multidrop")
    assert set(registered) == {action.name for action in actions} | FILTERED
    entities, found = loaded_entities(hass), {}
    for action in actions:
        suiting = [e for e in entities if action.subject(e.ref) is not None]
        entity = min(suiting, key=lambda e: not e.ref.is_listable)
        fields = fields_of(files.ACTIONS[action.name]).items()
        data = {key: sample(field) for key, field in fields if field.get("required")}
        data |= {"entity_id": entity.entity_id, **DATA.get(action.name, {})}
        found[action.name] = [
            await outcome(hass, user, "multidrop", action.name, data)
            for user in (guard, viewer)
        ]
    assert found == {
        name: ["done" if name in FOR_ANYONE else "refused", "refused"] for name in found
    }
    entries = await audit(hass, by="Guard", limit=1000)
    assert {e["what"] for e in entries if e["outcome"] == "refused"} == (
        found.keys() - FOR_ANYONE
    )


async def test_no_entity_serves_one_who_is_no_operator(hass, campus):
    guard, _ = await outsiders(hass, campus)
    wrong, domains, stops = [], set(), 0
    for entity in loaded_entities(hass):
        domains.add(domain := entity.platform.domain)
        if domain in ONLY_SHOW or not entity.available:
            continue
        for command, given in ENTITY_COMMANDS[domain].items():
            data = {"value": entity.min_value} if given is None else given
            data = {"entity_id": entity.entity_id, **data}
            found = await outcome(hass, guard, domain, command, data)
            point = entity.device.points.get(entity.key)
            ends_motion = command == "turn_off" and point and point.stop_value is False
            stop = is_stop(entity, command) or bool(ends_motion)
            stops += stop
            if (found == "refused") == stop:
                wrong.append((entity.entity_id, command, found))
    assert not wrong, str(wrong)
    assert stops > 10
    assert domains == ENTITY_COMMANDS.keys() | ONLY_SHOW


def test_each_method_by_which_an_entity_takes_a_command_is_checked():
    no_commands = {
        *("async_added_to_hass", "async_will_remove_from_hass", "async_update"),
        *("async_camera_image", "async_create_stream", "stream_source"),
        *("handle_async_mjpeg_stream", "async_refresh_providers"),
    }
    kinds, unchecked = [MultidropEntity], set()
    for kind in kinds:
        kinds += kind.__subclasses__()
        theirs = [k for k in kind.__mro__ if k.__module__.startswith("homeassistant")]
        for name in {name for base in theirs for name in vars(base)} - no_commands:
            own = getattr(kind, name, None)
            ours = iscoroutinefunction(own) and "multidrop" in own.__module__
            if ours and not hasattr(own, "__wrapped__"):
                unchecked.add(f"{kind.__name__}.{name}")
    assert len(kinds) > 20
    assert unchecked == set()


async def test_no_websocket_command_serves_one_who_is_no_operator(hass, campus):
    users = await outsiders(hass, campus)
    ours = [name for name in hass.data["websocket_api"] if "multidrop/" in name]
    assert {
        name.removeprefix("multidrop/") for name in ours
    } == COMMANDS.keys() | ON_A_TRUNK | READS
    site = campus["pelco_d"]
    for user, code in zip(users, ("home_assistant_error", "unauthorized"), strict=True):
        for number, (name, fields) in enumerate(COMMANDS.items(), 1):
            card = Card(site, user)
            message = {"id": number, "type": f"multidrop/{name}", **fields}
            message["entity_id"] = site.entity_id(1, "camera")
            card.connection.async_handle(message)
            await asyncio.sleep(1)
            assert card.heard[-1]["error"]["code"] == code, name
    outcomes = [entry["outcome"] for entry in await audit(hass, by="Guard")]
    assert outcomes == ["refused"] * len(COMMANDS)


async def test_no_file_is_given_to_one_who_is_no_operator(hass, campus, hass_client):
    guard, _ = await outsiders(hass, campus)
    token = await hass.auth.async_create_refresh_token(guard, "http://localhost/")
    client = await hass_client(hass.auth.async_create_access_token(token))
    paths = {r.canonical for r in hass.http.app.router.resources()}
    ours = {path for path in paths if path.startswith("/api/multidrop/")}
    ours.remove("/api/multidrop/report.{extension}")  # Filtered, as get_report is.
    assert len(ours) > 3
    for path in ours:
        answer = await client.get(re.sub(r"\{\w+\}", "1", path))
        assert answer.status in (401, 403), path


async def test_one_who_is_no_operator_stops_each_kind_of_head(hass, campus):
    guard, _ = await outsiders(hass, campus)
    for protocol in ("pelco_d", "tass", "vt"):
        site = campus[protocol]
        head = site.simulator.heads[1]
        await site.call("multidrop.ptz", 1, "camera", pan="LEFT", **MOVE)
        await until(lambda head=head: head.moving)
        stop = {"entity_id": site.entity_id(1, "camera"), "move_mode": "Stop"}
        assert await outcome(hass, guard, "multidrop", "ptz", stop) == "done"
        await until(lambda head=head: not head.moving, within=2)


async def test_only_thermostats_are_exposed_to_voice(hass, campus):
    assert await async_setup_component(hass, "homeassistant", {})
    exposed = {
        entity.platform.domain
        for entity in loaded_entities(hass)
        if async_should_expose(hass, "conversation", entity.entity_id)
    }
    assert exposed - ONLY_SHOW == {"climate"}


async def test_the_editor_offers_what_a_device_can_do_and_no_more(
    hass, campus, monkeypatch
):
    # To read a thermostat's actions, Home Assistant would import its voice assistant.
    platforms = {"camera": camera, "climate": climate, "fan": fan}
    monkeypatch.setattr(service, "_base_components", lambda: platforms)
    actions = [action for action in ACTIONS if isinstance(action, Action)]
    by_device = {}
    for entity in loaded_entities(hass):
        by_device.setdefault(entity.device_entry.id, []).append(entity)
    ever, wrong, offers = set(), [], {}
    for device_id, entities in by_device.items():
        found = await async_get_services_for_target(
            hass, {"device_id": device_id}, True
        )
        offered = {name[10:] for name in found if name.startswith("multidrop.")}
        device = entities[0].device
        offers.setdefault((device.master.plugin.key, device.address), offered)
        family = [e for e in loaded_entities(hass) if e.device is device]
        can = {a.name for a in actions if any(a.subject(e.ref) for e in family)}
        ever |= offered
        wrong += [(device.name, name) for name in offered - can - FILTERED]
    assert not wrong, str(wrong)
    assert {action.name for action in actions} - ever == set()
    assert {"ptz", "goto_preset"} <= offers["pelco_d", "1"]
    assert not {"raise_targets", "override", "get_overrides"} & offers["pelco_d", "1"]
    assert "override" in offers["n2", "1"]
    assert "control_quad" not in offers["n2", "1"]
