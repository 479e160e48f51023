"""The bus card shows who answers, and to an admin what is said."""

from playwright.sync_api import expect

from tests.browser.tab import PHONE

TARGET = "switch.target_6_raised"
MARKUP = "<img src=x onerror=alert(1)> Far left"


def test_device_that_goes_silent_comes_first_and_its_name_stays_text(demo, admin, show):
    device_id = admin.read(f"hass.entities['{TARGET}'].device_id")
    card = show("bus", entity=TARGET)
    expect(card.get_by_role("status")).to_have_text("Running")
    expect(card.locator("tbody tr").last).to_contain_text("Online")
    admin.ask("config/device_registry/update", device_id=device_id, name_by_user=MARKUP)
    demo.site.range.silent.add(6)
    try:
        expect(card.locator("tbody tr").first).to_contain_text(f"{MARKUP}Silent")
    finally:
        demo.site.range.silent.clear()
        admin.ask(
            "config/device_registry/update", device_id=device_id, name_by_user=None
        )


def test_traffic_is_decoded_filtered_and_taken_up_again_after_a_reload(admin, show):
    card = show("bus", entity="camera.fence")
    card.get_by_text("Live traffic").click()
    expect(card.locator("li.sent code").first).to_contain_text("f8")
    expect(card.locator("li.received").first).to_be_visible()
    card.get_by_label("Filter").fill("no frame says this")
    expect(card.get_by_text("No frame matches")).to_be_visible()
    card.get_by_label("Filter").clear()

    admin.read("hass.callApi('POST', 'config/config_entries/entry/cameras/reload')")
    card.get_by_role("button", name="Pause").click()
    card.get_by_role("button", name="Resume").click()
    expect(card.locator("li.received").first).to_be_visible()


def test_viewer_sees_the_devices_and_no_traffic(viewer, show):
    card = show("bus", viewer, entity="camera.fence", traffic=True)
    expect(card.get_by_role("row", name="Fence")).to_contain_text("Online")
    expect(card.get_by_text("Live traffic")).to_be_hidden()


def test_card_fits_a_phone_and_can_be_used_by_anyone(another_tab, show):
    phone = another_tab(**PHONE)
    card = show("bus", phone, entity=TARGET)
    card.get_by_text("Live traffic").tap()
    expect(card.locator("li.received").first).to_be_visible()
    card.get_by_role("button", name="Pause").focus()
    phone.page.keyboard.press("Enter")
    expect(card.get_by_role("button", name="Resume")).to_be_visible()
    phone.check_card(card)


def test_card_says_what_is_wrong_with_its_options(show):
    expect(show("bus")).to_contain_text("Edit this card, and choose a bus.")
    expect(show("range", entity="camera.fence")).to_contain_text(
        "camera.fence is not part of a Multidrop range."
    )
    expect(show("ptz", entity="camera.gone")).to_contain_text("has been removed")
    expect(show("ptz", entity=TARGET)).to_contain_text("is not a Multidrop camera")
