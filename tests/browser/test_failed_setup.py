"""A set-up that goes wrong still ends somewhere, also over a slow connection."""

from playwright.sync_api import expect

from multidrop_tools.simulators.n2 import Trunk
from tests.browser.dialogs import begin, finish


def turn_on(dialog, label):
    dialog.locator("ha-selector-boolean", has_text=label).locator("ha-switch").click()


def test_silent_line_is_set_up_anyway_and_its_card_says_what_to_try(
    demo, admin, show, plug
):
    empty_line = plug(Trunk({}))
    typed = empty_line.url.removeprefix("socket://")
    dialog = begin(admin, typed, "Metasys N2", "7")

    def answer_late(route):
        response = route.fetch()
        # The scan ends by hanging up.
        demo.until(empty_line.client.is_closing)
        route.fulfill(response=response)

    admin.page.route("**/config_entries/flow/*", answer_late, times=1)
    submit = dialog.get_by_role("button", name="Submit")
    submit.click()
    expect(dialog.get_by_text("nothing at all came back")).to_contain_text("DX-9100")
    turn_on(dialog, "Set up anyway")
    submit.click()
    for title in ("Choose devices", "You can change them later"):
        expect(dialog.get_by_text(title).first).to_be_visible()
        submit.click()
    finish(dialog)

    bus = admin.read(
        f"Object.values(hass.devices).find(d => d.name.endsWith('{typed}'))"
    )
    entry_id = bus["primary_config_entry"]
    card = show("bus", device=bus["id"])
    expect(card.get_by_role("status")).to_have_text("No answer")
    expect(card).to_contain_text("try swapping wires A and B")
    admin.check_card(card)
    admin.ask("config_entries/disable", entry_id=entry_id, disabled_by="user")
    expect(card).to_contain_text("is disabled")
    admin.read(f"hass.callApi('DELETE', 'config/config_entries/entry/{entry_id}')")
    expect(card).to_contain_text("removed")
