"""The dashboard that builds itself."""

from playwright.sync_api import expect
import pytest

from multidrop_tools.demo.showcase import DASHBOARD

VIEWS = {
    "Plant": ("plant", "alarms", "overrides"),
    "Guard room": ("guard", "alarms"),
    "Range": ("range",),
    "Buses": ("bus",),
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
        expect(tabs(admin)).to_have_text(["Plant", "Guard room", "Buses"])
    finally:
        admin.ask("config_entries/disable", entry_id="range", disabled_by=None)
    expect(tabs(admin)).to_have_text(list(VIEWS))
