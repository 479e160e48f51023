"""An installer's first hour: from a port to entities, and then their names."""

from playwright.sync_api import expect

from multidrop_tools.simulators import n2
from tests.browser.dialogs import begin, finish, submit, type_port

POINT_LIST = b"Address,Type,Number,Name,Unit\n21,AI,3,Cellar humidity,%\n"


def test_port_becomes_entities_and_a_point_list_names_them(demo, admin):
    page = admin.page
    dialog = begin(admin, demo.spare_port, addresses="1-24")
    dialog.get_by_role("button", name="Submit").click()
    expect(dialog.get_by_role("checkbox")).to_have_count(2)
    submit(page, "Choose devices")
    submit(page, "You can change them later")
    finish(dialog)
    admin.wait_for("hass.states['sensor.n2_device_21_ai_3']?.state > 0")
    admin.wait_for_state("binary_sensor.n2_device_4_bi_1", "off")

    sensor = admin.ask(
        "config/entity_registry/get", entity_id="sensor.n2_device_21_ai_3"
    )
    entry = admin.ask("config_entries/get_single", entry_id=sensor["config_entry_id"])
    bus = page.locator("ha-config-entry-row", has_text=entry["config_entry"]["title"])
    bus.get_by_role("button", name="Configure").first.click()
    dialog.get_by_text("Import a point list").click()
    with page.expect_response("**/api/file_upload"):
        dialog.locator("input[type=file]").set_input_files(
            {"name": "points.csv", "mimeType": "text/csv", "buffer": POINT_LIST}
        )
    expect(dialog.get_by_text("points.csv")).to_be_visible()
    submit(page, "Import a point list")
    submit(page, "Which devices is the list for?")
    submit(page, "Cellar humidity (%)", "Apply")
    admin.wait_for(
        "hass.states['sensor.n2_device_21_ai_3']?.attributes.friendly_name"
        ".endsWith('Cellar humidity')"
    )
    page.keyboard.press("Escape")


def test_bus_of_twelve_devices_moves_to_and_fro(demo, admin, plug):
    page = admin.page
    first, second = (plug(n2.example(range(1, 13))) for _ in range(2))
    page.reload()
    dialog = begin(admin, first.url, addresses="1-16")
    dialog.get_by_role("button", name="Submit").click()
    submit(page, "at the addresses 1-12")
    submit(page, "You can change them later")
    finish(dialog)
    fetching = set()
    page.on("request", lambda asked: "/flow/" in asked.url and fetching.add(asked))
    for ended in ("requestfinished", "requestfailed"):
        page.on(ended, lambda asked: fetching.discard(asked))  # noqa: PLW0108
    for old, new in (first, second), (second, first):
        bus = admin.row_of_bus(old.url.rpartition("/")[2])
        fetching.clear()
        bus.get_by_role("button", name="Menu").first.click()
        page.get_by_role("menuitem", name="Reconfigure").first.click()
        expect(dialog.get_by_text("Unknown item")).to_be_visible()
        type_port(page, new.url)
        dialog.get_by_role("button", name="Submit").click()
        submit(page, "Move the bus", "Move")
        expect(dialog.get_by_text("was successful")).to_be_visible()
        # A fetch that is still under way could yet spoil the dialog.
        while admin.ask("get_config") and fetching:
            pass
        expect(dialog.get_by_text("was successful")).to_be_visible()
        expect(page.get_by_text("Invalid flow")).to_have_count(0)
    entries = admin.ask("config_entries/get", domain="multidrop")
    (ours,) = (e for e in entries if e["title"].endswith(str(first.number)))
    page.reload()
    admin.go("/profile")
    admin.read(
        f"hass.callApi('DELETE', 'config/config_entries/entry/{ours['entry_id']}')"
    )
