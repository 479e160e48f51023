"""Who may do what on a bus, and what a call on several targets says."""

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from multidrop_tools.simulators import pccon, tass
from tests.integration.audit import add_user, audit, set_lists

VIEW = {"view": 3, "camera": 1, "preset": 2}


async def test_each_list_gives_its_right_at_once_and_without_a_reload(
    hass, add_bus, plug, submit, hass_admin_user
):
    port = await plug(pccon.example([0]))
    bus = await add_bus(port, "pccon", [0])
    master = bus.master
    ann, bo, cy = [await add_user(hass, name) for name in ("Ann", "Bo", "Cy")]

    async def may(user):
        done = []
        for action, key, fields in (
            ("show_camera", "monitor_1", {"camera": 2}),
            ("save_view", "user", VIEW),
        ):
            data = {**fields, "entity_id": bus.entity_id(0, key)}
            context = Context(user_id=user and user.id)
            try:
                await hass.services.async_call("multidrop", action, data, True, context)
            except ServiceValidationError as error:
                action = error.translation_key  # noqa: PLW2901
            done.append(action)
        return done

    assert await may(cy) == ["show_camera", "not_supervisor"]
    menu = await hass.config_entries.options.async_init(bus.entry.entry_id)
    form = await submit(menu, {"next_step_id": "people"})
    await submit(form, {"operators": [ann.id], "supervisors": [bo.id]})
    assert await may(ann) == ["show_camera", "not_supervisor"]
    assert await may(cy) == ["not_operator", "not_supervisor"]
    for user in (bo, hass_admin_user, None):
        assert await may(user) == ["show_camera", "save_view"]
    assert sum(frame.startswith(b"@19,") for frame in port.line.frames) == 3
    assert bus.master is master

    await set_lists(hass, bus.entry, operators=[ann, cy])
    assert await may(cy) == ["show_camera", "not_supervisor"]
    changes = [e for e in await audit(hass) if e["what"].startswith("set_")]
    assert [(e["what"], e["old"], e["new"]) for e in changes] == [
        ("set_operators", ["Ann"], ["Ann", "Cy"]),
        ("set_supervisors", [], ["Bo"]),
        ("set_operators", [], ["Ann"]),
    ]
    refused = [e for e in await audit(hass, by="Cy") if e["outcome"] == "refused"]
    assert [e["what"] for e in refused].count("show_camera") == 1

    options = {**bus.entry.options, "set_up_for_admins": True}
    hass.config_entries.async_update_entry(bus.entry, options=options)
    await bus.ready()
    newest = (await audit(hass))[0]
    assert (newest["what"], newest["new"]) == ("only_supervisors_add", True)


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
