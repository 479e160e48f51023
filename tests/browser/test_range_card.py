"""A range officer's card, from its buttons to the simulated targets."""

import csv
import re

from playwright.sync_api import expect
import pytest

from multidrop_tools.simulators.line import Line
from multidrop_tools.simulators.pits import PitsRange
from multidrop_tools.simulators.ports import TcpPort
from tests.browser.tab import HASS, PHONE

CEASE_FIRE, DRILL = "switch.range_cease_fire", "sensor.range_drill"
FIRST = "switch.target_1_raised"
LANE_2 = range(8, 15)
TABLET = {"viewport": {"width": 1180, "height": 820}, "has_touch": True}


@pytest.fixture
def targets(demo, admin):
    """Two lanes of seven targets, all down, and no roster."""
    admin.call("multidrop.cancel_drill", DRILL)
    admin.call("switch.turn_off", CEASE_FIRE)
    admin.wait_for("/up|down/.test(hass.states['sensor.target_14_position'].state)")
    admin.call("multidrop.lower_targets", DRILL)
    admin.call("multidrop.save_roster", DRILL, relays=[], lane_names={})
    return demo.site.range.targets


def are_up(demo, targets, *numbers):
    wanted = {n: "up" if n in numbers else "down" for n in targets}
    demo.until(lambda: {n: targets[n].position for n in wanted} == wanted)


def button(card, name):
    return card.get_by_role("button", name=name, exact=True)


def press(card, name):
    button(card, name).click()


def choose(card, name, label):
    card.get_by_role("combobox", name=name, exact=True).select_option(label=label)


def rest(tab, method, path, **data):
    return tab.page.evaluate(f"a => {HASS}.callApi(...a)", [method, path, data or None])


def go_through(tab, kind, handler, *inputs):
    """Fill in the forms of a dialog, and any further ones with their defaults."""
    path, inputs = f"config/config_entries/{kind}", list(inputs)
    shown = rest(tab, "POST", path, handler=handler)
    path += f"/{shown['flow_id']}"
    while shown["type"] != "create_entry":
        assert not shown.get("errors"), shown
        if shown["type"].startswith("progress"):
            tab.page.wait_for_timeout(200)
            shown = rest(tab, "GET", path)
        else:
            typed = inputs.pop(0) if inputs else {}
            shown = tab.page.evaluate(
                f"a => {HASS}.callApi(...a)", ["POST", path, typed]
            )
    return shown


def test_targets_are_raised_by_lane_and_alone_and_show_their_hits(
    demo, targets, operator, show
):
    card = show("range", operator, entity=FIRST)
    press(card, "Raise lane 2")
    are_up(demo, targets, *LANE_2)
    ninth = card.get_by_role("region", name="Lane 2").get_by_label(
        "Target 9", exact=True
    )
    expect(ninth).to_contain_text("50RUp")
    demo.do(targets[9].shoot)
    expect(ninth).to_contain_text("1 hit")
    press(card, "Lower lane 2")
    are_up(demo, targets)
    button(card, "Raise Target 1").press("Enter")
    are_up(demo, targets, 1)
    press(card, "Lower all")
    are_up(demo, targets)


