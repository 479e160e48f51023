"""Takes the manual's pictures: ``pytest tests/browser/pictures.py``."""

from PIL import Image
from playwright.sync_api import expect

from tests.browser.tab import INTEGRATION
from tests.browser.test_range_card import (  # noqa: F401
    TABLET,
    choose,
    large_range,
    press,
    ready_range,
)
from tests.files import ROOT

SETTLING = 3000
"""Milliseconds, in which heads arrive and stills load."""


def take(tab, name, part=None):
    path = ROOT / "docs/images" / f"{name}.png"
    tab.page.mouse.move(0, 0)
    tab.page.wait_for_timeout(SETTLING)
    (part or tab.page).screenshot(path=path)
    picture = Image.open(path).convert("RGB")
    picture.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=1).save(path)


def test_plant(demo, operator, another_tab):
    tab = another_tab(operator, viewport={"width": 1440, "height": 1100})
    tab.go("/multidrop-demo/plant")
    tab.wait_for("hass.states['sensor.room_16_damper']?.state > 0")
    tab.call("multidrop.override", "sensor.room_12_damper", value=80, duration=7200)
    demo.do(demo.site.plant.devices[3].set, "bi_3", 1)
    expect(tab.page.locator("multidrop-plant-card")).to_contain_text("1 alarm")
    take(tab, "plant")
    demo.do(demo.site.plant.devices[3].set, "bi_3", 0)
    tab.wait_for_state("binary_sensor.workshop_filter", "off")
    tab.call("multidrop.accept_alarm", "sensor.plant_open_alarms")


def test_one_camera(show, operator):
    take(operator, "ptz-card", show("ptz", operator, entity="camera.gate"))


def test_guard_room(demo, operator, another_tab):
    tab = another_tab(operator, viewport={"width": 1600, "height": 900})
    tab.go("/multidrop-demo/guard-room")
    expect(tab.page.get_by_role("group", name="Cameras")).to_be_visible()
    demo.do(demo.site.matrix.rack.raise_alarm, 1)
    demo.do(demo.site.plant.devices[1].set, "bi_1", 1)
    take(tab, "guard-room")


def test_bus(show, another_tab):
    tab = another_tab(color_scheme="dark")
    card = show("bus", tab, entity="camera.gate", traffic=True)
    # The port is in a temporary folder.
    card.get_by_text("TASS on").evaluate("line => line.style.display = 'none'")
    take(tab, "bus-card", card)


def test_set_up(admin):
    admin.go(INTEGRATION)
    admin.page.get_by_role("button", name="Add hub").click()
    take(admin, "setup", admin.page.locator("dialog-data-entry-flow dialog").first)


def test_range(large_range, admin, operator, another_tab):  # noqa: F811
    sensor = ready_range(admin, large_range)
    drill, bus = sensor["entity_id"], sensor["device_id"]
    admin.ask("config/device_registry/update", device_id=bus, name_by_user="Range")
    steps = [{"targets": "1-2", "up_for": 20}]
    admin.call("multidrop.save_drill", drill, name="Qualification", steps=steps)
    admin.ask("config_entries/disable", entry_id="range", disabled_by="user")
    tablet = another_tab(operator, **TABLET)
    tablet.go("/multidrop-demo/range")
    card = tablet.page.locator("multidrop-range-card")
    choose(card, "Countdown", "No countdown")
    expect(card.get_by_text("Down", exact=True)).to_have_count(40)
    press(card, "Run")
    expect(card.get_by_text("Up", exact=True)).to_have_count(20)
    take(tablet, "range")
