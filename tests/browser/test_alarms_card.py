"""The alarm list, as a guard and a facility manager work it."""

import re

from playwright.sync_api import expect

from multidrop_tools.demo.showcase import DASHBOARD
from tests.browser.tab import PHONE

HIGH_WARNING = 10
MARKUP = "<img src=x onerror=alert(1)> On order"
COUNT_TONES = """() => {
    const start = OscillatorNode.prototype.start;
    window.tones = 0;
    OscillatorNode.prototype.start = function (at) { tones += 1; start.call(this, at) };
}"""
FLOOD = """({firstChild: card}) => {
    const alarm = card.lists.alarms[0];
    const like = (_, n) => ({...alarm, id: String(n), device_name: `Box ${n}.`});
    card.lists = {...card.lists, alarms: Array.from({length: 3200}, like)};
    card.refresh();
}"""


def row_of(card, text):
    return card.get_by_role("listitem").filter(has_text=text)


def press(where, name):
    where.get_by_role("button", name=name, exact=True).click()


def test_operator_on_a_phone_accepts_with_a_note_and_finds_it_in_the_history(
    demo, operator, another_tab, show
):
    workshop, phone = demo.site.plant.devices[3], another_tab(operator, **PHONE)
    card = show("alarms", phone)
    demo.do(workshop.set, "bi_3", 1)
    row = row_of(card, "Workshop · Filter")
    expect(row).to_contain_text("Alarm · Priority 7")
    row.get_by_role("button", name="Note or shelve").tap()
    row.get_by_role("textbox", name="Note").fill(MARKUP)
    demo.do(workshop.set, "bi_3", 0)
    expect(row).to_contain_text("back to normal")
    phone.check_card(card)
    row.get_by_role("button", name="Accept with note").tap()
    expect(row).to_have_count(0)

    press(card, "History")
    expect(row.first).to_contain_text(
        re.compile(f"Accepted by Operator.*{re.escape(MARKUP)}")
    )
    press(row.first, "Workshop · Filter")
    expect(phone.page.locator("ha-more-info-dialog")).to_contain_text("Filter")


def test_half_typed_note_outlives_whatever_others_do(
    demo, admin, operator, another_tab
):
    warehouse, tab = demo.site.plant.devices[1], another_tab(operator)
    tab.go(f"/{DASHBOARD}/plant")
    demo.do(warehouse.set, "bi_3", 1)
    row = row_of(tab.page.locator("multidrop-alarms-card"), "Warehouse · Filter")
    note = row.get_by_role("textbox", name="Note")
    press(row, "Note or shelve")
    note.fill("Called the fit")
    admin.call("multidrop.accept_alarm", "binary_sensor.warehouse_filter", note="Seen")
    expect(row).to_contain_text("Seen")
    for _ in tab.disturbed_by(admin):
        expect(note).to_have_value("Called the fit")
    note.press("End")
    note.press_sequentially("ter\n")
    expect(row.locator(".note")).to_have_text(
        [re.compile("^demo.*Seen$"), re.compile("^Operator.*Called the fitter$")]
    )
    demo.do(warehouse.set, "bi_3", 0)
    expect(row).to_have_count(0)


def test_matrix_alarm_sounds_until_a_guard_accepts_it_and_is_cancelled(
    demo, admin, operator, show
):
    rack, page = demo.site.matrix.rack, operator.page
    bus = admin.read("hass.entities['sensor.control_room_open_alarms'].device_id")
    card = show("alarms", operator, device=bus, priority=7)
    page.evaluate(COUNT_TONES)
    press(card, "Sound")
    page.evaluate("tones = 0")
    demo.do(rack.raise_alarm, 900)
    page.wait_for_function("tones > 0")
    row = row_of(card, "Matrix · Alarm 900")
    row.get_by_role("button", name="Accept", exact=True).press("Enter")
    expect(row).to_contain_text("Accepted by Operator")
    assert (0, 900) in rack.accepted
    operator.check_card(card)
    press(row, "Cancel")
    expect(row).to_have_count(0)
    assert (0, 900) not in rack.alarms
    press(card, "Sound")


def test_chatter_is_shelved_and_the_rest_accepted_but_not_by_a_viewer(
    demo, operator, viewer, show
):
    office = demo.site.plant.devices[2]
    bus = operator.read("hass.entities['sensor.plant_open_alarms'].device_id")
    card, seen = (show("alarms", tab, device=bus) for tab in (operator, viewer))
    card.get_by_label("Filter").fill("office")
    chatter = row_of(card, "Office · Filter")
    for value, words in ((1, "Active"), (0, "back to normal"), (1, "2 times")):
        demo.do(office.set, "bi_3", value)
        expect(chatter).to_contain_text(words)
    limits = office.points["ai_1"].settings
    limits[HIGH_WARNING] = 63
    expect(row_of(seen, "High warning").get_by_role("button")).to_have_count(1)
    expect(seen.get_by_role("button", name="Accept")).to_have_count(0)

    press(chatter, "Note or shelve")
    press(chatter, "Shelve")
    expect(chatter).to_have_count(0)
    press(card, "Accept these")
    expect(row_of(card, "High warning")).to_contain_text("Accepted by Operator")
    expect(row_of(seen, "High warning")).to_contain_text("Accepted by Operator")
    seen.evaluate(FLOOD)
    expect(seen.get_by_role("listitem")).to_have_count(50)
    seen.get_by_label("Filter").fill("box 3199.")
    expect(seen.get_by_role("listitem")).to_have_count(1)

    demo.do(office.set, "bi_3", 0)
    limits[HIGH_WARNING] = 80
    press(card, "Shelved (1)")
    expect(chatter).to_contain_text(re.compile("back to normal.*Shelved by Operator"))
    press(chatter, "Bring back")
    expect(card).to_contain_text("No alarm is shelved.")


def test_replaced_controller_leads_from_its_alarm_to_its_setpoint(demo, admin, show):
    box = demo.site.plant.devices[16]
    admin.call("number.set_value", "number.room_16_setpoint", value=69)
    demo.do(lambda: (box.reset(), box.set("adf_1", 72)))
    row = row_of(show("alarms"), "Has lost settings")
    press(row, "Accept")
    press(row, "Room 16")
    admin.page.get_by_text("Room 16 has lost settings").click()
    dialog = admin.page.locator("dialog-data-entry-flow")
    expect(dialog.get_by_role("row", name="Setpoint")).to_contain_text("69 °F 72 °F")
    dialog.get_by_text("Write these values again").click()
    demo.until(lambda: box.get("adf_1") == 69)
    admin.page.reload()
    admin.go("/profile")
