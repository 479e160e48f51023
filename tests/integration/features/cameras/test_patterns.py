"""Recording a pattern erases one, so only an admin may, on one head."""

from dataclasses import replace

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
import pytest

from custom_components.multidrop.capabilities.heads.patterns import Patterns
from custom_components.multidrop.core import Repeat
from custom_components.multidrop.runtime.plugins import async_get_registry
from tests.toy import TOY, ToyBus, ToyDriver, request


class ToyPatterns(Patterns):
    numbers = range(1, 3)

    async def start_recording(self, wire, number):
        await wire.ask(request(self.device.address, f"set rec {number}", Repeat.NEVER))

    async def stop_recording(self, wire, number):
        await wire.ask(request(self.device.address, f"set end {number}", Repeat.SAFE))


class Recorder(ToyDriver):
    def __init__(self, device):
        super().__init__(device)
        self.patterns = ToyPatterns(device, "camera")

    def capabilities(self):
        return (self.head, self.patterns)


@pytest.fixture
def toys():
    return ToyBus([1, 2])


@pytest.fixture
async def bus(hass, plug, add_bus, toys):
    (await async_get_registry(hass)).add(replace(TOY, driver=Recorder))
    return await add_bus(await plug(toys), "toy", [1, 2])


async def test_first_pattern_is_the_default(bus, toys):
    await bus.call("multidrop.start_pattern_recording", 1, "camera")
    await bus.call("multidrop.stop_pattern_recording", 2, "camera", pattern="2")
    assert toys.done == ["1 set rec 1", "2 set end 2"]


async def test_nothing_is_erased_by_a_slip(hass, bus, toys, hass_read_only_user):
    action = "start_pattern_recording"
    with pytest.raises(ServiceValidationError, match="from 1 to 2"):
        await bus.call(f"multidrop.{action}", 1, "camera", pattern=3)
    both = {"entity_id": [bus.entity_id(a, "camera") for a in (1, 2)]}
    with pytest.raises(ServiceValidationError, match="one device"):
        await hass.services.async_call("multidrop", action, both, blocking=True)
    hass_read_only_user.mock_policy({"entities": True})
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            "multidrop",
            action,
            {"entity_id": bus.entity_id(1, "camera")},
            blocking=True,
            context=Context(user_id=hass_read_only_user.id),
        )
    assert toys.done == []
