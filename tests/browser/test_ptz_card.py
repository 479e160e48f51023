"""The PTZ card moves a simulated head for as long as it is held, and no longer."""

import re

from playwright.sync_api import expect
import pytest

from tests.browser.tab import PHONE

CAMERA = "camera.fence"
MIDDLE = 2048
MARKUP = "<img src=x onerror=alert(1)> & <b>Door</b>"


@pytest.fixture
def head(demo, admin):
    admin.wait_for(f"hass.states['{CAMERA}']?.attributes.axes")
    admin.call("multidrop.go_home", CAMERA)
    head = demo.site.cameras.heads[2]
    demo.until(lambda: (head.pan, head.tilt) == (MIDDLE, MIDDLE))
    return head


def point_on_pad(card, right, up):
    pad = card.get_by_label("Joystick")
    expect(pad).to_have_attribute("aria-disabled", "false")
    pad.hover()
    box = pad.bounding_box()
    return {
        "x": box["x"] + box["width"] * (1 + right) / 2,
        "y": box["y"] + box["height"] * (1 - up) / 2,
    }


def push(card, right, up):
    card.page.mouse.move(**point_on_pad(card, right, up))
    card.page.mouse.down()


def comes_to_rest(demo, head):
    demo.until(lambda: not head.moving)
    assert 0 < demo.do(lambda: head.pan) < 4095, "It ran into its end stop"


def pan_speed(head):
    """Return the last one that the head was given, from 0 to 15."""
    return int([c for c in head.done if re.fullmatch("S[0-9A-F]", c)][-1][1], 16)


def test_mouse_steers_in_proportion_until_it_is_released(demo, head, show):
    card = show("ptz", entity=CAMERA)
    expect(card.get_by_role("img", name="picture")).to_be_visible()
    further = point_on_pad(card, 0.38, 0.38)
    push(card, 0.25, 0)
    demo.until(lambda: head.pan > MIDDLE)
    assert demo.do(lambda: head.tilt) == MIDDLE
    slow = pan_speed(head)
    expect(card.get_by_role("status")).to_have_text("Held by you")
    card.page.mouse.move(**further)
    demo.until(lambda: head.tilt > MIDDLE and pan_speed(head) > slow)
    card.page.mouse.up()
    comes_to_rest(demo, head)


def test_finger_steers_on_a_phone(demo, head, another_tab, show):
    tab = another_tab(**PHONE)
    card = show("ptz", tab, entity=CAMERA, name="The fence behind the north warehouse")
    screen = tab.page.context.new_cdp_session(tab.page)

    def touch(kind, *points):
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    middle, lower_left = point_on_pad(card, 0, 0), point_on_pad(card, -0.3, -0.3)
    touch("touchStart", middle)
    touch("touchMove", lower_left)
    demo.until(lambda: head.pan < MIDDLE and head.tilt < MIDDLE)
    touch("touchEnd")
    comes_to_rest(demo, head)
    tab.call("multidrop.goto_preset", CAMERA, preset=2, hold=600)
    expect(card.get_by_role("status")).to_contain_text("until")
    for summary in card.locator("summary:visible").all():
        summary.tap()
    tab.check_card(card)


def test_keys_steer_and_zoom(demo, head, show):
    card = show("ptz", entity=CAMERA)
    keyboard = card.page.keyboard
    card.get_by_label("Joystick").focus()
    keyboard.down("ArrowLeft")
    demo.until(lambda: head.pan < MIDDLE)
    keyboard.up("ArrowLeft")
    comes_to_rest(demo, head)

    zoom = demo.do(lambda: head.zoom)
    card.get_by_role("button", name="Zoom in").focus()
    keyboard.down("Space")
    demo.until(lambda: head.zoom > zoom)
    keyboard.up("Space")
    expect(card.locator(".held")).to_have_count(0)


def test_key_that_is_held_when_the_focus_leaves_stops_the_head(demo, head, show):
    card = show("ptz", entity=CAMERA)
    card.get_by_label("Joystick").focus()
    card.page.keyboard.down("ArrowRight")
    demo.until(lambda: head.moving)
    card.page.keyboard.press("Tab")
    comes_to_rest(demo, head)
    card.page.keyboard.up("ArrowRight")


