"""A simulated matrix, set up in Home Assistant."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from multidrop_tools.simulators.faults import Mishap
from multidrop_tools.simulators.pccon import Matrix

SMALL = {"cameras": "1, 12", "monitors": "1, 4", "relays": "8", "alarms": "17-19"}


class Site:
    """The matrix, its line, and the bus that speaks to it."""

    def __init__(self, matrix, port, bus):
        self.matrix, self.rack = matrix, matrix.rack
        self.port, self.line, self.bus = port, port.line, bus

    def spoil(self, when, **mishap):
        self.line.faults.add(Mishap(when=when, **mishap))

    def call(self, action, key, on=0, **data):
        action = action if "." in action else f"multidrop.{action}"
        return self.bus.call(action, on, key, **data)

    async def fails(self, error, action, key, on=0, **data):
        with pytest.raises(HomeAssistantError) as raised:
            await self.call(action, key, on, **data)
        assert raised.value.translation_key == error
        return raised.value

    def sent(self, *lines):
        """Return whether these lines went out with nothing between them."""
        wanted = b"".join(line + b"\r" for line in lines)
        return b"\r" + wanted in b"\r" + b"".join(self.line.frames)

    def done(self):
        """Return what the matrix carried out since the last call."""
        executed = list(self.matrix.executed)
        self.matrix.executed.clear()
        return executed


@pytest.fixture
def open_site(plug, add_bus):
    async def open_site(matrix=None, *, nodes=(), options=None, **settings):
        matrix = matrix or Matrix(nodes)
        port = await plug(matrix)
        port.line.faults.piece = 256
        devices = dict.fromkeys((0, *nodes), SMALL | settings)
        bus = await add_bus(port, "pccon", devices, options=options)
        await asyncio.sleep(1)
        return Site(matrix, port, bus)

    return open_site


@pytest.fixture
async def site(open_site):
    return await open_site()


@pytest.fixture
def on_alarm(hass):
    """Make automations on the alarm trigger, and return the calls that they make."""

    async def on_alarm(*triggers):
        calls = async_mock_service(hass, "test", "note")
        names = ("alarm", "node", "change", "name", "entity_id")
        data = {f"its_{name}": f"{{{{ trigger.{name} }}}}" for name in names}
        automations = [
            {
                "mode": "parallel",
                "max": 200,
                "triggers": {"trigger": "multidrop.matrix_alarm", **trigger},
                "actions": {"action": "test.note", "data": {**data, "by": index}},
            }
            for index, trigger in enumerate(triggers or [{}])
        ]
        assert await async_setup_component(
            hass, "automation", {"automation": automations}
        )
        return calls

    return on_alarm
