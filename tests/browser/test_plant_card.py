"""The plant card, on the demo's air handlers and VAV boxes."""

import re

from playwright.sync_api import expect
import pytest

from tests.browser.tab import PHONE


@pytest.fixture(scope="module")
def dashboard(admin):
    return admin.new_dashboard({"type": "custom:multidrop-plant-card"})


@pytest.fixture
def card(operator, dashboard):
    yield operator.open_card(dashboard)
    operator.go("/profile")


def press(card, name):
    card.get_by_role("button", name=name, exact=True).click()


def row(card, name):
    return card.locator("tbody tr", has_text=name)


def test_like_devices_share_a_table_that_sorts_by_distance_from_setpoint(
    card, operator
):
    expect(card.locator("section h3")).to_have_text(
        ["Room 11 and 5 more like it", "Office and 2 more like it"]
    )
    boxes = card.get_by_role("table").first
    expect(boxes.locator("thead th")).to_contain_text(
        ["Device", "Off setpoint", "Zone temperature", "Setpoint", "Airflow"]
    )
    expect(boxes).not_to_contain_text("\N{EN DASH}")
    press(boxes, "Off setpoint")
    rows = boxes.evaluate(
        "t => [...t.tBodies[0].rows].map(r => [...r.cells].map(c => parseFloat(c.innerText)))"
    )
    for _, off, temperature, setpoint, *_ in rows:
        assert off == pytest.approx(temperature - setpoint, abs=0.11)
    distances = [abs(off) for _, off, *_ in rows]
    assert distances == sorted(distances, reverse=True)

    press(boxes, "Device")
    card.get_by_role("button", name="Room 14").press("ArrowRight")
    operator.page.keyboard.press("ArrowDown")
    operator.page.keyboard.press("Enter")
    dialog = operator.page.locator("ha-more-info-dialog")
    expect(dialog.locator("ha-more-info-history")).to_be_attached()
    expect(dialog.get_by_text("Room 15").first).to_be_visible()
    operator.page.keyboard.press("Escape")
    expect(dialog.locator("ha-more-info-history")).to_have_count(0)


def test_selected_rows_are_set_overridden_and_released(card, operator, demo):
    boxes = demo.site.plant.devices

    def values(key):
        return demo.do(lambda: [boxes[address].get(key) for address in (11, 12, 14)])

    for name in ("Room 11", "Room 12"):
        card.get_by_label(f"Select {name}", exact=True).check()
    form = card.get_by_role("group", name="Change a point")
    press(form, "Set")
    expect(form.get_by_role("alert")).to_have_text("Give a value first.")
    for typed in (69.5, 72):
        form.get_by_label("Value in °F").fill(str(typed))
        press(form, "Set")
        expect(form.get_by_role("status")).to_have_text("Set on 2 devices.")
        assert values("adf_1") == [typed, typed, 72]

    before = values("ao_1")
    form.get_by_label("Point").select_option(label="Damper")
    expect(form.get_by_role("button", name="Set", exact=True)).to_be_hidden()
    form.get_by_label("Value in %").fill("150")
    press(form, "Override")
    expect(form.get_by_role("alert")).to_contain_text("Room 12")
    form.get_by_label("Value in %").fill("100")
    form.get_by_label("Override for").select_option(value="1800")
    press(form, "Override")
    expect(row(card, "Room 12")).to_contain_text("1 override")
    held = row(card, "Room 11").get_by_role("button", name="Damper")
    expect(held).to_have_accessible_name(re.compile("100.*Overridden until"))
    assert values("ao_1") == [100, 100, before[2]]
    operator.check_card(card)

    card.get_by_role("searchbox").fill("room 12")
    press(form, "Release")
    expect(form.get_by_role("status")).to_have_text("Released on 1 device.")
    assert values("ao_1") == [100, *before[1:]], "a hidden row is not commanded"
    card.get_by_role("searchbox").fill("")
    press(form, "Release")
    demo.until(lambda: boxes[11].get("ao_1") == before[0])


def test_alarms_and_silence_show_and_a_silent_device_is_named(card, admin, demo):
    plant = demo.site.plant
    demo.do(plant.devices[3].set, "bi_3", 1)
    demo.do(plant.silent.add, 16)
    try:
        expect(row(card, "Workshop")).to_contain_text("1 alarm")
        expect(row(card, "Room 16")).to_contain_text("Silent")
        press(card, "Trouble first")
        expect(card.locator("tbody tr").first).to_contain_text("Room 16")
        card.get_by_label("Select Room 11 and 5 more like it").check()
        card.get_by_label("Value in °F").fill("72")
        press(card, "Set")
        expect(card.get_by_role("alert")).to_contain_text("Room 16 does not answer")
        expect(card.get_by_text("Set on 5 devices.")).to_be_visible()
    finally:
        demo.do(plant.devices[3].set, "bi_3", 0)
        demo.do(plant.silent.clear)
    admin.call("homeassistant.update_entity", "sensor.room_16_airflow")
    expect(row(card, "Room 16")).not_to_contain_text("Silent")
    expect(row(card, "Workshop")).to_contain_text("1 alarm")
    admin.call("multidrop.accept_alarm", "sensor.plant_open_alarms")
    expect(row(card, "Workshop")).not_to_contain_text("alarm")


def test_on_a_phone_a_device_opens_to_its_points_and_their_ages(
    another_tab, operator, dashboard, demo
):
    phone = another_tab(operator, **PHONE)
    card = phone.open_card(dashboard)
    card.get_by_role("button", name="Office").tap()
    expect(row(card, "Zone temperature")).to_contain_text(re.compile(r"°F[0-5] sec"))
    card.get_by_role("button", name="Change Fan run").tap()
    card.get_by_role("combobox", name="Value").select_option(label="Off")
    card.get_by_role("button", name="Override", exact=True).tap()
    expect(row(card, "Fan run")).to_contain_text("Overridden until")
    assert demo.do(demo.site.plant.devices[2].get, "bo_1") == 0
    phone.check_card(card)
    card.get_by_role("button", name="Release").tap()
    demo.until(lambda: demo.site.plant.devices[2].get("bo_1") == 1)
    card.get_by_role("button", name="Back to all devices").tap()
    expect(card.get_by_role("button", name="Office")).to_be_focused()


def test_a_viewer_is_offered_no_command(viewer, dashboard):
    card = viewer.open_card(dashboard)
    expect(row(card, "Room 11")).to_contain_text("°F")
    expect(card.get_by_role("checkbox")).to_have_count(0)
    press(card, "Room 11")
    expect(row(card, "Setpoint")).to_be_visible()
    expect(card.get_by_role("button", name="Change")).to_have_count(0)
    viewer.go("/profile")


def test_it_says_when_its_bus_has_gone(show):
    expect(show("plant", device="gone")).to_contain_text("has been removed")
