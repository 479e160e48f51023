"""What each release stored opens whole, for ever. `record.py` takes the samples."""

import asyncio
from contextlib import closing
from copy import deepcopy
from ipaddress import IPv4Interface
import json
import logging
import math
from pathlib import Path
import re
import socket
import sqlite3

from awesomeversion import AwesomeVersion
from homeassistant.helpers import entity_registry as er
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.multidrop.capabilities import PointList
from custom_components.multidrop.capabilities.heads.stored import split_heads
from custom_components.multidrop.const import USER_LISTS
from custom_components.multidrop.core.store import records_table, store
from custom_components.multidrop.features.bacnet import ports
from custom_components.multidrop.protocols import BUILT_IN
from custom_components.multidrop.runtime.stores import store_path
from tests.clock import until
from tests.disk import copy_of, seed
from tests.disk import stored as on_disk
from tests.integration.audit import audit
from tests.integration.conftest import Bus
from tests.integration.sites import simulator

LOOPBACK = IPv4Interface("127.0.0.1/8")
SAMPLES = sorted(Path(__file__).parent.glob("samples/*/*.json"))
OWED = ("stop_owed_", "down_owed", "keys_down", "joystick_deflected")
"""These are forgotten once the stop has been delivered."""
OF_THE_DEVICE = (
    "our_overrides",
    "overridden",
    "last_shot",
    "alarms",
    "absent",
    "fault_rules",
)
"""These follow the device, which here is a new one."""
CHANGING = 'INSERT INTO "(records|tallies)"'


@pytest.fixture
def restore(hass, hass_storage, plug, monkeypatch, wall_clock, request):
    # As on the day of an upgrade, however long ago the sample was taken.
    monkeypatch.setattr(store, "OLD_AFTER", math.inf)

    async def bring_here(sample):
        """Go back to its time, and give it ports that are this test's own."""
        entry_id = sample["entry"]["entry_id"]
        with copy_of(store_path(hass, entry_id)) as database:
            wall_clock.ahead += (
                records_table.read(database)[store.OWN]["clock"][1] - wall_clock()
            )
        text = json.dumps(on_disk(hass, entry_id))
        for name, port in sample.get("udp_ports", {}).items():
            request.getfixturevalue("socket_enabled")
            monkeypatch.setattr(ports, "interfaces", lambda: [LOOPBACK])
            own = socket.socket(type=socket.SOCK_DGRAM)
            own.bind(("127.0.0.1", 0))
            new = own.getsockname()[1]
            text = re.sub(rf'(127.0.0.1:|"port": ){port}', rf"\g<1>{new}", text)
            request.addfinalizer(own.close)
            if name == "ours":
                own.close()
        sample["store"]["data"] = json.loads(text)
        await seed(hass, entry_id, json.loads(text))

    async def restore(path):
        sample = json.loads(path.read_text(encoding="utf-8"))
        stored, played = sample["entry"], simulator(path.stem)
        hass_storage[sample["store"]["key"]] = deepcopy(sample["store"])
        dumps = sample.get("databases", {})
        if "runs" in sample:
            dumps[f"multidrop.{stored['entry_id']}.runs.db"] = sample["runs"]
        (folder := Path(hass.config.path(".storage"))).mkdir(exist_ok=True)
        for name, dump in dumps.items():
            with closing(sqlite3.connect(folder / name)) as database:
                database.executescript("\n".join(dump))
        if "databases" in sample:
            await bring_here(sample)
        if wired := stored["options"].get("range_cease_fire_input"):
            hass.states.async_set(wired, "off")
        same = ("domain", "entry_id", "title", "options", "version", "minor_version")
        entry = MockConfigEntry(
            **{key: stored[key] for key in same},
            data=stored["data"] | {"device": (await plug(played)).url},
            subentries_data=stored["subentries"],
        )
        entry.add_to_hass(hass)
        assert await hass.config_entries.async_setup(entry.entry_id)
        return sample, Bus(hass, entry), played

    return restore


