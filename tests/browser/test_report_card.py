"""A facility manager finds the demo's faults, prints the report, and turns a rule off."""

import openpyxl
from playwright.sync_api import expect

from multidrop_tools.demo.showcase import DASHBOARD

SINCE = "2026-01-05"


def test_fault_leads_to_its_chart_and_to_the_page_and_the_workbook(
    admin, operator, another_tab, tmp_path
):
    tab = another_tab(operator)
    page = tab.page
    tab.go(f"/{DASHBOARD}/plant")
    alarm = page.locator("multidrop-alarms-card li", has_text="Too warm")
    expect(alarm.filter(has_text="Room 13")).to_contain_text(", setpoint 72, damper")
    tab.go(f"/{DASHBOARD}/report")
    card = page.locator("multidrop-report-card")
    card.get_by_label("From").fill(SINCE)
    card.get_by_text("Fault rules", exact=True).click()
    rule = card.get_by_role("group", name="Room 13").get_by_label("Too warm")
    for _ in tab.disturbed_by(admin):
        expect(card.get_by_label("From")).to_have_value(SINCE)
        expect(rule).to_be_checked()
    expect(rule).to_be_disabled()
    tab.check_card(card)

    with page.expect_popup() as opened:
        card.get_by_role("link", name="Page to print").click()
    expect(opened.value.get_by_text(f"From {SINCE} 00:00")).to_be_visible()
    expect(
        opened.value.get_by_role("row", name="Room 13 Too warm").first
    ).to_be_visible()
    with page.expect_download() as download:
        card.get_by_role("link", name="Workbook").click()
    download.value.save_as(file := tmp_path / "report.xlsx")
    faults = {row[:2] for row in openpyxl.load_workbook(file)["Faults"].values}
    assert faults >= {("Room 13", "Too warm"), ("Room 15", "Too cold")}
    card.locator("li", has_text="Room 13 · Too warm").get_by_role("link").click()
    expect(page.locator("ha-panel-history")).to_contain_text("Damper")


def test_supervisor_turns_a_rule_off_and_its_fault_ends(admin, operator, show):
    rows = show("alarms", operator).locator("li", has_text="Room 15")
    alarm = rows.filter(has_text="Too cold").filter(has_text="Active since")
    expect(alarm).to_have_count(1)
    card = show("report")
    card.get_by_text("Fault rules", exact=True).click()
    rule = card.get_by_role("group", name="Room 15").get_by_label("Too cold")
    rule.uncheck()
    expect(alarm).to_have_count(0)
    rule.check()
    expect(alarm).to_have_count(1)
