"""Each card is added from the picker, and changed in its visual editor."""

from playwright.sync_api import expect
import pytest


@pytest.mark.parametrize(
    ("name", "kind", "option"),
    [
        ("PTZ", "ptz", "entity"),
        ("range", "range", "device"),
        ("bus", "bus", "device"),
        *(
            (kind, kind, "name")
            for kind in ("guard", "plant", "alarms", "overrides", "audit")
        ),
    ],
)
def test_card_is_added_without_any_yaml(admin, name, kind, option):
    page, path = admin.page, admin.new_dashboard()
    admin.wait_for_dashboard(path)
    admin.go(path)
    expect(page.locator("hui-root .main-title")).to_have_text("Test")
    page.get_by_role("button", name="Edit dashboard").click()
    page.get_by_role("button", name="Add card").click()
    page.get_by_role("tab", name="By card").click()
    page.locator("hui-card-picker input").first.fill("Multidrop")
    page.locator("hui-card-picker .card", has_text=f"Multidrop {name}").click()
    dialog = page.locator("hui-dialog-edit-card")
    dialog.get_by_role("textbox", name="Title").fill("North")
    expect(dialog.locator(f"multidrop-{kind}-card h2")).to_have_text("North")
    dialog.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator(f"hui-view multidrop-{kind}-card h2")).to_have_text("North")
    expect(dialog.get_by_role("textbox")).to_have_count(0)

    stored = admin.ask("lovelace/config", url_path=path.split("/")[1])
    (card,) = stored["views"][0]["cards"]
    assert card["type"] == f"custom:multidrop-{kind}-card"
    assert card[option]
    admin.go("/profile")
