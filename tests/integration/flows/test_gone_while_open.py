"""A form whose bus or device has gone ends with a reason."""

import pytest

from multidrop_tools.simulators import n2, tass

FORMS = {
    "head_presets": {},
    "head_settings": {},
    "picture": {},
    "settings": {"name": "Gate"},
    "roles": {},
}


@pytest.mark.parametrize("step", FORMS)
@pytest.mark.parametrize(
    ("what", "reason"),
    [("unload", "not_loaded"), ("bus", "not_loaded"), ("device", "device_gone")],
)
async def test_form_ends_with_a_reason(
    hass, hass_storage, add_bus, plug, submit, step, what, reason
):
    row = {"type": "ai", "number": 1, "name": "Room"}
    hass_storage["multidrop.bus"] = {"version": 1, "data": {"1": {"point_list": [row]}}}
    key, example = ("n2", n2.example) if step == "roles" else ("tass", tass.example)
    bus = await add_bus(await plug(example([1])), key, [1], entry_id="bus")
    form = await submit(await bus.change_device(1), {"next_step_id": step})
    assert form["step_id"] == step
    if what == "device":
        hass.config_entries.async_remove_subentry(bus.entry, bus.subentry_id(1))
    elif what == "bus":
        await hass.config_entries.async_remove("bus")
    else:
        await hass.config_entries.async_unload("bus")
    await hass.async_block_till_done()
    result = await submit(form, FORMS[step])
    assert (result["type"], result["reason"]) == ("abort", reason)
