"""A matrix takes a point list for its names."""


async def test_a_list_names_the_equipment(hass, open_site, submit, upload):
    bus = (await open_site()).bus
    menu = await hass.config_entries.options.async_init(bus.entry.entry_id)
    assert "points_profile" not in menu["menu_options"]
    result = await submit(menu, {"next_step_id": "points_import"})
    data = b"Type;Number;Name;Unit\nRelay;8;Gate lock;junk\nCam;12;Yard;"
    result = await submit(result, {"file": upload(data), "check_columns": True})
    assert "unit" not in result["data_schema"].schema
    for _ in ("columns", "devices", "preview"):
        result = await submit(result)
    assert result["reason"] == "points_applied"
    assert "Gate lock" in bus.get(0, "relay_8").name
    assert "Yard" in bus.get(0, "camera_12").name
