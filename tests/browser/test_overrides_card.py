"""Every override on one card, with those of a schedule and of somebody else."""

from playwright.sync_api import expect

from multidrop_tools.demo.showcase import DASHBOARD
from tests.browser.tab import PHONE

DAMPER = "sensor.room_11_damper"
DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


def row_of(card, text):
    return card.get_by_role("listitem").filter(has_text=text)


def test_schedule_returns_when_an_operator_releases_the_manual_overrides(
    demo, admin, operator, viewer, another_tab, show
):
    boxes = demo.site.plant.devices
    admin.wait_for(f"hass.states['{DAMPER}']?.state > 0")
    always = [{"from": "00:00:00", "to": "24:00:00"}]
    admin.ask("schedule/create", name="Always", **dict.fromkeys(DAYS, always))
    other = admin.read("hass.entities['sensor.room_12_damper'].device_id")
    inputs = {
        "schedule": "schedule.always",
        "points": [DAMPER],
        "also_on": {"device_id": other},
        "value": "40,5",
    }
    used = {"path": "multidrop/scheduled_override.yaml", "input": inputs}
    automation = {"alias": "Fresh air", "use_blueprint": used}
    admin.read(f"hass.callApi('POST', 'config/automation/config/air', {automation})")
    demo.until(lambda: boxes[11].get("ao_1") == boxes[12].get("ao_1") == 40.5)

    operator.call("multidrop.override", DAMPER, value="80%", duration=3600)
    boxes[13].points["bo_1"].override = 1
    demo.do(boxes[13].set, "bo_1")
    phone = another_tab(operator, **PHONE)
    card, seen = show("overrides", phone), show("overrides", viewer)
    expect(row_of(card, "80 %")).to_contain_text("Manual · Operator")
    expect(row_of(card, "Room 13")).to_contain_text("Not set by Multidrop")
    expect(row_of(card, "Fresh air")).to_contain_text("1 not in force")
    expect(row_of(seen, "80 %")).to_contain_text("Until")
    expect(seen.get_by_role("button", name="Release")).to_have_count(0)

    card.get_by_role("button", name="Release all manual").tap()
    phone.check_card(card)
    card.get_by_role("button", name="Yes, release").tap()
    expect(row_of(card, "Manual")).to_have_count(0)
    assert (boxes[11].get("ao_1"), boxes[13].points["bo_1"].override) == (40.5, None)
    expect(card.get_by_role("button", name="Release")).to_have_count(0)

    card = show("overrides")
    card.get_by_role("button", name="Show points").click()
    for name in ("Room 11", "Room 12"):
        row_of(card, name).get_by_role("button", name="Release").press("Enter")
    expect(row_of(card, "Fresh air")).to_have_count(0)
    assert boxes[12].points["ao_1"].override is None
    admin.read("hass.callApi('DELETE', 'config/automation/config/air')")


def test_half_typed_override_outlives_a_rebuild_and_ends_at_its_time(
    demo, admin, operator
):
    damper = demo.site.plant.devices[14].points["ao_1"]
    operator.go(f"/{DASHBOARD}/plant")
    card = operator.page.locator("multidrop-plant-card")
    card.get_by_label("Select Room 14", exact=True).check()
    form = card.get_by_role("group", name="Change a point")
    form.get_by_label("Point").select_option(label="Damper")
    form.get_by_label("Value in %").fill("12.5")
    form.get_by_label("Override for").select_option(label="Another time")
    form.get_by_label("Minutes", exact=True).fill("0.1")
    for _ in operator.disturbed_by(admin):
        expect(form.get_by_label("Value in %")).to_have_value("12.5")
    form.get_by_role("button", name="Override", exact=True).click()
    demo.until(lambda: damper.override == 12.5)
    demo.until(lambda: damper.override is None)
    form.get_by_role("button", name="Close").click()


def test_thermostat_tile_shows_half_a_degree(admin):
    thermostat = "climate.room_14"
    features = [{"type": "target-temperature"}]
    tile = admin.open_card(
        admin.new_dashboard(
            {"type": "tile", "entity": thermostat, "features": features}
        )
    )
    admin.call("climate.set_temperature", thermostat, temperature=68.5)
    try:
        expect(tile.locator("ha-control-number-buttons")).to_contain_text("68.5")
    finally:
        admin.call("climate.set_temperature", thermostat, temperature=72)