async def _head(bus, played, address=1, key="camera"):
    assert bus.get(address, f"{key}_preset").attributes["options"][:1] == ["Gate"]
    assert bus.get(address, key).attributes["patrols"]
    await bus.call("multidrop.goto_preset", address, key, preset="Gate")
    assert bus.state(address, f"{key}_preset") == "Gate"


async def _bsc(bus, played):
    assert bus.get(255, "item_01_0c").name.endswith("Own gain")
    assert bus.state(255, "unsaved") == "on"


async def _n2(bus, played):
    assert bus.get(1, "ai_1").name.endswith("Zone temperature")
    assert bus.get(1, "bi_1").attributes["device_class"] == "door"
    thermostat = min(bus.hass.states.async_all("climate"), key=lambda s: s.entity_id)
    assert thermostat.attributes["hvac_modes"] == ["off", "auto", "heat", "cool"]
    menu = await bus.hass.config_entries.options.async_init(bus.entry.entry_id)
    assert "listen_record" in menu["menu_options"]


async def _pccon(bus, played):
    await _head(bus, played, 0, "camera_1")
    assert "Lobby" in bus.get(0, "camera_1").name
    played.rack.raise_alarm(1)
    await asyncio.sleep(5)
    assert played.rack.cameras[2].last_preset == 3


async def _pits(bus, played):
    assert bus.state("bus", "cease_fire") == "on"
    assert bus.state(3, "lane") == "2"
    drill = bus.get("bus", "drill").attributes
    assert "Snap" in drill["drills"]
    assert [lane["passed"] for lane in drill["results"]["lanes"]] == [False, False]
    runs = (await bus.call("multidrop.get_runs", "bus", "drill"))["runs"]
    assert runs[0]["lanes"][0]["shooter"] == "Shooter A"
    assert (runs[0]["lanes"][0]["score"], runs[0]["lanes"][0]["passed"]) == (0, False)


async def _shared_head(bus, played):
    address, key = (0, "camera_1") if "0" in bus.master.devices else (1, "camera")
    before = deepcopy(bus.master.memory[str(address)]["secret_onvif"][key])
    login = await bus.call("multidrop.share_onvif", address, key, enabled=True)
    assert (login["username"], login["password"]) == (
        before["username"],
        before["password"],
    )
    await bus.call("multidrop.goto_preset", address, key, preset="Way in")
    assert bus.state(address, f"{key}_preset") == "Gate"


async def _alarms_and_ranks(bus, played):
    listed = await bus.call("multidrop.get_alarms", 2, "bi_3", history=True)
    notes = {alarm["note"] for alarm in listed["alarms"] + listed["history"]}
    assert notes == {"Filter changed", "On order"}
    await until(lambda: played.devices[2].get("ao_1") == 30, within=60)
    await bus.call("multidrop.release", 2, "ao_1", priority=6)
    assert played.devices[2].get("ao_1") == 20


async def _runs_and_roster(bus, played):
    runs = (await bus.call("multidrop.get_runs", "bus", "drill"))["runs"]
    assert [run["lanes"][0]["shooter"] for run in runs] == ["Shooter A", "Shooter B"]
    assert "Course" in bus.get("bus", "drill").attributes["drills"]
    await bus.call("switch.turn_off", "bus", "cease_fire")
    run = await bus.call("multidrop.run_drill", "bus", "drill", name="Snap", relay=1)
    assert [(lane["name"], lane["shooter"]) for lane in run["lanes"]] == [
        ("West", "Shooter B"),
        (None, "Shooter C"),
    ]


async def _numbered_head(bus, played):
    assert bus.get(1, "camera").attributes["keyboard_number"] == 40
    done = {entry["what"] for entry in await audit(bus.hass)}
    assert done >= {"save_patrol", "share_onvif", "name_preset"}


async def _box_and_bacnet(bus, played):
    assert bus.master.devices["2"].capability(PointList).served_by == "1"
    shared = await bus.call("multidrop.share_bacnet", "bus", "state", enabled=True)
    assert shared["writers"] == ["127.0.0.1"]
    assert "set_fault_rule" in {entry["what"] for entry in await audit(bus.hass)}


