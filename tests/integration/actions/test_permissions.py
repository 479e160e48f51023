"""Who may change the set-up of a bus, and what a call on several targets says."""

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest
from pytest_homeassistant_custom_component.common import MockUser

from multidrop_tools.simulators import pccon, tass

VIEW = {"view": 3, "camera": 1, "preset": 2}


@pytest.fixture
async def guard(hass):
    group = await hass.auth.async_get_group("system-users")
    return MockUser(groups=[group]).add_to_hass(hass)


@pytest.mark.parametrize("for_admins", [False, True])
async def test_set_up_is_kept_for_admins_only_if_the_options_say_so(
    hass, add_bus, plug, submit, guard, hass_admin_user, for_admins
):
    port = await plug(pccon.example([0]))
    bus = await add_bus(port, "pccon", [0])
    if for_admins:
        menu = await hass.config_entries.options.async_init(bus.entry.entry_id)
        form = await submit(menu, {"next_step_id": "settings"})
        await submit(form, {"set_up_for_admins": True})
        await bus.ready()

    async def call(action, key, user_id, **data):
        data["entity_id"] = bus.entity_id(0, key)
        context = Context(user_id=user_id)
        await hass.services.async_call("multidrop", action, data, True, context)

    def saved():
        return sum(frame.startswith(b"@19,") for frame in port.line.frames)

    await call("show_camera", "monitor_1", guard.id, camera=2)
    await call("save_view", "user", hass_admin_user.id, **VIEW)
    await call("save_view", "user", None, **VIEW)
    if for_admins:
        with pytest.raises(ServiceValidationError, match="Only an administrator"):
            await call("save_view", "user", guard.id, **VIEW)
    else:
        await call("save_view", "user", guard.id, **VIEW)
    assert saved() == (2 if for_admins else 3)


async def test_call_that_fails_on_one_target_says_which_were_done(hass, add_bus, plug):
    yard = tass.example([1, 2])
    bus = await add_bus(await plug(yard), "tass", [1, 2])
    yard.silent.add(2)
    await bus.becomes(2, "camera", "unavailable", within=30)
    cameras = [bus.entity_id(address, "camera") for address in (1, 2)]
    with pytest.raises(HomeAssistantError) as error:
        await hass.services.async_call(
            "multidrop", "goto_preset", {"entity_id": cameras, "preset": 1}, True
        )
    assert str(error.value).startswith(
        f"multidrop.goto_preset was done for {cameras[0]}, but not for {cameras[1]}. "
        "Device 2 is unavailable"
    )
