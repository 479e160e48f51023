"""An installer adds the guards' keyboard, and a guard who is no admin sees it at work."""

from playwright.sync_api import expect

from multidrop_tools.simulators.pelco import Keyboard
from tests.browser.dialogs import begin, finish, submit
from tests.browser.test_guard_card import open_view, tile

MAST, ROOF, WEST = 7, 8, 4


def steer(demo, keys, number, head):
    before = demo.do(lambda: head.pan)
    demo.do(keys.push, number, 20)
    demo.until(lambda: head.pan != before)


def test_keyboard_is_added_and_named_on_the_card(demo, admin, operator, plug):
    port = plug(keys := Keyboard(pelco_p=True))
    dialog = begin(admin, port.url, "Pelco keyboard")
    dialog.get_by_role("button", name="Submit").click()
    submit(admin.page, "The port is open", "Add")
    finish(dialog)
    name = f"Pelco keyboard on 127.0.0.1:{port.number}"
    state = f"sensor.pelco_keyboard_on_127_0_0_1_{port.number}_bus_state"
    admin.wait_for_state(state, "listening")

    card = open_view(operator)
    tile(card, "Mast").click()
    mast = demo.site.mast.heads[1]
    steer(demo, keys, MAST, mast)
    expect(card).to_contain_text(f"Held by {name}")
    demo.do(keys.release, MAST)
    demo.until(lambda: not mast.moving)

    for _ in operator.disturbed_by(admin):
        steer(demo, keys, MAST, mast)
        expect(card).to_contain_text(f"Held by {name}")
        demo.do(keys.release, MAST)

    demo.do(keys.push, 77, 20)
    expect(card).to_contain_text(f"{name} asked for camera 77")
    demo.do(keys.press, MAST, "save", 1)
    expect(card).to_contain_text("Only a supervisor may change that on Mast")
    operator.check_card(card)

    steer(demo, keys, MAST, mast)
    demo.do(port.close)
    admin.wait_for_state(state, "down")
    assert not demo.do(lambda: mast.moving)
    admin.call("multidrop.end_hold", "camera.mast")
    entry = admin.ask("config/entity_registry/get", entity_id=state)["config_entry_id"]
    admin.read(f"hass.callApi('DELETE', 'config/config_entries/entry/{entry}')")


def test_demos_keyboard_steers_a_dome_and_a_camera_of_the_matrix(demo, admin):
    site = demo.site
    heads = {ROOF: site.roof.heads[1], WEST: site.matrix.rack.cameras[WEST]}
    for number, head in heads.items():
        steer(demo, site.keyboard, number, head)
        demo.do(site.keyboard.release, number)
        demo.until(lambda head=head: not head.moving)
    entries = admin.ask(
        "call_service", domain="multidrop", service="get_audit", return_response=True
    )["response"]["entries"]
    steered = {e["entity_id"] for e in entries if e["by"] == "Guards' keyboard"}
    assert steered == {"camera.roof", "camera.matrix_west"}
    admin.call("multidrop.end_hold", sorted(steered))