async def _ratings(bus, played):
    run = await bus.call("multidrop.run_drill", "bus", "drill", name="Rated")
    assert {lane["rating"] for lane in run["lanes"]} == {"Marksman"}


HEADS = ("pelco_d", "pelco_p", "tass", "vt")
IN_USE = {
    "0.1.0": dict.fromkeys(HEADS, _head)
    | {"bsc": _bsc, "n2": _n2, "pccon": _pccon, "pits": _pits},
    "0.2.0": dict.fromkeys((*HEADS, "pccon"), _shared_head)
    | {"n2": _alarms_and_ranks, "pits": _runs_and_roster},
    "0.3.0": dict.fromkeys(HEADS, _numbered_head)
    | {"n2": _box_and_bacnet, "pits": _ratings},
}
"""What is tried on the samples of a release, and on those of every later one."""


def test_each_protocol_has_a_sample():
    assert {path.stem for path in SAMPLES} == {plugin.key for plugin in BUILT_IN}


@pytest.mark.parametrize("path", SAMPLES, ids=lambda p: f"{p.parent.name}-{p.stem}")
async def test_a_sample_opens_whole(hass, restore, caplog, path):
    sample, bus, played = await restore(path)
    await bus.ready()
    await asyncio.sleep(5)

    registry = er.async_get(hass)
    assert [
        f"{domain} {key}"
        for domain, keys in sample["entities"].items()
        for key in keys.split()
        if not registry.async_get_entity_id(
            domain, "multidrop", f"{bus.entry.entry_id}-{key}"
        )
    ] == []
    for device in sample["entry"]["subentries"]:
        running = bus.master.devices[device["unique_id"]]
        assert running.name == device["title"]
        assert running.settings.items() >= device["data"]["settings"].items()
    in_force = bus.master.settings | {k: bus.entry.options.get(k) for k in USER_LISTS}
    assert in_force.items() >= sample["entry"]["options"].items()
    for address, kept in sample["store"]["data"].items():
        compare(address, bus.master.memory[address], kept)
    for name, dump in sample.get("databases", {}).items():
        with copy_of(store_path(hass, bus.entry.entry_id).with_name(name)) as database:
            lost = set(dump) - set(database.iterdump())
        # These are compared above, or are added to.
        assert [row for row in lost if not re.match(CHANGING, row)] == []
    for since, uses in IN_USE.items():
        if AwesomeVersion(path.parent.name) >= since and path.stem in uses:
            await uses[path.stem](bus, played)
    assert [r.message for r in caplog.records if r.levelno >= logging.ERROR] == []


def compare(address, memory, kept):
    """Find all that a device had kept, in the form that it has now."""
    split_heads(kept)
    for key, value in kept.items():
        if key.startswith(OWED):
            assert key not in memory, (address, key)
        elif key == "drills" and isinstance(value, list):
            assert holds(list(memory[key].values()), value)
        elif key == "last_run":
            assert holds(memory["last_results"], value["results"])
        elif key == "relays":
            names = [{n: s["name"] for n, s in r.items()} for r in memory["roster"]]
            assert names == value
        elif key == "alarm_history" and isinstance(value, list):
            for then, now in zip(value, memory[key].values(), strict=False):
                assert holds(now | {"note": now["notes"][0]["text"]}, then)
        elif key == "alarm_table":
            assert len(memory["alarm_responses"]) == len(value)
        elif key not in OF_THE_DEVICE:
            assert holds(memory[key], value), (address, key, memory[key])


def holds(now, then):
    """Return whether nothing was lost. More may have been learned since."""
    if isinstance(then, dict):
        return all(holds(now.get(key), value) for key, value in then.items())
    if isinstance(then, list):
        # A list may have become a row for each member.
        now = now.values() if isinstance(now, dict) else now
        return all(any(holds(item, old) for item in now) for old in then)
    return now == then
