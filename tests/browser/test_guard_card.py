"""A guard who is no admin works all cameras from the generated dashboard."""

import re

from playwright.sync_api import expect
import pytest

from tests.browser.tab import HASS, PHONE

VIEW = "/multidrop-demo/guard-room"
MIDDLE = 2048
LAPTOP = {"width": 1280, "height": 800}
GAMEPAD = """pad => {
    const buttons = [...Array(6).keys()].map(n => ({pressed: n === pad?.button}));
    const plugged = pad && {index: 0, connected: true, mapping: "standard", buttons};
    navigator.getGamepads = () => [plugged && {...plugged, axes: pad.axes ?? []}];
    dispatchEvent(new Event(pad ? "gamepadconnected" : "gamepaddisconnected"));
}"""
READ_TWICE = """async () => {
    const read = navigator.getGamepads;
    for (const _ of [1, 2]) {
        await new Promise(done => navigator.getGamepads = () => (done(), read()));
    }
    navigator.getGamepads = read;
}"""
NOTE_SHOWN = """connection => {
    const subscribe = connection.subscribeMessage.bind(connection);
    connection.subscribeMessage = async (callback, message, options) => {
        const end = await subscribe(callback, message, options);
        if (message.type.endsWith("subscribe_shown")) window.shown = message.entity_ids;
        return end;
    };
}"""


def open_view(tab):
    tab.go("/profile")
    tab.page.evaluate("sessionStorage.clear()")
    tab.go(VIEW)
    card = tab.page.locator("multidrop-guard-card")
    expect(tile(card, "Gate")).to_be_visible()
    return card


def tile(card, name):
    cameras = card.get_by_role("group", name="Cameras")
    return cameras.get_by_role("button", name=re.compile(f"^{name}"))


def in_front(card, name):
    expect(card.get_by_role("heading", level=3)).to_have_text(name)


@pytest.fixture
def heads(demo, admin):
    """Gate and Fence, at home and free."""
    heads = [demo.site.cameras.heads[number] for number in (1, 2)]
    cameras = ["camera.gate", "camera.fence"]
    admin.wait_for(f"{cameras}.every(id => hass.states[id]?.attributes.axes)")
    admin.call("multidrop.go_home", cameras)
    admin.call("multidrop.end_hold", cameras)
    demo.until(lambda: all((h.pan, h.tilt) == (MIDDLE, MIDDLE) for h in heads))
    return heads


@pytest.fixture
def card(heads, operator):
    yield open_view(operator)
    operator.page.evaluate(GAMEPAD, None)
    operator.go("/profile")


def test_alarm_list_is_beside_the_cameras(card):
    alarms = card.page.locator("multidrop-alarms-card")
    usual = card.page.viewport_size
    card.page.set_viewport_size({"width": 1440, "height": 800})
    try:
        expect(alarms.get_by_role("button", name="History")).to_be_in_viewport()
    finally:
        card.page.set_viewport_size(usual)


def test_controls_follow_the_chosen_camera(demo, heads, card):
    gate, fence = heads
    tile(card, "Dock").click()
    expect(card.get_by_label("Joystick")).to_be_hidden()
    tile(card, "Fence").click()
    in_front(card, "Fence")
    card.get_by_role("button", name="Water tower").click()
    demo.until(lambda: fence.pan > MIDDLE)
    assert demo.do(lambda: gate.pan) == MIDDLE


def test_monitor_is_followed_and_switched(demo, card):
    rack = demo.site.matrix.rack
    monitor = card.get_by_role("button", name="Spot monitor")
    monitor.click()
    demo.do(rack.switch, 1, 2)
    expect(monitor).to_contain_text("camera 2")
    expect(tile(card, "East")).to_have_attribute("aria-pressed", "true")
    tile(card, "South").click()
    demo.until(lambda: rack.monitor(1).camera == 3)
    expect(tile(card, "South")).to_have_attribute("aria-pressed", "true")
    card.get_by_role("button", name="Office").click()
    demo.until(lambda: rack.cameras[3].last_preset == 5)
    tile(card, "Gate").click()
    in_front(card, "Gate")
    expect(monitor).to_have_attribute("aria-pressed", "false")


