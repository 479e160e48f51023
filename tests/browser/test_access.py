"""Who may and who did, from the options of a bus to the downloaded file."""

import csv
from pathlib import Path
import re

from playwright.sync_api import expect
import pytest

from multidrop_tools.demo.showcase import DASHBOARD
from tests.browser.tab import HASS
from tests.browser.test_dashboard import VIEWS, tabs

SETPOINT, DRILL = "number.room_11_setpoint", "sensor.range_drill"


def set_lists(admin, entry_id, **lists):
    def post(path, data):
        return admin.page.evaluate(
            """([path, data]) => document.querySelector("home-assistant")
                .hass.callApi("POST", `config/config_entries/options/${path}`, data)""",
            [path, data],
        )

    flow = f"flow/{post('flow', {'handler': entry_id})['flow_id']}"
    post(flow, {"next_step_id": "people"})
    assert post(flow, lists)["type"] == "create_entry"


@pytest.fixture
def lists(admin):
    yield
    for entry_id in ("plant", "range"):
        set_lists(admin, entry_id)


def test_open_pages_follow_the_lists(demo, admin, operator, another_tab, show, lists):
    operator.go(f"/{DASHBOARD}/plant")
    expect(tabs(operator)).to_have_text(list(VIEWS))
    card = show("range", another_tab(operator))
    run = card.get_by_role("button", name="Run", exact=True)
    expect(run).to_be_enabled()

    page = admin.page
    admin.row_of_bus("Plant").get_by_role("button", name="Configure").first.click()
    page.get_by_text("Who may").click()
    form = page.locator("step-flow-form")
    form.get_by_role("checkbox", name="demo").first.check(force=True)
    page.screenshot(path=demo.log.with_name("who-may.png"))
    page.get_by_role("button", name="Submit").click()
    page.get_by_role("button", name="Finish").click()
    rest = [view for view in VIEWS if view not in ("Plant", "Report")]
    expect(tabs(operator)).to_have_text(rest)

    set_lists(admin, "range", operators=[admin.read("hass.user.id")])
    rest.remove("Range")
    expect(tabs(operator)).to_have_text(rest)
    expect(run.and_(card.locator(":enabled:visible"))).to_have_count(0)
    expect(card.get_by_role("button", name="Cease fire").first).to_be_enabled()

    admin.go(f"/{DASHBOARD}/audit")
    first = page.locator("multidrop-audit-card li").first
    expect(first).to_contain_text("Set operators none → demo")
    expect(first.locator(".hint")).to_contain_text("demo")


def test_card_filters_keeps_its_choices_and_downloads(demo, admin, operator):
    operator.go(f"/{DASHBOARD}/audit")
    page, card = operator.page, operator.page.locator("multidrop-audit-card")
    operator.call("number.set_value", SETPOINT, value=70)
    admin.call("multidrop.override", "sensor.room_14_damper", value=40, duration=5)
    with pytest.raises(Exception, match="Only a supervisor"):
        operator.call(
            "multidrop.set_point_attributes",
            "sensor.room_11_zone_temperature",
            high_alarm=90,
        )
    rows = card.locator("li")
    expect(rows.first).to_contain_text("high alarm: 90 Refused")
    page.screenshot(path=demo.log.with_name("who-did.png"))
    operator.check_card(card)

    card.get_by_label("Person").select_option("Operator")
    card.get_by_label("Device").select_option(label="Room 11")
    for _ in operator.disturbed_by(admin):
        expect(rows).to_have_count(2)
        expect(rows.last).to_contain_text("→ 70")
        expect(card.get_by_label("Person")).to_have_value("Operator")
    with page.expect_download() as download:
        card.get_by_role("button", name="Download").click()
    lines = Path(download.value.path()).read_text("utf-8-sig").splitlines()
    assert [row["Outcome"] for row in csv.DictReader(lines)] == ["refused", "done"]
    card.get_by_label("To", exact=True).fill("2020-01-01")
    expect(card.get_by_text("There is no such entry.")).to_be_visible()

    admin.go(f"/logbook?entity_id={SETPOINT}")
    expect(admin.page.get_by_text("→ 70 °F) by Operator")).to_be_visible()
    admin.page.screenshot(path=demo.log.with_name("logbook.png"))
    operator.call("number.set_value", SETPOINT, value=72)


def test_a_supervisor_limits_a_point_and_finds_that_on_the_plant_card(
    demo, admin, operator, lists
):
    point = "sensor.room_12_zone_temperature"
    ids = {"operators": [admin.read("hass.user.id")]}
    set_lists(admin, "plant", **ids)
    with pytest.raises(Exception, match="Only an operator"):
        operator.call("multidrop.override", point, value=50)
    set_lists(admin, "plant", **ids, supervisors=[operator.read("hass.user.id")])
    operator.call("multidrop.set_point_attributes", point, high_alarm=95)

    operator.go(f"/{DASHBOARD}/plant")
    page, card = operator.page, operator.page.locator("multidrop-plant-card")
    card.get_by_role("button", name="Room 12", exact=True).click()
    card.get_by_role("button", name="Who changed Zone temperature").click()
    dialog = page.get_by_role("dialog", name="Room 12 Zone temperature")
    expect(dialog.locator("li")).to_have_text(
        [re.compile("Operator.*high alarm: none → 95"), re.compile("Override.*Refused")]
    )
    page.screenshot(path=demo.log.with_name("a-points-entries.png"))
    dialog.get_by_role("button", name="Close").click()
    card.get_by_role("button", name="Back to all devices").click()


def test_a_read_only_user_gets_no_roster_and_no_trail(demo, admin, viewer):
    admin.call("multidrop.save_roster", DRILL, text="Quill")
    frames = []
    viewer.page.on("websocket", lambda s: s.on("framereceived", frames.append))
    viewer.page.goto(f"/{DASHBOARD}/range")
    expect(viewer.page.locator("multidrop-range-card")).to_contain_text("Lane 2")
    expect(tabs(viewer).filter(has_text="Who did")).to_have_count(0)
    viewer.page.screenshot(path=demo.log.with_name("read-only.png"))
    assert any('"relays"' in frame for frame in frames)
    assert not any("Quill" in frame for frame in frames)
    viewer.go("/profile")
    admin.call("multidrop.save_roster", DRILL, relays=[])


def test_the_editor_shows_the_manuals_trigger_and_each_condition(demo, admin):
    everything = {"entity_id": "all"}
    names = ("overridden", "alarm_open", "camera_held", "cease_fire")
    automation = {
        "alias": "Natural",
        "triggers": [
            {"trigger": f"multidrop.{name}", "target": everything}
            for name in ("alarm", "drill_finished")
        ],
        "conditions": [
            {"condition": f"multidrop.{name}", "target": everything} for name in names
        ],
        "actions": [],
    }
    page, path = admin.page, "config/automation/config/natural"
    page.evaluate(f"a => {HASS}.callApi(...a)", ["POST", path, automation])
    try:
        admin.wait_for_state("automation.natural", "on")
        admin.go("/config/automation/edit/natural")
        rows = page.locator("ha-automation-trigger-row, ha-automation-condition-row")
        expect(rows).to_contain_text(["All entities"] * 6)
        rows.first.click()
        expect(page.get_by_text("Remind").first).to_be_visible()
        page.screenshot(path=demo.log.with_name("editor.png"))
        expect(page.get_by_text("No target set")).to_have_count(0)
    finally:
        admin.go("/profile")
        page.evaluate(f"a => {HASS}.callApi(...a)", ["DELETE", path])
