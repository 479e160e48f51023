"""A range officer's card, from its buttons to the simulated targets."""

from playwright.sync_api import expect
import pytest

from tests.browser.tab import PHONE

CEASE_FIRE, DRILL = "switch.range_cease_fire", "sensor.range_drill"
FIRST = "switch.target_1_raised"


@pytest.fixture
def targets(demo, admin):
    """Two lanes of three targets, all down."""
    admin.call("switch.turn_off", CEASE_FIRE)
    for number in range(1, 7):
        admin.wait_for(
            f"/up|down/.test(hass.states['sensor.target_{number}_position'].state)"
        )
        lane = (number + 2) // 3
        admin.call("number.set_value", f"number.target_{number}_lane", value=lane)
    admin.call(
        "multidrop.lower_targets", [f"switch.target_{n}_raised" for n in range(1, 7)]
    )
    return demo.site.range.targets


def are_up(demo, targets, *numbers):
    wanted = {n: "up" if n in numbers else "down" for n in range(1, 7)}
    demo.until(lambda: {n: targets[n].position for n in wanted} == wanted)


def press(card, name):
    card.get_by_role("button", name=name, exact=True).click()


def test_targets_are_raised_by_lane_and_alone_and_show_their_hits(demo, targets, show):
    card = show("range", entity=FIRST)
    press(card, "Raise lane 2")
    are_up(demo, targets, 4, 5, 6)
    fifth = card.get_by_role("region", name="Lane 2").get_by_label(
        "Target 5", exact=True
    )
    expect(fifth.get_by_text("Up", exact=True)).to_be_visible()
    demo.do(targets[5].shoot)
    expect(fifth).to_contain_text("1 hit,")
    press(card, "Lower lane 2")
    are_up(demo, targets)
    card.get_by_role("button", name="Raise Target 1").press("Enter")
    are_up(demo, targets, 1)
    press(card, "Lower all")
    are_up(demo, targets)


def test_cease_fire_on_a_phone_lowers_every_lane_and_ends_only_when_confirmed(
    demo, targets, admin, another_tab, show
):
    admin.call("switch.turn_on", FIRST)
    card = show("range", another_tab(**PHONE), entity=FIRST, lanes="2")
    card.get_by_role("button", name="Raise all").tap()
    are_up(demo, targets, 1, 4, 5, 6)
    expect(card.get_by_text("Target 1")).to_have_count(0)
    card.page.set_viewport_size({"width": 360, "height": 300})
    card.get_by_role("button", name="Lower all").scroll_into_view_if_needed()
    expect(card.get_by_role("heading", name="Range")).not_to_be_in_viewport()
    expect(card.get_by_role("button", name="Cease fire")).to_be_in_viewport(ratio=1)
    card.page.set_viewport_size(PHONE["viewport"])
    for _ in range(2):
        card.get_by_role("button", name="Cease fire", exact=True).tap()
        expect(card.get_by_text("Every target reports down")).to_be_visible()
    are_up(demo, targets)
    expect(card.get_by_role("button", name="Raise lane 2")).to_be_disabled()
    assert card.locator("ha-card").evaluate("c => c.scrollWidth <= c.clientWidth")

    card.get_by_role("button", name="End the cease fire").dblclick()
    expect(card.get_by_role("button", name="End the cease fire")).to_be_visible()
    assert admin.read(f"hass.states['{CEASE_FIRE}'].state") == "on"
    press(card, "End the cease fire")
    press(card, "Yes, end it")
    expect(card.get_by_role("button", name="Raise lane 2")).to_be_enabled()


def test_drill_runs_and_shows_its_results(demo, targets, admin, show):
    name = "<i>Snap</i> & shoot"
    steps = [{"targets": "1", "up_for": 4, "pause": 0}]
    admin.call("multidrop.save_drill", DRILL, name=name, steps=steps, pass_mark=1)
    card = show("range", entity=FIRST)
    card.get_by_role("combobox").select_option(label=name)
    press(card, "Run")
    demo.until(lambda: targets[1].position == "up")
    demo.do(targets[1].shoot)
    expect(card.get_by_text(f"Last results: {name}")).to_be_visible()
    expect(card.locator("tbody .status")).to_have_text(["Pass", "Fail"])
    are_up(demo, targets)


def test_cancelled_drill_lowers_its_targets(demo, targets, admin, show):
    steps = [{"targets": "1", "up_for": 600}]
    admin.call("multidrop.save_drill", DRILL, name="Long", steps=steps)
    card = show("range", entity=FIRST)
    card.get_by_role("combobox").select_option(label="Long")
    press(card, "Run")
    are_up(demo, targets, 1, 4)
    press(card, "Cancel")
    are_up(demo, targets)
    expect(card.get_by_role("button", name="Run")).to_be_enabled()


def test_card_with_no_lane_of_its_own_cannot_run_a_drill_on_the_others(
    targets, admin, show
):
    admin.call("multidrop.save_drill", DRILL, name="Any", steps=[{"up_for": 1}])
    card = show("range", entity=FIRST, lanes="50")
    expect(card.get_by_role("button", name="Run")).to_be_disabled()
    expect(card.get_by_role("button", name="Raise all")).to_be_disabled()
    expect(card.get_by_role("button", name="Cease fire")).to_be_enabled()


def test_warnings_are_shown_at_their_target(demo, targets, show):
    card = show("range", entity=FIRST)
    third = card.get_by_label("Target 3", exact=True)
    targets[3].low_battery = True
    expect(third).to_contain_text("Battery low")
    targets[3].low_battery = False
    expect(third).not_to_contain_text("Battery low")


def test_viewer_sees_the_targets_and_can_press_nothing(targets, viewer, show):
    card = show("range", viewer)
    expect(card.get_by_text("View only")).to_be_visible()
    expect(card.get_by_text("Target 6")).to_be_visible()
    expect(card.locator("button:enabled:visible")).to_have_count(0)
