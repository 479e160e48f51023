"""The dashboard that builds itself."""

import re

from playwright.sync_api import expect
import pytest

from multidrop_tools.demo.showcase import DASHBOARD

VIEWS = {
    "Plant": ("plant", "alarms", "overrides"),
    "Guard room": ("guard", "alarms"),
    "Range": ("range",),
    "Buses": ("bus",),
    "Report": ("report",),
    "Who did": ("audit",),
}


def tabs(tab):
    return tab.page.locator("hui-root").get_by_role("tab")


def test_it_is_offered_under_add_dashboard(admin):
    page = admin.page
    admin.go("/config/lovelace/dashboards")
    page.get_by_role("button", name="Add dashboard").click()
    page.locator("ha-dialog-new-dashboard").get_by_text("Multidrop", exact=True).click()
    form = page.locator("dialog-lovelace-dashboard-detail")
    form.get_by_role("textbox", name="Title").fill("My site")
    form.get_by_role("button", name="Create").click()
    admin.wait_for_dashboard("/my-site/")
    admin.go("/my-site")
    expect(tabs(admin)).to_have_text(list(VIEWS))


@pytest.mark.parametrize("view", VIEWS)
def test_a_user_who_is_no_admin_gets_each_view_with_its_cards(operator, view):
    operator.go(f"/{DASHBOARD}")
    tabs(operator).filter(has_text=view).click()
    for kind in VIEWS[view]:
        card = operator.page.locator(f"multidrop-{kind}-card").first
        expect(card.locator(".body")).to_be_visible()
    expect(operator.page.locator("hui-error-card")).to_have_count(0)


def test_a_view_goes_and_comes_with_its_equipment(admin):
    admin.go(f"/{DASHBOARD}/buses")
    expect(tabs(admin)).to_have_text(list(VIEWS))
    admin.ask("config_entries/disable", entry_id="range", disabled_by="user")
    try:
        expect(tabs(admin)).to_have_text(
            ["Plant", "Guard room", "Buses", "Report", "Who did"]
        )
        expect(tabs(admin).filter(has_text="Buses")).to_have_attribute(
            "aria-selected", "true"
        )
    finally:
        admin.ask("config_entries/disable", entry_id="range", disabled_by=None)
    expect(tabs(admin)).to_have_text(list(VIEWS))


def test_a_change_that_it_does_not_show_makes_no_card_anew(
    admin, operator, another_tab
):
    # An open tab may still have the changes of an earlier test to come.
    tab = another_tab(operator)
    tab.go(f"/{DASHBOARD}/buses")
    card = tab.page.locator("multidrop-bus-card").first
    expect(card.locator(".body")).to_be_visible()
    shown = card.element_handle()
    entity = "sensor.room_13_zone_temperature"
    for name in ("Corner office", None):
        admin.ask("config/entity_registry/update", entity_id=entity, name=name)
        same = "===" if name else "!=="
        tab.wait_for(f"hass.entities['{entity}'].name {same} 'Corner office'")
    assert shown.evaluate("card => card.isConnected")


def test_the_bus_card_keeps_its_choices(admin, another_tab):
    tab = another_tab()
    tab.go(f"/{DASHBOARD}/buses")
    card = tab.page.locator("multidrop-bus-card", has_text="Plant")
    card.get_by_text("Live traffic").click()
    card.get_by_label("Filter").fill("0")
    expect(card.locator("li").first).to_be_visible()
    card.get_by_role("button", name="Pause").click()
    held = card.locator("li").first.text_content()
    for _ in tab.disturbed_by(admin):
        expect(card.get_by_label("Filter")).to_have_value("0")
        expect(card.get_by_role("button", name="Resume")).to_be_visible()
        expect(card.locator("li").first).to_have_text(held)


def test_a_page_loads_only_the_cards_that_it_shows(another_tab):
    tab, loaded = another_tab(), []
    tab.page.on("request", lambda request: loaded.append(request.url))
    tab.go(f"/{DASHBOARD}/range")
    expect(tab.page.locator("multidrop-range-card .body")).to_be_visible()
    cards = {url.split("/")[-2] for url in loaded if re.search(r"/\w+/card\.js", url)}
    assert cards & {"plant", "ptz", "guard", "range", "bus", "alarms"} == {"range"}


def test_a_page_opened_before_multidrop_has_started_recovers_by_itself(
    admin, another_tab
):
    tab = another_tab()
    page, loads = tab.page, []
    page.on("load", loads.append)

    # As the server is then: it is starting, and has none of our addresses.
    page.add_init_script(
        """window.starting = true;
        const {get} = Object.getOwnPropertyDescriptor(MessageEvent.prototype, "data");
        Object.defineProperty(MessageEvent.prototype, "data", {get() {
            const data = get.call(this);
            if (!window.starting || typeof data !== "string") return data;
            return data.replace('"state":"RUNNING"', '"state":"NOT_RUNNING"');
        }});"""
    )
    page.route("**/multidrop/cards**", lambda route: route.fulfill(status=404))
    page.route("**/multidrop/cards/**", lambda route: route.fulfill(status=404))
    tab.go(f"/{DASHBOARD}/buses")
    expect(page.get_by_text("Error loading the dashboard strategy")).to_be_visible()
    page.unroute_all()
    page.evaluate("window.starting = false")
    admin.ask("fire_event", event_type="core_config_updated")
    expect(page.locator("multidrop-bus-card .body").first).to_be_visible()
    assert len(loads) == 1