def test_monitors_in_sight_are_read_ahead(operator):
    operator.page.evaluate(f"({NOTE_SHOWN})({HASS}.connection)")
    monitors = open_view(operator).get_by_role("group", name="Monitors")
    shown = monitors.get_by_role("button").evaluate_all("all => all.map(b => b.value)")
    assert len(shown) == 2, "The control monitor is not for guards"
    operator.wait_for(f"String(window.shown) === String({shown})")
    operator.go("/profile")


def test_alarm_brings_its_camera_forward_but_not_from_under_a_hand(
    demo, heads, admin, card
):
    gate, fence = heads
    in_front(card, "East")
    admin.call("multidrop.goto_preset", "camera.fence", preset=1, hold=600, priority=5)
    in_front(card, "Fence")
    expect(tile(card, "Fence")).to_have_accessible_name("Fence Alarm")

    admin.call("multidrop.goto_preset", "camera.gate", preset=1, hold=600, priority=4)
    waiting = card.get_by_role("button", name="Alarm: show Gate")
    expect(waiting).to_be_visible()
    admin.call("multidrop.goto_preset", "camera.gate", preset=1, hold=600, priority=6)
    in_front(card, "Gate")
    expect(waiting).to_be_hidden()

    tile(card, "Fence").click()
    card.get_by_label("Joystick").focus()
    card.page.keyboard.down("ArrowUp")
    demo.until(lambda: fence.moving)
    admin.call("multidrop.goto_preset", "camera.gate", preset=2, hold=600, priority=9)
    expect(waiting).to_be_visible()
    in_front(card, "Fence")
    waiting.click()
    in_front(card, "Gate")
    demo.until(lambda: not fence.moving and (gate.pan, gate.tilt) == gate.presets[2])
    card.page.keyboard.up("ArrowUp")


def test_gamepad_steers_only_from_rest_and_always_stops(demo, heads, operator, card):
    gate, fence = heads
    page = card.page

    def hold(*axes, button=None):
        page.evaluate(GAMEPAD, {"axes": axes, "button": button})

    def nothing_moves():
        demo.until(lambda: not (gate.moving or fence.moving))
        before = demo.do(lambda: (gate.pan, fence.pan))
        if page.evaluate("Boolean(navigator.getGamepads()[0])"):
            page.evaluate(READ_TWICE)
        # This waits behind any move that the card has asked for.
        operator.call("multidrop.end_hold", "camera.fence")
        operator.wait_for("!hass.states['camera.fence'].attributes.held_by")
        assert demo.do(lambda: (gate.pan, fence.pan)) == before
        assert all(0 < pan < 4095 for pan in before), "It ran into its end stop"

    def steer(head):
        hold(0)
        hold(0.4)
        demo.until(lambda: head.moving)

    tile(card, "Fence").click()
    hold(0.4)
    expect(card.get_by_text("Gamepad")).to_be_visible()
    nothing_moves()
    assert demo.do(lambda: fence.pan) == MIDDLE
    for end in (
        lambda: hold(0.1),
        lambda: hold(0.4, button=1),
        lambda: page.evaluate("dispatchEvent(new Event('blur'))"),
        lambda: page.evaluate(GAMEPAD, None),
        lambda: hold(0.4, button=5),
    ):
        steer(fence)
        end()
        nothing_moves()
    in_front(card, "Gate")
    assert demo.do(lambda: (fence.pan > MIDDLE, gate.pan)) == (True, MIDDLE)
    steer(gate)


