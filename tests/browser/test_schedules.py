"""The old supervisor's work, set up in the blueprints' own forms.

These come after the tests that need the demo's faults, since a zone that has been
unoccupied is given time to warm up before it has one.
"""

from datetime import datetime, timedelta
import re
from zoneinfo import ZoneInfo

from playwright.sync_api import expect
import pytest

from multidrop_tools.demo.showcase import DASHBOARD

DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


class Form:
    """The editor of a new automation."""

    def __init__(self, tab, blueprint):
        self.tab, self.page = tab, tab.page
        tab.go("/config/blueprint/dashboard")
        self.page.get_by_text(f"Multidrop: {blueprint}").click()

    def field(self, name):
        heading = self.page.get_by_text(name, exact=True)
        return self.page.locator("ha-settings-row", has=heading).first

    def type(self, name, *texts):
        for index, text in enumerate(texts):
            self.field(name).locator("input:visible").nth(index).fill(str(text))

    def pick(self, name, *choices):
        for choice in choices:
            self.field(name).locator("ha-button, ha-picker-field").last.click()
            found = self.page.locator("ha-picker-combo-box")
            title = choice.split()[-1]
            if name in ("Also on", "Zones"):
                found.get_by_text("Devices", exact=True).first.click()
                title = re.compile(rf"^\s*{choice}")
            found.locator("input").fill(choice)
            found.locator("[slot=headline]", has_text=title).first.click()
            expect(found).to_have_count(0)

    def save(self):
        """Return the automation's entity id."""
        self.page.get_by_role("button", name="Save").click()
        self.page.wait_for_url(re.compile(r"/edit/\d+"))
        own = self.page.url.rpartition("/")[2]
        state = f"Object.values(hass.states).find(s => s.attributes.id === '{own}')"
        self.tab.wait_for(state)
        entity_id = self.tab.read(state)["entity_id"]
        # It is off if a deleted one of the same name was.
        self.tab.call("automation.turn_on", entity_id)
        return entity_id


@pytest.fixture
def new(admin):
    """Open the form of a blueprint. Its automation is deleted afterwards."""
    ids = "Object.values(hass.states).flatMap(s => s.attributes.id ?? []).join()"
    before = admin.read(ids).split(",")
    yield lambda blueprint: Form(admin, blueprint)
    for own in {*admin.read(ids).split(",")}.difference(before):
        admin.read(f"hass.callApi('DELETE', 'config/automation/config/{own}')")
    admin.go("/profile")


def held(demo, key, addresses=range(11, 17)):
    return {demo.site.plant.devices[a].points[key].override for a in addresses}


def test_off_value_and_after_hours_request(demo, admin, operator, new):
    admin.ask("schedule/create", name="Holiday")
    admin.ask("input_button/create", name="Overtime")
    form = new("override on a schedule")
    form.pick("Schedule", "Holiday")
    form.pick("Points", "Room 11 Occupied")
    form.pick("Also on", "Plant")
    form.type("Value", "on")
    form.type("Off value", "off")
    schedule = form.save()
    demo.until(lambda: held(demo, "bi_1") == {0})

    form = new("after-hours request")
    form.pick("Requests", "Overtime")
    form.pick("Points", "Room 12 Occupied")
    form.type("Value", "on")
    request = form.save()
    operator.call("input_button.press", "input_button.overtime")
    demo.until(lambda: held(demo, "bi_1", [12]) == {1})

    operator.go(f"/{DASHBOARD}/plant")
    card = operator.page.locator("multidrop-overrides-card")
    expect(card.get_by_role("listitem")).to_contain_text(["after-hours", "6 points"])
    table = operator.page.locator("multidrop-plant-card tbody tr", has_text="Room 12")
    expect(table).not_to_contain_text("override")
    card.get_by_role("button", name="Show points").click()
    for _ in operator.disturbed_by(admin):
        expect(card.get_by_role("listitem")).to_have_count(8)
    expect(card.get_by_role("button", name="Release")).to_have_count(0)

    admin.call("automation.turn_off", request)
    demo.until(lambda: held(demo, "bi_1") == {0})
    admin.call("automation.turn_off", schedule)
    expect(card).to_contain_text("No point is overridden")
    assert held(demo, "bi_1") == {None}


def test_early_start_and_a_number_that_keeps_its_unit(demo, admin, new):
    zone = ZoneInfo(admin.read("hass.config.time_zone"))
    soon = datetime.now(zone) + timedelta(minutes=40)
    block = {DAYS[soon.weekday()]: [{"from": f"{soon:%H:%M}", "to": "24:00:00"}]}
    admin.ask("schedule/create", name="Shift", **block)
    form = new("override on a schedule")
    form.pick("Schedule", "Shift")
    form.pick("Points", "Room 14 Setpoint")
    form.type("Value", 80)
    form.type("Early start", 60)
    automation = form.save()
    demo.until(lambda: held(demo, "adf_1", [14]) == {80})

    def show_in(unit):
        for domain in ("sensor", "number"):
            admin.ask(
                "config/entity_registry/update",
                entity_id=f"{domain}.room_14_setpoint",
                options_domain=domain,
                options={"unit_of_measurement": unit},
            )

    show_in("°C")
    try:
        admin.call("automation.trigger", automation)
        admin.go("/config/repairs")
        admin.page.get_by_text("was written for another unit").click()
        expect(admin.page.get_by_text("Room 14, Setpoint: °F → °C")).to_be_visible()
        admin.page.keyboard.press("Escape")
        assert held(demo, "adf_1", [14]) == {80}
    finally:
        show_in("°F")


def test_trim_and_respond(demo, admin, new):
    form = new("trim and respond")
    form.pick("Setpoint", "Workshop Setpoint")
    form.field("It is for").get_by_text("Supply air temperature").click()
    form.pick("Zones", "Room 16")
    form.pick("Fan", "Workshop Fan status")
    for name, number in {
        "First setpoint": 60,
        "Lowest setpoint": 55,
        "Highest setpoint": 60.5,
        "Trim": 0.5,
        "Response": -1,
        "Largest response": -2,
    }.items():
        form.type(name, number)
    form.type("Starting delay", 0, 0)
    automation = form.save()
    for _ in range(2):
        admin.call("automation.trigger", automation)
    demo.until(lambda: held(demo, "adf_1", [3]) == {60.5})


def test_share_a_sensor(demo, admin, new):
    admin.ask(
        "input_number/create", name="Roof", min=0, max=40, unit_of_measurement="°C"
    )
    form = new("share a sensor with N2 controllers")
    form.pick("Sensor", "Roof")
    form.pick("Points", "Workshop Supply air")
    form.save()
    admin.call("input_number.set_value", "input_number.roof", value=20)
    demo.until(lambda: held(demo, "ai_2", [3]) == {68})
