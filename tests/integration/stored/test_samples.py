"""What each release stored opens whole, for ever. `record.py` takes the samples."""

import asyncio
from copy import deepcopy
import json
import logging
from pathlib import Path

from homeassistant.helpers import entity_registry as er
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.multidrop.protocols import BUILT_IN
from tests.integration.conftest import Bus
from tests.integration.sites import simulator

SAMPLES = sorted(Path(__file__).parent.glob("samples/*/*.json"))
OWED = ("stop_owed_", "down_owed", "keys_down", "joystick_deflected")
"""These are forgotten once the stop has been delivered."""
OF_THE_DEVICE = ("our_overrides", "overridden", "last_shot")
"""These follow the device, which here is a new one."""


@pytest.fixture
def restore(hass, hass_storage, plug):
    async def restore(path):
        sample = json.loads(path.read_text(encoding="utf-8"))
        stored, played = sample["entry"], simulator(path.stem)
        hass_storage[sample["store"]["key"]] = deepcopy(sample["store"])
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
    (thermostat,) = bus.hass.states.async_all("climate")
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
    assert drill["drills"] == ["Snap"]
    assert "Shooter A" in str(drill["results"])


IN_USE = {"bsc": _bsc, "n2": _n2, "pccon": _pccon, "pits": _pits}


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
    assert bus.master.settings.items() >= sample["entry"]["options"].items()
    for address, kept in sample["store"]["data"].items():
        memory = bus.master.memory[address]
        for key, value in kept.items():
            if key.startswith(OWED):
                assert key not in memory, (address, key)
            elif key not in OF_THE_DEVICE:
                assert holds(memory[key], value), (address, key, memory[key])
    await IN_USE.get(path.stem, _head)(bus, played)
    assert [r.message for r in caplog.records if r.levelno >= logging.ERROR] == []


def holds(now, then):
    """Return whether nothing was lost. More may have been learned since."""
    if isinstance(then, dict):
        return all(holds(now.get(key), value) for key, value in then.items())
    if isinstance(then, list):
        return all(any(holds(item, old) for item in now) for old in then)
    return now == then