def test_cease_fire_on_a_phone_lowers_every_lane_and_ends_only_when_confirmed(
    demo, targets, admin, operator, another_tab, show
):
    admin.call("switch.turn_on", FIRST)
    phone = another_tab(operator, **PHONE)
    card = show("range", phone, entity=FIRST, lanes="2")
    button(card, "Raise all").tap()
    are_up(demo, targets, 1, *LANE_2)
    expect(card.get_by_label("Target 1", exact=True)).to_have_count(0)
    card.page.set_viewport_size({"width": 360, "height": 300})
    button(card, "Lower Target 14").scroll_into_view_if_needed()
    expect(card.get_by_role("heading", name="Range")).not_to_be_in_viewport()
    expect(button(card, "Cease fire")).to_be_in_viewport(ratio=1)
    expect(card.get_by_text("The range is hot")).to_be_in_viewport(ratio=1)
    card.page.set_viewport_size(PHONE["viewport"])
    for _ in range(2):
        button(card, "Cease fire").tap()
        expect(card.get_by_text("Every target reports down")).to_be_visible()
    are_up(demo, targets)
    expect(button(card, "Raise lane 2")).to_be_disabled()
    phone.check_card(card)

    button(card, "End the cease fire").dblclick()
    expect(button(card, "End the cease fire")).to_be_visible()
    press(card, "End the cease fire")
    expect(button(card, "Yes, end it")).to_be_visible()
    admin.call("switch.turn_on", CEASE_FIRE)
    expect(button(card, "Yes, end it")).to_be_hidden(timeout=8000)
    assert admin.read(f"hass.states['{CEASE_FIRE}'].state") == "on"
    press(card, "End the cease fire")
    press(card, "Yes, end it")
    expect(button(card, "Raise lane 2")).to_be_enabled()


def test_officer_runs_a_range_day(demo, targets, admin, operator, another_tab, show):
    tab = another_tab(operator, **PHONE)
    card = show("range", tab, entity=FIRST)
    snap = "<i>Snap</i> & shoot"
    press(card, "Drills")
    press(card, "New drill")
    card.get_by_label("Name", exact=True).fill(snap)
    card.get_by_role("textbox", name="Targets", exact=True).fill("1")
    card.get_by_label("Up for (s)").fill("2")
    card.get_by_label("Hits to kill").fill("3")
    press(card, "Save")
    expect(card.get_by_text("Only a supervisor may change a saved")).to_be_visible()
    tab.check_card(card)
    press(card, "New course")
    card.get_by_label("Name", exact=True).fill("Day")
    card.get_by_label("Pass mark").fill("2")
    press(card, "Add a stage")
    for stage in card.locator("li select").all():
        stage.select_option(snap)
    press(card, "Save")
    expect(card.get_by_text("Saved.")).to_be_visible()

    press(card, "Roster")
    card.get_by_label("Paste the shooters").fill("Name\nShooter A\n\n=Shooter B\nZoë")
    press(card, "Form relays")
    press(card, "Save this roster")
    expect(
        card.get_by_role("group", name="Relay 2").get_by_label("Lane 1")
    ).to_have_value("Zoë")
    admin.call("multidrop.save_roster", DRILL, lane_names={2: "East"})
    expect(card.get_by_label("2 East").first).to_have_value("=Shooter B")
    tab.check_card(card)

    press(card, "Range")
    choose(card, "Drill", "Day")
    choose(card, "Relay", "Relay 1")
    choose(card, "Countdown", "No countdown")
    for start in ("Run", "Next"):
        press(card, start)
        are_up(demo, targets, 1, 8)
        demo.do(targets[1].shoot)
        are_up(demo, targets)
    west, east = (card.get_by_role("region", name=n) for n in ("Lane 1", "2 East"))
    expect(west).to_contain_text("Shooter A2 hits, 0 killsPass")
    expect(west.get_by_label("Target 1", exact=True)).to_contain_text("2 hits, 0 kills")
    expect(east).to_contain_text("=Shooter B0 hits, 0 killsFail")

    press(card, "Results")
    card.get_by_role("checkbox", name="2 East").first.check()
    card.get_by_role("checkbox", name="Stage 1").first.uncheck()
    press(card, "Re-fire the ticked lanes")
    are_up(demo, targets, 8)
    demo.do(lambda: targets[8].shoot() and targets[8].shoot())
    expect(east).to_contain_text("=Shooter B2 hits, 0 killsPass")
    choose(card, "Relay", "Relay 2")
    expect(west.locator(".tick")).to_have_text("Lane 1 Zoë")

    press(card, "Results")
    card.get_by_role("searchbox", name="Shooter").fill("shooter b")
    press(card, "Find")
    expect(card.get_by_text("2 runs")).to_be_visible()
    expect(card.get_by_text("First score: 0 hits, 0 kills (Fail)")).to_be_visible()
    expect(button(card, "Delete this run")).to_have_count(0)
    tab.check_card(card)
    with tab.page.expect_download() as download:
        press(card, "Download CSV")
    assert download.value.suggested_filename == "Range results.csv"
    rows = csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines())
    assert [
        (r["shooter"], r["result"]) for r in rows if not r["stage"] and not r["target"]
    ] == [
        ("'=Shooter B", "replaced"),
        ("'=Shooter B", "pass"),
    ]
    press(card, "Print scorecards")
    pages = tab.page.frame_locator("#multidrop-scorecards").locator("article")
    expect(pages.locator("h2")).to_have_text(
        ["Replaced: 0 hits, 0 kills", "Pass: 2 hits, 0 kills"]
    )
    expect(pages.last).to_contain_text(f"Stage 2, {snap}")
    card.get_by_label("To", exact=True).fill("2020-01-01")
    press(card, "Find")
    expect(card.get_by_text("0 runs")).to_be_visible()


