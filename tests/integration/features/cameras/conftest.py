"""A bus with toy heads, and ways to give them orders."""

from homeassistant.core import Context
import pytest

from custom_components.multidrop.features.cameras.actions import control_of
from custom_components.multidrop.features.cameras.entities import (
    DirectionButton,
    HomeButton,
)
from custom_components.multidrop.runtime.plugins import async_get_registry
from tests.integration.features.cameras.heads import HEADS, KINDS, HeadsBus


class Camera:
    """One camera of a bus. ``await camera.goto_preset(preset=1)`` calls that action."""

    def __init__(self, bus, simulator, port, address, key="camera"):
        self.bus, self.simulator, self.port = bus, simulator, port
        self.address, self.key = address, key

    def __getattr__(self, action):
        return lambda **data: self.call(f"multidrop.{action}", self.key, **data)

    @property
    def entity_id(self):
        return self.bus.entity_id(self.address, self.key)

    @property
    def attributes(self):
        return self.bus.get(self.address, self.key).attributes

    @property
    def control(self):
        return control_of(self.bus.hass.data["camera"].get_entity(self.entity_id).ref)

    def other(self, address, key="camera"):
        return Camera(self.bus, self.simulator, self.port, address, key)

    def sent(self):
        return self.simulator.take()

    def entity(self, name):
        return self.bus.get(self.address, f"{self.key}_{name}")

    async def call(self, action, key, /, by=None, **data):
        data["entity_id"] = self.bus.entity_id(self.address, key)
        await self.bus.hass.services.async_call(*action.split("."), data, True, by)
        await self.bus.hass.async_block_till_done()

    async def press(self, name, by=None):
        await self.call("button.press", f"{self.key}_{name}", by)


@pytest.fixture
def cameras(hass, plug, add_bus, monkeypatch):
    """Set up toy devices with their buttons enabled, and return the first's camera."""
    for button in DirectionButton, HomeButton:
        monkeypatch.setattr(button, "entity_registry_enabled_default", True)

    async def cameras(*addresses, key="camera"):
        (await async_get_registry(hass)).add(HEADS)
        simulator = HeadsBus(addresses)
        port = await plug(simulator)
        bus = await add_bus(port, "heads", {a: {"kind": KINDS[a]} for a in addresses})
        return Camera(bus, simulator, port, addresses[0], key)

    return cameras


@pytest.fixture
def guard(hass_admin_user):
    return Context(user_id=hass_admin_user.id)


@pytest.fixture
def open_form(submit):
    """Open one of the forms under "Change device" for a camera."""

    async def open_form(camera, step):
        menu = await camera.bus.change_device(camera.address)
        form = await submit(menu, {"next_step_id": step})
        if form["step_id"] == "which_camera":
            form = await submit(form, {"camera": camera.key})
        return form

    return open_form


@pytest.fixture
def set_up(open_form, submit):
    """Change the steering settings of a camera, as a user does."""

    async def set_up(camera, **settings):
        result = await submit(await open_form(camera, "head_settings"), settings)
        assert result.get("reason") == "reconfigure_successful", result

    return set_up
