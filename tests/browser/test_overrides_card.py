"""Every override on one card, with those of a schedule and of somebody else."""

from playwright.sync_api import expect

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
    admin.go("/config/automation/edit/air")
    expect(admin.page.locator("blueprint-automation-editor")).to_contain_text(
        "Holidays"
    )

    operator.call("multidrop.override", DAMPER, value="80%", duration=3600)
    boxes[13].points["bo_1"].override = 1
    demo.do(boxes[13].set, "bo_1")
    phone = another_tab(operator, **PHONE)
    card, seen = show("overrides", phone), show("overrides", viewer)
    expect(row_of(card, "80 %")).to_contain_text("Manual · Operator")
    expect(row_of(card, "Room 13")).to_contain_text("Not set by Multidrop")
    expect(row_of(card, "Not in force")).to_contain_text("Priority 5 · Fresh air")
    expect(row_of(seen, "80 %")).to_contain_text("Until")
    expect(seen.get_by_role("button", name="Release")).to_have_count(0)

    card.get_by_role("button", name="Release all manual").tap()
    phone.check_card(card)
    card.get_by_role("button", name="Yes, release").tap()
    expect(row_of(card, "Manual")).to_have_count(0)
    assert (boxes[11].get("ao_1"), boxes[13].points["bo_1"].override) == (40.5, None)
    for name in ("Room 11", "Room 12"):
        row_of(card, name).get_by_role("button", name="Release").press("Enter")
    expect(row_of(card, "Fresh air")).to_have_count(0)
    assert boxes[12].points["ao_1"].override is None
    admin.read("hass.callApi('DELETE', 'config/automation/config/air')")