def test_closed_tab_stops_the_head(demo, head, another_tab, show):
    tab = another_tab()
    push(show("ptz", tab, entity=CAMERA), 0.3, 0)
    demo.until(lambda: head.moving)
    tab.page.close()
    comes_to_rest(demo, head)


def test_lost_connection_stops_the_head_and_its_return_moves_nothing(
    demo, head, admin, show
):
    card = show("ptz", entity=CAMERA)
    push(card, 0.3, 0)
    demo.until(lambda: head.moving)
    admin.read(
        "hass.connection.suspendReconnectUntil(new Promise(r => window.back = r))"
    )
    admin.read("hass.connection.suspend()")
    comes_to_rest(demo, head)
    expect(card.get_by_text("What is shown may be out of date")).to_be_visible()
    stopped_at = demo.do(lambda: head.pan)
    admin.page.evaluate("back()")
    admin.wait_for("hass.connected")
    admin.page.mouse.move(**point_on_pad(card, 0.5, 0))
    admin.ask("ping")
    expect(card.locator(".held")).to_have_count(0)
    admin.page.mouse.up()
    assert demo.do(lambda: (head.moving, head.pan)) == (False, stopped_at)


def test_preset_is_saved_and_recalled_and_its_name_stays_text(
    demo, head, operator, show
):
    card = show("ptz", operator, entity=CAMERA)
    card.get_by_text("Go to a preset by number").click()
    card.get_by_label("Number to go to").fill("2")
    card.page.keyboard.press("Enter")
    view = head.presets[2]
    demo.until(lambda: (head.pan, head.tilt) == view)
    card.get_by_text("Save a preset").click()
    expect(card.get_by_label("Preset number")).to_have_value("7")
    expect(card.get_by_label("Preset name")).to_be_focused()
    card.page.keyboard.insert_text(MARKUP)
    card.page.keyboard.press("Enter")
    expect(card.get_by_text("Saved as preset 7")).to_be_visible()
    expect(card.get_by_label("Preset number")).to_have_value("8")
    assert head.presets[7] == view

    card.get_by_role("button", name="Home").click()
    demo.until(lambda: head.pan == MIDDLE)
    card.get_by_role("button", name=MARKUP).click()
    demo.until(lambda: (head.pan, head.tilt) == view)
    card.get_by_label("Preset number").fill("7")
    expect(card.get_by_text("only a supervisor may change it")).to_be_visible()


def test_hold_is_ended_and_the_head_returns(demo, head, admin, show):
    card = show("ptz", entity=CAMERA)
    admin.call("multidrop.goto_preset", CAMERA, preset=2, hold=600)
    demo.until(lambda: (head.pan, head.tilt) == head.presets[2])
    card.get_by_role("button", name="End the hold").click()
    demo.until(lambda: (head.pan, head.tilt) == (MIDDLE, MIDDLE))
    expect(card.get_by_role("button", name="End the hold")).to_have_count(0)


def test_patrol_is_started_and_stopped_by_its_button(demo, head, admin, show):
    steps = [{"preset": 2, "dwell": 600}, {"preset": 3, "dwell": 600}]
    admin.call("multidrop.save_patrol", CAMERA, patrol="Night", steps=steps)
    card = show("ptz", entity=CAMERA)
    patrol = card.get_by_role("button", name="Night")
    patrol.click()
    expect(card.get_by_role("status")).to_have_text("On patrol: Night")
    demo.until(lambda: (head.pan, head.tilt) == head.presets[2])
    patrol.click()
    expect(patrol).to_have_attribute("aria-pressed", "false")


def test_silent_head_keeps_its_stop_and_says_that_it_failed(demo, head, show):
    card = show("ptz", entity=CAMERA)
    demo.site.cameras.silent.add(2)
    try:
        expect(card.get_by_role("status")).to_have_text("Does not answer")
        expect(card.get_by_role("button", name="Zoom in")).to_be_disabled()
        card.get_by_role("button", name="Stop").click()
        expect(card.get_by_role("alert")).to_contain_text("Fence")
    finally:
        demo.site.cameras.silent.clear()
    expect(card.get_by_role("button", name="Zoom in")).to_be_enabled()