def test_run_anyway_goes_by_the_screen_and_a_cancel_is_no_error(
    demo, targets, admin, operator, show
):
    steps = [{"targets": "1", "up_for": 600, "instruction": "Kneel"}]
    admin.call("multidrop.save_drill", DRILL, name="Long", steps=steps)
    admin.call("multidrop.save_roster", DRILL, text="Ann\nBo\nCy\nDi")
    card = show("range", operator, entity=FIRST)
    choose(card, "Drill", "Long")
    choose(card, "Relay", "Relay 1")
    choose(card, "Countdown", "No countdown")
    demo.do(targets[8].stall)
    targets[9].low_battery = True
    expect(card.get_by_label("Target 8", exact=True)).to_contain_text("Motor stalled")
    expect(card.get_by_label("Target 9", exact=True)).to_contain_text("Battery low")
    press(card, "Run")
    expect(card.get_by_role("alert")).to_contain_text("Target 8 (stalled)")
    card.get_by_role("checkbox", name="Use lane 2").uncheck()
    choose(card, "Relay", "Relay 2")
    choose(card, "Countdown", "Countdown 5 s")
    press(card, "Run anyway")
    expect(card.get_by_text("Long: targets rise in")).to_contain_text("Kneel")
    are_up(demo, targets, 1)
    assert admin.read(f"hass.states['{DRILL}'].attributes.lanes") == [1]
    demo.do(targets[1].stall)
    expect(card.get_by_label("Target 1", exact=True)).to_contain_text("Motor stalled")
    demo.do(targets[1].stall, False)
    press(card, "Cancel")
    are_up(demo, targets)
    expect(card.locator(".progress")).to_have_text(
        "Last results: Long · Relay 2 · Practice · Cancelled · "
        "Step 1, Target 1: Motor stalled"
    )
    expect(card.get_by_role("alert")).to_be_hidden()
    demo.do(targets[8].stall, False)
    targets[9].low_battery = False

    choose(card, "Countdown", "No countdown")
    press(card, "Check range")
    are_up(demo, targets, *range(1, 8))
    expect(card.locator(".progress")).to_have_text(re.compile(r"(all|of) 7\D"))


def test_card_with_no_lane_of_its_own_cannot_run_a_drill_on_the_others(targets, show):
    card = show("range", entity=FIRST, lanes="50")
    expect(card.get_by_role("option", name="Qualification")).to_be_attached()
    for name in ("Run", "Check range", "Raise all", "Lower all"):
        expect(button(card, name)).to_be_disabled()
    expect(button(card, "Cease fire")).to_be_enabled()


def test_viewer_sees_the_targets_and_can_press_nothing(targets, viewer, show):
    card = show("range", viewer, entity=FIRST)
    expect(card.get_by_text("View only")).to_be_visible()
    expect(card.get_by_label("Target 6", exact=True)).to_be_visible()
    expect(card.locator("button:enabled:visible")).to_have_count(0)


