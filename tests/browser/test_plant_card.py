"""The plant card, on the demo's air handlers and VAV boxes."""

import re
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect
import pytest

from multidrop_tools.demo.showcase import DASHBOARD
from tests.browser.tab import PHONE
from tests.browser.test_access import lists, set_lists  # noqa: F401

DAMPER = "sensor.room_11_damper"


@pytest.fixture(scope="module")
def dashboard(admin):
    return admin.new_dashboard({"type": "custom:multidrop-plant-card"})


@pytest.fixture
def card(operator, dashboard):
    yield operator.open_card(dashboard)
    operator.go("/profile")
    operator.page.evaluate("sessionStorage.clear()")


def press(card, name):
    card.get_by_role("button", name=name, exact=True).click()


def row(card, name):
    return card.locator("tbody tr", has_text=name)


def test_like_devices_share_a_table_that_sorts_by_distance_from_setpoint(
    card, operator
):
    expect(card.locator("section h3")).to_have_text(
        [
            "Room 11 and 5 more like it",
            "N2 device 21 and 2 more like it",
            "Office and 2 more like it",
        ]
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
    expect(row(card, "Zone temperature")).to_contain_text(re.compile(r"°F\s*[0-5] sec"))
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
    expect(
        card.get_by_role("button", name=re.compile("^(Change|Name) "))
    ).to_have_count(0)
    viewer.go("/profile")


def test_choices_outlast_all_that_makes_the_card_anew(admin, operator, another_tab):
    tab = another_tab(operator)
    tab.go(f"/{DASHBOARD}/plant")
    card = tab.page.locator("multidrop-plant-card")
    press(card.get_by_role("table").first, "Damper")
    card.get_by_role("searchbox").fill("room")
    card.get_by_label("Select Room 12", exact=True).check()
    card.get_by_label("Value in °F").fill("70.5")
    for _ in tab.disturbed_by(admin):
        expect(card.get_by_role("searchbox")).to_have_value("room")
        expect(card.locator("[aria-sort]").first).to_have_text("Damper")
        expect(card.get_by_role("checkbox", checked=True)).to_have_count(1)
        expect(card.get_by_label("Select Room 12", exact=True)).to_be_checked()
        expect(card.get_by_label("Value in °F")).to_have_value("70.5")


def test_ticked_points_and_a_fault_open_in_one_chart(card, operator):
    def charted():
        operator.page.wait_for_url("**/history?*")
        expect(operator.page.locator("state-history-chart-line").first).to_be_visible()
        (ids,) = parse_qs(urlsplit(operator.page.url).query)["entity_id"]
        operator.page.go_back()
        return ids.split(",")

    for device, point in (("Office", "Supply air"), ("Room 12", "Zone temperature")):
        press(card, device)
        card.get_by_label(f"Tick {point} for a chart").check()
        press(card, "Back to all devices")
    press(card, "Chart of 2 points")
    assert charted() == ["sensor.office_supply_air", "sensor.room_12_zone_temperature"]
    press(card, "Untick all points")

    for name in ("Room 11", "Room 12"):
        card.get_by_label(f"Select {name}", exact=True).check()
    card.get_by_role("combobox", name="Point").select_option(label="Damper")
    press(card, "Chart")
    assert charted() == ["sensor.room_11_damper", "sensor.room_12_damper"]

    press(row(card, "Room 13"), "Too warm")
    assert charted()[:2] == [
        "sensor.room_13_zone_temperature",
        "sensor.room_13_setpoint",
    ]


def test_a_point_is_found_by_its_knob_and_named_on_like_controllers(
    admin,
    operator,
    another_tab,
    demo,
    lists,  # noqa: F811
):
    set_lists(admin, "plant", supervisors=[operator.read("hass.user.id")])
    tab = another_tab(operator)
    tab.go(f"/{DASHBOARD}/plant")
    card = tab.page.locator("multidrop-plant-card")
    press(card, "N2 device 21")
    expect(row(card, "ADF 20").get_by_role("cell").first).to_have_text("72")
    press(card, "Watch for changes")
    expect(card).to_contain_text("Turn the knob")
    demo.do(demo.site.plant.devices[21].set, "adf_20", 74)
    expect(row(card, "ADF 20")).to_contain_text("Moved once, from 72")
    expect(row(card, "AO 1")).to_have_count(0)

    press(card, "Name ADF 20")
    form = card.get_by_role("form", name="Name a point")
    form.get_by_label("Name", exact=True).fill("Setpoint <b>")
    form.get_by_label("Unit").fill("°F")
    form.get_by_label("Min").fill("85")
    form.get_by_label("Max").fill("80")
    form.get_by_label("Role").select_option(label="Setpoint")
    form.get_by_label("Operators may set it").check()
    for _ in tab.disturbed_by(admin):
        expect(form.get_by_label("Name", exact=True)).to_have_value("Setpoint <b>")
        expect(form.get_by_label("Role")).to_have_value("setpoint")
        expect(row(card, "ADF 20")).to_contain_text("Moved once")
    press(form, "Save on 3 controllers")
    expect(form.get_by_role("alert")).to_contain_text("minimum 85 is above")
    tab.check_card(card)
    other = another_tab(operator)
    other.go(f"/{DASHBOARD}/plant")
    other.page.get_by_label("Select N2 device 22", exact=True).check()
    command = other.page.get_by_role("group", name="Change a point")
    command.get_by_label("Point").select_option(label="AO 1")
    form.get_by_label("Min").fill("60")
    # A setpoint makes a thermostat, whose tile makes every card anew.
    with tab.rebuilding(), other.rebuilding():
        press(form, "Save on 3 controllers")
    expect(card).to_contain_text("Saved on 3 controllers.")
    # The table now has only the named point, which must not take the other's place.
    expect(command.get_by_label("Point").locator("option")).to_have_count(1)
    command.get_by_role("spinbutton").fill("65")
    press(command, "Override")
    expect(command.get_by_role("alert")).to_have_text("Choose a point first.")
    # Nor does the next change to the table take that message away.
    for name in ("Flap", None):
        admin.ask("config/entity_registry/update", entity_id=DAMPER, name=name)
        flap = other.page.get_by_role("columnheader", name="Flap")
        expect(flap).to_have_count(1 if name else 0)
        expect(command.get_by_role("alert")).to_have_text("Choose a point first.")

    press(card, "Back to all devices")
    card.get_by_label("Select N2 device 23", exact=True).check()
    card.get_by_label("Value in °F").fill("69")
    press(card, "Set")
    demo.until(lambda: demo.site.plant.devices[23].get("adf_20") == 69)


def test_the_form_stays_with_a_point_that_another_user_renames(card, admin, demo):
    damper = "sensor.room_14_damper"
    press(card, "Room 14")
    press(card, "Change Damper")
    card.get_by_label("Value in %").fill("35")
    chosen = card.get_by_role("combobox", name="Point").locator("option:checked")
    # The second is the name of another of its points.
    for name in ("Flap", "Reheat", None):
        admin.ask("config/entity_registry/update", entity_id=damper, name=name)
        expect(chosen).to_have_text(name or "Damper")
        expect(card.get_by_label("Value in %")).to_have_value("35")
        if name:
            press(card, "Override")
            demo.until(lambda: demo.site.plant.devices[14].get("ao_1") == 35)
            press(card, "Release")
            expect(card).to_contain_text("Released on 1 device.")


def test_it_says_when_its_bus_has_gone(show):
    expect(show("plant", device="gone")).to_contain_text("has been removed")
