"""A qualification on the generated dashboard, from the roster to the signed sheets."""

from io import BytesIO
import json

from openpyxl import load_workbook
from playwright.sync_api import expect

from multidrop_tools.demo.showcase import DASHBOARD
from tests.browser.test_range_card import (  # noqa: F401
    DRILL,
    FIRST,
    TABLET,
    are_up,
    button,
    choose,
    press,
    targets,
)

ROSTER = (
    "Range day\nRank\tLast\tFirst\tBadge\tOptic\tLane No.\n"
    "SGT\tOne\t<b>Shooter</b>\t007\tIron\t2\nCPL\tTwo\tShooter\t008\t\t1"
)


def range_view(tab):
    tab.go(f"/{DASHBOARD}/range")
    return tab.page.locator("multidrop-range-card")


def saved(card, name):
    with card.page.expect_download() as download:
        button(card, name).first.click()
    return download.value.path().read_bytes()


def test_choices_outlive_whatever_makes_the_card_anew(
    targets,  # noqa: F811
    admin,
    operator,
    another_tab,
):
    admin.call("multidrop.save_roster", DRILL, text="Ann\nBo\nCy")
    card = range_view(tab := another_tab(operator, **TABLET))
    chosen = {"Drill": "Snap shooting", "Relay": "2", "Countdown": "30"}
    for name, value in chosen.items():
        card.get_by_role("combobox", name=name, exact=True).select_option(value)
    card.get_by_role("checkbox", name="Use lane 2").uncheck()
    press(card, "Roster")
    card.get_by_label("Paste the shooters").fill("Half a na")
    in_grid = card.get_by_role("group", name="Relay 2").get_by_label("Lane 2")
    in_grid.fill("Di")
    press(card, "Drills")
    press(card, "New drill")
    card.get_by_label("Name", exact=True).fill("Half a dri")
    for _ in tab.disturbed_by(admin):
        expect(card.get_by_label("Name", exact=True)).to_have_value("Half a dri")
        press(card, "Roster")
        expect(card.get_by_label("Paste the shooters")).to_have_value("Half a na")
        expect(in_grid).to_have_value("Di")
        press(card, "Range")
        for name, value in chosen.items():
            select = card.get_by_role("combobox", name=name, exact=True)
            expect(select).to_have_value(value)
        expect(card.get_by_role("checkbox", name="Use lane 2")).not_to_be_checked()
        press(card, "Drills")


def test_a_record_is_fired_with_an_alibi_and_goes_on_paper(
    demo,
    targets,  # noqa: F811
    admin,
    operator,
    another_tab,
    show,
):
    card = range_view(tab := another_tab(admin, **TABLET))
    press(card, "Roster")
    card.get_by_role("group", name="Names of the lanes").get_by_label("Lane 1").fill(
        "West"
    )
    card.get_by_label("Paste the shooters").fill(ROSTER)
    press(card, "Form relays")
    reading = card.get_by_role("region", name="How the roster was read")
    for words in ("Badge → ID", "Optic → Optic", "gave no shooter: Range day"):
        expect(reading).to_contain_text(words)
    tab.check_card(card)
    press(card, "Save this roster")
    expect(card.get_by_label("1 West")).to_have_value("Shooter Two")

    card = range_view(tab := another_tab(operator, **TABLET))
    press(card, "Drills")
    choose(card, "Add a ready course…", "Pistol Table VI")
    expect(card.get_by_text("This range lacks these targets: 7L")).to_be_visible()
    expect(card.get_by_text("paragraph D-69")).to_be_visible()
    file = json.loads(saved(card, "Save to a file"))
    steps = [
        {"targets": t, "up_for": 3, "pause": 1, "rounds": 1} for t in ("50L", "300")
    ]
    file["drills"][0] |= {"name": "Short", "steps": steps, "ratings": {"Expert": 2}}
    file["drills"][0]["pass_mark"] = 1
    card.locator("input[type=file]").set_input_files(
        {
            "name": "a.json",
            "mimeType": "text/plain",
            "buffer": json.dumps(file).encode(),
        }
    )
    expect(card.get_by_label("Name", exact=True)).to_have_value("Short")

    press(card, "Range")
    choose(card, "Drill", "Short")
    choose(card, "Relay", "Relay 1")
    choose(card, "Practice or for record", "For record")
    choose(card, "Countdown", "No countdown")
    press(card, "Run")
    are_up(demo, targets, 1, 8)
    demo.do(lambda: (targets[8].shoot(), targets[14].stall()))
    expect(card.locator(".progress")).to_contain_text(
        "Step 2, Target 14: Motor stalled"
    )
    demo.do(targets[14].stall, False)
    expect(card.get_by_label("Target 14", exact=True)).to_contain_text(
        "DownMotor stalled"
    )
    press(card, "Results")
    card.get_by_role("checkbox", name="Lane 2").first.check()
    button(card, "Alibi for the ticked lanes").first.click()
    are_up(demo, targets, 14)
    demo.do(targets[14].shoot)
    expect(card.get_by_role("region", name="Lane 2")).to_contain_text("2 of 2Expert")

    press(card, "Results")
    expect(card.get_by_text("Alibi granted by Operator")).to_be_visible()
    tab.check_card(card)
    paper = tab.page.context.new_page()
    paper.set_content(saved(card, "Save tower sheet").decode())
    expect(paper.locator(".grid tr")).to_have_text(
        ["StepTarget12Lanes", "150L011", "230001A1", "Score02"]
    )
    card.get_by_role("searchbox", name="Shooter").fill("</b> one")
    paper.set_content(saved(card, "Save scorecards").decode())
    expect(paper.locator("h1")).to_have_text(["<b>Shooter</b> One"] * 2)
    for words in ("ID: 007", "Range officer: Operator", "Hits to kill: 1", "signature"):
        expect(paper.locator("article").last).to_contain_text(words)
    assert b"/Count 2" in paper.pdf(format="A4")
    book = load_workbook(BytesIO(saved(card, "Download workbook")))
    header, *rows = book["Scores"].values
    assert [row[header.index("result")] for row in rows] == ["replaced", "pass"]
    button(card, "<b>Shooter</b> One").first.click()
    standing = card.get_by_role("region", name="Standing results")
    expect(standing.locator("tbody tr")).to_contain_text(["Pass · Expert"])
    tab.check_card(card)

    other = show("range", operator, entity=FIRST, lanes="1")
    press(other, "Results")
    rows = saved(other, "Download CSV").decode()
    assert ("Shooter Two" in rows, "</b> One" in rows) == (True, False)