@pytest.fixture
def large_range(demo, admin):
    """Ten lanes of four. It is its entry's id."""
    port = demo.do(lambda: TcpPort(Line(PitsRange(range(1, 41)))))
    demo.do(port.open)
    typed = {"device": port.url, "protocol": "pits", "addresses": "1-40"}
    entry_id = go_through(admin, "flow", "multidrop", typed)["result"]["entry_id"]
    step = {"next_step_id": "range_divide"}
    go_through(admin, "options/flow", entry_id, step, {"lane_size": 4})
    yield entry_id
    rest(admin, "DELETE", f"config/config_entries/entry/{entry_id}")
    demo.do(port.close)


def ready_range(admin, entry_id):
    """Wait for a range, give it a roster, and return the entry of its sensor drill."""
    of_bus = f"hass.devices[e.device_id]?.config_entries.includes('{entry_id}')"
    find = f"Object.values(hass.entities).find(e => {of_bus} && e.translation_key === 'range_drill')"
    admin.wait_for(f"hass.states[{find}?.entity_id]?.state === 'idle'")
    sensor = admin.read(find)
    drill, shooters = sensor["entity_id"], [f"Shooter number {n}" for n in range(1, 21)]
    admin.wait_for(
        f"hass.states['{drill.removesuffix('drill')}bus_state']?.state === 'ready'"
    )
    admin.call("multidrop.save_roster", drill, text="\n".join(shooters))
    return sensor


def test_ten_lanes_of_four_fit_a_tablet(large_range, admin, operator, another_tab):
    sensor = ready_range(admin, large_range)
    drill = sensor["entity_id"]
    rules = {"pass_mark": 0, "ratings": {"Sharpshooter": 0}}
    steps = [{"up_for": 4, "rounds": 40}]
    admin.call("multidrop.save_drill", drill, name="Snap", steps=steps, **rules)
    lane_ten = drill.replace("sensor.", "switch.").replace("drill", "lane_10")
    path = admin.new_dashboard()
    shown = {"type": "custom:multidrop-range-card", "device": sensor["device_id"]}
    views = [{"title": "Range", "type": "panel", "cards": [shown]}]
    admin.ask(
        "lovelace/config/save", url_path=path.split("/")[1], config={"views": views}
    )
    tablet = another_tab(operator, **TABLET)
    card = tablet.open_card(path)
    choose(card, "Countdown", "No countdown")
    expect(card.get_by_text("Down", exact=True)).to_have_count(40)
    press(card, "Run")
    expect(card.get_by_text("Last results: Snap · Relay 1")).to_be_visible()
    press(card, "Cease fire")
    expect(card.get_by_text("Every target reports down")).to_be_visible()
    last = admin.read(f"hass.states['{lane_ten}'].attributes.targets[3]")
    admin.ask("config/entity_registry/update", entity_id=last, disabled_by="user")
    expect(card.get_by_label("Target 40", exact=True)).to_contain_text("Out of service")
    tablet.check_card(card)
    assert card.bounding_box()["x"] > 250
    expect(button(card, "Lower lane 10")).to_be_in_viewport(ratio=1)
    assert tablet.page.evaluate("document.scrollingElement.scrollHeight") <= 820

    press(card, "Drills")
    expect(
        card.get_by_text("Only a supervisor may change a saved drill")
    ).to_be_visible()
    expect(button(card, "Save")).to_be_disabled()
    expect(card.get_by_text("Only a supervisor may label")).to_be_visible()
    for part in (
        card.locator("fieldset:visible").last,
        card.get_by_label("Up for (s)"),
    ):
        expect(part).to_have_css("opacity", "1")
    press(card, "Roster")
    expect(button(card, "Form relays")).to_be_enabled()
    expect(card.get_by_text("Names of the lanes")).to_be_hidden()
    admin.ask("config_entries/disable", entry_id=large_range, disabled_by="user")
    expect(
        card.get_by_text("is disabled. An administrator can enable it")
    ).to_be_visible()