def test_sixteen_cameras_fit_one_desktop_screen(admin, operator):
    ours = admin.read("Object.keys(hass.states).filter(id => /^camera/.test(id))")
    picture = admin.read("hass.states['camera.dock'].attributes.entity_picture")
    more = [f"camera.more_{n}" for n in range(16 - len(ours))]
    for entity_id in more:
        attributes = {"friendly_name": "Loading bay", "entity_picture": picture}
        state = {"state": "idle", "attributes": attributes}
        admin.read(f"hass.callApi('POST', 'states/{entity_id}', {state})")
    guard = {"type": "custom:multidrop-guard-card", "cameras": ours + more}
    guard["grid_options"] = {"columns": "full"}
    sections = [{"column_span": 2, "cards": [guard]}, {"cards": []}]
    view = {"type": "sections", "max_columns": 3, "sections": sections}
    path = admin.new_dashboard()
    admin.ask("lovelace/config/save", url_path=path[1:-2], config={"views": [view]})
    card, usual = operator.open_card(path), operator.page.viewport_size
    tiles = card.get_by_role("group", name="Cameras").get_by_role("button")
    try:
        expect(tiles).to_have_count(16)
        tile(card, "Gate").click()
        for width, height in (1920, 950), (1366, 650):
            operator.page.set_viewport_size({"width": width, "height": height})
            operator.page.evaluate("scrollTo(0, 0)")
            for part in tiles.last, card.get_by_role("button", name="Stop"):
                expect(part).to_be_in_viewport(ratio=0.99)
    finally:
        operator.page.set_viewport_size(usual)
        for entity_id in more:
            admin.read(f"hass.callApi('DELETE', 'states/{entity_id}')")


def test_card_is_accessible_on_a_desktop_and_a_phone(admin, operator, card):
    admin.call("multidrop.goto_preset", "camera.gate", preset=1, hold=600, priority=5)
    in_front(card, "Gate")
    operator.check_card(card)
    usual = operator.page.viewport_size
    operator.page.set_viewport_size(PHONE["viewport"])
    try:
        operator.check_card(card)
    finally:
        operator.page.set_viewport_size(usual)


def test_choices_outlive_what_others_do(demo, heads, admin, operator, card):
    gate, fence = heads
    tile(card, "Fence").click()
    card.get_by_text("Go to a preset by number").click()
    card.get_by_label("Number to go to").fill("3")
    card.get_by_text("Save a preset").click()
    card.get_by_label("Preset name").fill("Half typ")
    for _ in operator.disturbed_by(admin):
        in_front(card, "Fence")
        expect(card.get_by_label("Preset name")).to_have_value("Half typ")
        expect(card.get_by_label("Number to go to")).to_be_visible()
        expect(card.get_by_label("Number to go to")).to_have_value("3")
    card.get_by_role("button", name="Go", exact=True).click()
    demo.until(lambda: (fence.pan, fence.tilt) == fence.presets[3])
    assert demo.do(lambda: gate.pan) == MIDDLE

    monitor = card.get_by_role("button", name="Spot monitor")
    monitor.click()
    for _ in operator.disturbed_by(admin):
        expect(monitor).to_have_attribute("aria-pressed", "true")


def test_neither_a_new_preset_nor_a_rebuild_turns_another_head(
    demo, heads, admin, operator, card
):
    gate, fence = heads
    tile(card, "Fence").click()
    card.get_by_text("Save a preset").click()
    card.get_by_label("Preset name").fill("Hole")
    card.page.keyboard.press("Enter")
    card.get_by_label("Joystick").focus()
    card.page.keyboard.down("ArrowUp")
    try:
        demo.until(lambda: fence.moving)
        operator.wait_for("hass.entities['button.fence_go_to_hole']")
        in_front(card, "Fence")
        next(operator.disturbed_by(admin))
        in_front(card, "Fence")
        demo.until(lambda: not fence.moving)
        assert demo.do(lambda: (gate.pan, gate.tilt)) == (MIDDLE, MIDDLE)
    finally:
        card.page.keyboard.up("ArrowUp")
        admin.call("multidrop.forget_preset", "camera.fence", preset="Hole")


