"""A facility manager exports a trunk, fills in the workbook, and imports it."""

from io import BytesIO
import re

from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser.dialogs import submit

ADDRESS = 16
EDITS = {
    ("AI", 1): {"Device name": "Library", "Area": "East wing", "High alarm": 95},
    ("BI", 1): {
        "Name": "Filter",
        "States": "Clean/Dirty",
        "Device class": None,
        "Role": None,
    },
    ("AO", 1): {"Name": "Damper position", "Writable": "yes", "Min": None, "Max": None},
}


def choose(admin, words):
    admin.row_of_bus("Plant").get_by_role("button", name="Configure").first.click()
    admin.page.locator("dialog-data-entry-flow").get_by_text(words).click()


def close(dialog):
    dialog.get_by_role("button", name="Close").last.click()
    expect(dialog.get_by_role("button")).to_have_count(0)


def upload(admin, data):
    choose(admin, "Import a point list")
    dialog = admin.page.locator("dialog-data-entry-flow")
    with admin.page.expect_response("**/api/file_upload"):
        dialog.locator("input[type=file]").set_input_files(
            {"name": "site.xlsx", "mimeType": "application/zip", "buffer": data}
        )
    expect(dialog.get_by_text("site.xlsx")).to_be_visible()
    submit(admin.page, "Import a point list")
    expect(dialog.get_by_text("Which devices")).to_be_visible()
    submit(admin.page, "Which devices is the list for?")


def filled_in(data):
    book = load_workbook(BytesIO(data))
    header, *rows = book.active.rows
    for row in rows:
        cells = {heading.value: cell for heading, cell in zip(header, row, strict=True)}
        address, *point = (cell.value for cell in row[:3])
        if address == ADDRESS:
            assert cells["Present value"].value is not None
            for heading, value in EDITS.get(tuple(point), {}).items():
                cells[heading].value = value
    book.save(file := BytesIO())
    return file.getvalue()


def test_export_is_filled_in_and_imported(demo, admin):
    page = admin.page
    dialog = page.locator("dialog-data-entry-flow")
    choose(admin, "Export the point list")
    link = dialog.get_by_role("link", name="XLSX")
    exported = page.request.get(link.get_attribute("href")).body()
    close(dialog)

    upload(admin, filled_in(exported))
    expect(dialog.get_by_text("Room 16 is renamed Library")).to_be_visible()
    submit(page, "will lose the minimum of Damper", "Apply")
    expect(dialog.get_by_role("cell", name="95 °F")).to_be_visible()
    dialog.locator("ha-switch").click()
    submit(page, "Write alarm limits")
    expect(dialog.get_by_text("alarm limits were written: 1")).to_be_visible()
    close(dialog)

    device = admin.read("Object.values(hass.devices).find(d => d.name === 'Library')")
    admin.go(f"/config/devices/device/{device['id']}")
    states = page.locator("hui-sensor-entity-row", has_text="Filter")
    expect(states).to_contain_text(re.compile("Clean|Dirty"))
    row = page.locator("hui-number-entity-row", has_text="Damper position")
    assert (
        row.locator("ha-input").bounding_box()["width"]
        < 0.55 * row.bounding_box()["width"]
    )

    # The other tests have the same plant.
    upload(admin, exported)
    submit(page, "Library is renamed Room 16", "Apply")
    expect(dialog.get_by_text("The list was applied")).to_be_visible()
    close(dialog)
