"""Another integration brings a protocol, with Multidrop's public names alone."""

import ast
import asyncio
from pathlib import Path
import re
from types import SimpleNamespace

from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    MockModule,
    mock_integration,
    mock_platform,
)

import custom_components
from custom_components.multidrop import core
from custom_components.multidrop.core.model.device import DeviceConfig
from custom_components.multidrop.runtime.plugins import async_get_registry
from custom_components.multidrop.runtime.subentries import subentry_data
from tests.integration.conftest import Bus
from tests.toy import ToyBus

HERE = Path(__file__).parent
PLATFORM = (HERE / "lookout/multidrop.py").read_text()


@pytest.fixture(autouse=True)
def installed(monkeypatch):
    folders = [*custom_components.__path__, str(HERE)]
    monkeypatch.setattr(custom_components, "__path__", folders)


@pytest.fixture
def masts():
    return ToyBus([3, 7])


@pytest.fixture
async def port(hass, plug, masts):
    assert await async_setup_component(hass, "lookout", {"lookout": {}})
    return await plug(masts)


async def test_it_is_detected_and_asks_for_its_setting_in_its_own_words(
    hass, port, masts, start_flow, submit
):
    form = await start_flow()
    choices = form["data_schema"].schema["protocol"].config["options"]
    assert {"value": "lookout", "label": "Lookout"} in choices

    form = await submit(form, {"device": port.url})
    assert form["description_placeholders"]["protocol"] == "Lookout"
    form = await submit(form)
    assert list(form["data_schema"].schema) == ["Unit of depth"]
    form = await submit(form, {"Unit of depth": "ells"})
    assert form["errors"] == {"base": "other"}
    assert form["description_placeholders"]["error"] == (
        "A mast measures in cm or in, not in ells."
    )
    done = await submit(form, {"Unit of depth": "in"})

    bus = Bus(hass, done["result"])
    stored = [s.data["settings"] for s in bus.entry.subentries.values()]
    assert stored == [{"unit": "in"}] * 2
    await bus.becomes(7, "level", "70")
    assert bus.get(7, "level").name == "Mast 7 Snow depth"
    assert bus.get(7, "level").attributes["unit_of_measurement"] == "in"
    assert masts.done == []


async def test_its_switch_works_and_its_head_is_steered(port, masts, add_bus):
    bus = await add_bus(port, "lookout", [3])
    await bus.call("switch.turn_on", 3, "lamp")
    assert bus.state(3, "lamp") == "on"

    move = {"move_mode": "ContinuousMove", "continuous_duration": 1, "speed": 1}
    await bus.call("multidrop.ptz", 3, "camera", pan="LEFT", **move)
    await asyncio.sleep(1.5)
    await bus.call("multidrop.save_preset", 3, "camera", preset=2, name="Lift")
    await bus.call("select.select_option", 3, "camera_preset", option="Lift")
    assert masts.done == [
        "3 set lamp 1",
        "3 drive pan-1",
        "3 halt pan",
        "3 save 2",
        "3 goto 2",
    ]


async def test_its_error_reaches_the_user_in_its_own_words(port, masts, add_bus):
    bus = await add_bus(port, "lookout", [3])
    masts._obey = lambda address, words: "!"
    with pytest.raises(HomeAssistantError) as raised:
        await bus.call("multidrop.goto_preset", 3, "camera", preset=1)
    assert str(raised.value) == "Device 3 would not goto 1. Look for ice on the mast."


async def test_its_bus_starts_as_soon_as_it_loads_after_multidrop(hass, plug, masts):
    entry = MockConfigEntry(
        domain="multidrop",
        data={"device": (await plug(masts)).url, "protocol": "lookout"},
        subentries_data=[subentry_data(DeviceConfig(address="3", name="Mast"))],
    )
    entry.add_to_hass(hass)
    assert await async_setup_component(hass, "multidrop", {})
    assert entry.state is ConfigEntryState.SETUP_RETRY
    assert entry.error_reason_translation_placeholders == {"protocol": "lookout"}

    assert await async_setup_component(hass, "lookout", {"lookout": {}})
    await hass.async_block_till_done()
    assert entry.state is ConfigEntryState.LOADED
    await Bus(hass, entry).becomes(3, "level", "30")


async def test_a_protocol_cannot_take_the_place_of_another(hass, caplog):
    own = (await async_get_registry(hass))["n2"]
    rival = SimpleNamespace(key="n2")
    mock_integration(hass, MockModule("rival"))
    mock_platform(hass, "rival.multidrop", SimpleNamespace(PLUGINS=[rival]))
    assert await async_setup_component(hass, "rival", {})

    assert (await async_get_registry(hass))["n2"] is own
    assert "protocols of rival: The protocol key 'n2' is taken" in caplog.text


def test_it_uses_public_names_alone():
    imported = {
        (node.module, name.name)
        for node in ast.walk(ast.parse(PLATFORM))
        if isinstance(node, ast.ImportFrom) and "multidrop" in node.module
        for name in node.names
    }
    assert imported
    assert imported <= {(core.__name__, name) for name in core.__all__}


def test_the_manual_shows_this_very_code():
    page = (HERE.parents[2] / "docs/writing-a-protocol.md").read_text()
    source = (HERE / "lookout/__init__.py").read_text() + PLATFORM
    shown = "".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL))
    assert shown.split() == source.split()
    assert (HERE / "lookout/manifest.json").read_text() in page