@pytest.mark.parametrize("size", [PHONE["viewport"], LAPTOP], ids=["phone", "laptop"])
def test_alarm_waits_in_sight_and_then_has_the_head(
    demo, heads, admin, operator, another_tab, size
):
    gate, _ = heads
    tab = another_tab(operator, viewport=size)
    card = open_view(tab)
    tile(card, "Gate").click()
    card.get_by_label("Joystick").focus()
    tab.page.keyboard.down("ArrowUp")
    demo.until(lambda: gate.moving)
    admin.call("multidrop.goto_preset", "camera.gate", preset=2, hold=600, priority=5)
    expect(tile(card, "Gate")).to_have_accessible_name("Gate Alarm waits")
    expect(card.get_by_text("An alarm waits for this camera")).to_be_in_viewport()
    tab.page.keyboard.up("ArrowUp")
    card.get_by_role("button", name="Turn now").click()
    demo.until(lambda: (gate.pan, gate.tilt) == gate.presets[2])
    expect(card.get_by_text("An alarm waits for this camera")).to_be_hidden()

    tab.page.get_by_text("Relays", exact=True).evaluate("e => e.scrollIntoView()")
    admin.call("multidrop.goto_preset", "camera.fence", preset=2, hold=600, priority=4)
    call_out = card.get_by_role("button", name="Alarm: show Fence")
    expect(call_out).to_be_in_viewport(ratio=1)
    call_out.click()
    in_front(card, "Fence")
    expect(card.get_by_role("img", name="picture")).to_be_in_viewport(ratio=0.9)


@pytest.mark.parametrize("size", [PHONE["viewport"], LAPTOP], ids=["phone", "laptop"])
def test_alarm_that_turns_no_camera_is_in_sight_too(demo, operator, another_tab, size):
    rack, tab = demo.site.matrix.rack, another_tab(operator, viewport=size)
    open_view(tab)
    alarms = tab.page.locator("multidrop-alarms-card")
    expect(alarms.get_by_role("heading")).not_to_be_in_viewport()
    demo.do(rack.raise_alarm, 800)
    try:
        call_out = alarms.get_by_role("button", name="New alarm: Matrix · Alarm 800")
        expect(call_out).to_be_in_viewport(ratio=1)
        call_out.click()
        row = alarms.get_by_role("listitem").filter(has_text="Alarm 800")
        expect(row).to_be_in_viewport()
        expect(call_out).to_be_hidden()
    finally:
        for action in ("accept_alarm", "cancel_alarm"):
            tab.call(f"multidrop.{action}", "binary_sensor.matrix_any_alarm", alarm=800)


def test_operator_may_add_a_preset_and_only_a_supervisor_re_aims(
    demo, heads, admin, card
):
    gate, _ = heads
    tile(card, "Gate").click()
    folds = card.locator("summary:visible")
    expect(folds).to_have_text(["Save a preset", "Go to a preset by number"])
    card.get_by_text("Save a preset").click()
    card.get_by_label("Preset name").fill("water TOWER")
    expect(card.get_by_text("only a supervisor may change it")).to_be_visible()
    expect(card.get_by_role("button", name="Save", exact=True)).to_be_disabled()

    own = open_view(admin)
    tile(own, "Gate").click()
    own.get_by_text("Save a preset").click()
    own.get_by_label("Preset name").fill("Water tower")
    number = int(own.get_by_label("Preset number").input_value())
    before = gate.presets[number]
    own.get_by_role("button", name="Re-aim").click()
    demo.until(lambda: gate.presets[number] == (MIDDLE, MIDDLE))
    gate.presets[number] = before
    admin.go("/profile")


def test_disabled_bus_is_named(admin, card):
    expect(tile(card, "Dock")).to_be_visible()
    admin.ask("config_entries/disable", entry_id="dock", disabled_by="user")
    try:
        expect(card.get_by_text("The bus Dock line is disabled")).to_be_visible()
        expect(tile(card, "Dock")).to_have_count(0)
    finally:
        admin.ask("config_entries/disable", entry_id="dock", disabled_by=None)
    expect(tile(card, "Dock")).to_be_visible()