def test_viewer_sees_the_picture_and_cannot_steer(head, viewer, show):
    card = show("ptz", viewer, entity=CAMERA)
    expect(card.get_by_role("img", name="picture")).to_be_visible()
    expect(card.get_by_label("Joystick")).to_have_attribute("aria-disabled", "true")
    expect(card.locator("button:enabled:visible")).to_have_count(0)


def test_stream_is_shown_by_the_stock_player(head, show):
    card = show("ptz", entity=CAMERA, picture="stream")
    expect(card.locator("ha-camera-stream")).to_be_visible()


def test_view_that_an_alarm_took_while_the_name_was_typed_is_not_saved(
    demo, head, admin, operator, show
):
    card = show("ptz", operator, entity=CAMERA)
    card.get_by_text("Save a preset").click()
    name = card.get_by_label("Preset name")
    expect(name).to_be_focused()
    name.fill("Hole in the fence")
    before = demo.do(lambda: dict(head.presets))
    admin.call("multidrop.end_hold", CAMERA)
    admin.call("multidrop.goto_preset", CAMERA, preset=3, priority=5)
    name.press("Enter")
    expect(card.get_by_role("alert")).to_contain_text("Nothing was saved")
    assert head.presets == before


def test_paused_and_ended_patrols_are_shown_and_resumed(head, operator, show):
    card = show("ptz", operator, entity=CAMERA)
    on_patrol = card.get_by_text("On patrol: Round of the site")
    card.get_by_role("button", name="Round of the site").click()
    for control, words in ("Zoom out", "is paused"), ("Stop", "has ended"):
        expect(on_patrol).to_be_visible()
        card.get_by_role("button", name=control).click(delay=150)
        expect(card.get_by_text(f"Round of the site {words}")).to_be_visible()
        card.get_by_role("button", name="Resume").click()
    expect(on_patrol).to_be_visible()
    card.get_by_role("button", name="Round of the site").click()
    expect(card.get_by_role("status")).to_have_text("Free")
    expect(card.get_by_role("button", name="Resume")).to_have_count(0)


def click_picture(card, x, y):
    picture = card.get_by_role("img", name="picture")
    expect(picture).to_be_visible()
    box = picture.bounding_box()
    at = {"x": box["width"] * (1 + x) / 2, "y": box["height"] * (1 - y) / 2}
    card.get_by_title("Click a spot").click(position=at)


def test_measured_view_lets_a_click_centre_and_the_wheel_zooms(demo, head, admin, show):
    card = show("ptz", entity=CAMERA)
    card.get_by_text("Measure the view").click()
    card.get_by_role("button", name="Zoomed out").click()
    expect(card.get_by_text("click a landmark near")).to_be_visible()
    demo.until(lambda: head.zoom == 0)
    click_picture(card, 0.5, 0)
    expect(card.get_by_text("Pan until that landmark")).to_be_visible()
    admin.page.reload()
    expect(card.get_by_text("Pan until that landmark")).to_be_visible()
    # 256 counts are 22.5°, so the edges are atan(2 tan 11.25°) = 21.7° from the middle.
    admin.call("multidrop.aim", CAMERA, pan=22.5)
    demo.until(lambda: head.pan == MIDDLE + 256)
    click_picture(card, -0.5, 0)
    expect(card.get_by_text(re.compile(r"The view is 43\.\d° wide"))).to_be_visible()

    click_picture(card, -0.5, 0.5)
    demo.until(lambda: abs(head.pan - MIDDLE) in range(126, 131) and head.tilt > MIDDLE)
    card.page.mouse.wheel(0, -300)
    demo.until(lambda: head.zoom == 1024)
    card.page.mouse.wheel(0, 300)
    demo.until(lambda: head.zoom == 0)


def test_click_centres_while_the_next_still_is_awaited(demo, head, show, another_tab):
    card = show("ptz", another_tab(), entity=CAMERA)
    picture = card.get_by_role("img", name="picture")
    expect(picture).to_be_visible()
    card.page.route("**/api/camera_proxy/*", lambda never_answered: None)
    expect(picture).to_have_js_property("complete", False)
    click_picture(card, 0.5, 0)
    demo.until(lambda: head.pan > MIDDLE)


def test_card_of_a_camera_that_is_gone_says_so(show):
    card = show("ptz", entity="camera.pulled_down")
    expect(card.get_by_text("has been removed or disabled")).to_be_visible()
