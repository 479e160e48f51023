"""Going through the dialog that adds a bus."""

from contextlib import suppress

from playwright.sync_api import Error, expect

from tests.browser.tab import INTEGRATION


def submit(page, title, button="Submit"):
    dialog = page.locator("dialog-data-entry-flow")
    expect(dialog.get_by_text(title).first).to_be_visible()
    dialog.get_by_role("button", name=button).click()


def type_port(page, port):
    manually = page.get_by_text("Enter manually")
    # The picker takes no click until it has its list of ports.
    for _ in range(12):
        # Nor does it once it is open.
        with suppress(Error):
            page.locator("ha-selector-serial_port").click(timeout=5000)
        with suppress(AssertionError):
            expect(manually).to_be_visible(timeout=5000)
            break
    manually.click()
    dialog = page.locator("dialog-data-entry-flow")
    dialog.get_by_role("textbox", name="Port").fill(port)


def begin(admin, port, protocol=None, addresses=""):
    """Fill in the first form, and return the dialog."""
    page = admin.page
    dialog = page.locator("dialog-data-entry-flow")
    admin.go(INTEGRATION)
    page.get_by_role("button", name="Add hub").click()
    type_port(page, port)
    if protocol:
        dialog.locator("ha-selector-select").click()
        dialog.locator("ha-dropdown-item", has_text=protocol).click()
    dialog.get_by_role("textbox", name="Addresses").fill(addresses)
    return dialog


def finish(dialog):
    """Who may use the bus is asked only once another test has added a user."""
    people = dialog.get_by_text("Who may", exact=True)
    button = dialog.get_by_role("button", name="Finish")
    expect(people.or_(button).first).to_be_visible()
    if people.first.is_visible():
        dialog.get_by_role("button", name="Submit").click()
    button.click()
