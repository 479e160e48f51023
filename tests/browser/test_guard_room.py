"""An installer sets up a guard room from one sheet and one alarm table."""

from io import BytesIO

from openpyxl import load_workbook
from playwright.sync_api import expect
import yaml

from tests.browser.test_guard_card import LAPTOP, in_front, open_view, tile

SHEET = "Export or import the sheet of all cameras"
EDITS = {
    "Roof": {"name": "Roof *north*", "area": "Top", "onvif": "yes"},
    "Mast": {"keyboard number": 41, "spare preset": 90, "onvif": "yes"},
}


def configure(tab, words):
    tab.row_of_bus("Mast line").get_by_role("button", name="Configure").first.click()
    dialog = tab.page.locator("dialog-data-entry-flow")
    dialog.get_by_text(words).click()
    return dialog


def download(dialog):
    link = dialog.get_by_role("link", name="XLSX")
    return dialog.page.request.get(link.get_attribute("href")).body()


def upload(dialog, data):
    with dialog.page.expect_response("**/api/file_upload"):
        dialog.locator("input[type=file]").set_input_files(
            {"name": "site.xlsx", "mimeType": "application/zip", "buffer": data}
        )
    expect(dialog.get_by_text("site.xlsx")).to_be_visible()
    dialog.get_by_role("button", name="Submit").click()


def filled_in(data):
    book = load_workbook(BytesIO(data))
    header, *rows = book.active.rows
    for row in rows:
        cells = {heading.value: cell for heading, cell in zip(header, row, strict=True)}
        for heading, value in EDITS.get(cells["name"].value, {}).items():
            cells[heading].value = value
    book.save(file := BytesIO())
    return file.getvalue()


def test_sheet_is_filled_in_and_leads_to_frigates_lines(admin, operator, another_tab):
    card, tab = open_view(operator), another_tab(viewport=LAPTOP)
    tile(card, "Roof").click()
    dialog = configure(tab, SHEET)
    exported = download(dialog)
    upload(dialog, filled_in(exported))
    expect(dialog.get_by_role("cell", name="Roof *north*")).to_be_visible()
    dialog.get_by_role("button", name="Apply").click()
    lines = yaml.safe_load(dialog.locator("pre").inner_text())
    assert lines["cameras"].keys() == {"mast", "roof_north"}
    in_front(card, "Roof *north*")

    # The other tests have the same cameras.
    dialog = configure(tab, SHEET)
    upload(dialog, exported)
    expect(dialog.get_by_text("Mast loses its share with Recorder")).to_be_visible()
    dialog.get_by_role("button", name="Apply").click()
    in_front(card, "Roof")
    operator.go("/profile")


def pick(dialog, place, words):
    field = dialog.locator("ha-selector-entity").nth(place).locator("ha-picker-field")
    field.click()
    picker = dialog.page.locator("ha-picker-combo-box")
    picker.locator("input").fill(words)
    picker.locator("ha-combo-box-item", has_text=words).first.click()
    expect(picker).to_have_count(0)
    expect(field).to_contain_text(words)


def test_row_is_added_and_tried_and_then_follows_its_sensor(admin, operator):
    state = "hass.callApi('POST', 'states/binary_sensor.skylight', {state: '%s'})"
    admin.read(state % "off")
    admin.call("multidrop.end_hold", "all")
    dialog = configure(admin, "Alarm table")
    expect(dialog.get_by_role("cell", name="Matrix Gate beam")).to_be_visible()
    dialog.get_by_text("Add a row").click()
    pick(dialog, 0, "skylight")
    pick(dialog, 1, "Roof")
    dialog.get_by_role("textbox", name="Preset").fill("Water tower")
    dialog.get_by_role("button", name="Save").click()
    expect(dialog.get_by_text("Try it now")).to_be_visible()
    tile(card := open_view(operator), "Dock").click()
    dialog.get_by_text("Try it now").click()
    expect(dialog.get_by_text("It returns in 30 s")).to_be_visible()
    in_front(card, "Roof")
    preset = card.get_by_role("button", name="Water tower")
    expect(preset).to_have_attribute("aria-current", "true")

    admin.call("multidrop.goto_preset", "camera.roof", preset=1)
    expect(preset).to_have_attribute("aria-current", "false")
    admin.read(state % "on")
    expect(preset).to_have_attribute("aria-current", "true")
    dialog.get_by_text("Delete it").click()
    expect(dialog.get_by_text("Rows: 4")).to_be_visible()
    admin.call("multidrop.end_hold", "camera.roof")
    admin.page.goto("/profile")
    operator.go("/profile")


def test_accessories_and_the_menu_are_on_the_card(demo, admin, operator):
    north = demo.site.matrix.rack.cameras[1]
    aux = admin.read("Object.keys(hass.states).find(e => /^switch.*north_aux/.test(e))")
    admin.ask("config/entity_registry/update", entity_id=aux, name="Heater")
    card = open_view(operator)
    tile(card, "North").click()
    fitted = card.get_by_role("group", name="Accessories").get_by_role("button")
    expect(fitted).to_have_text(["Wiper", "Washer", "Lamp", "Heater"])
    usual = demo.do(lambda: north.latches)
    for pressed in ("true", "false"):
        fitted.first.click()
        expect(fitted.first).to_have_attribute("aria-pressed", pressed)
        assert demo.do(lambda: north.latches != usual) == (pressed == "true")
    expect(card.get_by_text("The camera's menu")).to_be_hidden()
    operator.go("/profile")

    card = open_view(admin)
    tile(card, "North").click()
    card.get_by_text("The camera's menu").click()
    card.get_by_role("button", name="Open the menu").click()
    card.get_by_role("button", name="Down", exact=True).click()
    demo.until(lambda: len(set(north.menu_keys)) == 2)
    admin.ask("config/entity_registry/update", entity_id=aux, name=None)
    admin.go("/profile")


def test_replacement_head_is_taught_with_one_button(demo, admin, show):
    dome = demo.site.roof.heads[1]
    admin.call("multidrop.save_preset", "camera.roof", preset=20, name="Kept")
    before, saved = demo.do(lambda: (dict(dome.presets), dome.presets.pop(20)))
    card = show("ptz", entity="camera.roof")
    card.get_by_text("Teach a replacement head").click()
    card.get_by_role("button", name="Teach the presets").click()
    expect(card.get_by_text("The head has saved each preset")).to_be_visible()
    assert abs(dome.presets[20].pan - saved.pan) < 1
    dome.presets = before
    admin.call("multidrop.forget_preset", "camera.roof", preset=20)
