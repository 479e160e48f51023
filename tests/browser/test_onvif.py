"""An admin shares a head, a real client steers it, and the guard sees who has it."""

from onvif import ONVIFCamera
from playwright.sync_api import expect
import yaml

NAME = "<b>Frigate</b>"


async def pan_right(lines):
    # The demo listens on loopback alone, whatever host the form names.
    login = lines["port"], lines["user"], lines["password"]
    camera = ONVIFCamera("127.0.0.1", *login, no_cache=True)
    try:
        await camera.update_xaddrs()
        ptz = await camera.create_ptz_service()
        velocity = {"PanTilt": {"x": 0.05, "y": 0}}
        await ptz.ContinuousMove(
            {"ProfileToken": "000", "Velocity": velocity, "Timeout": "PT30S"}
        )
    finally:
        await camera.close()


def test_lines_of_the_form_steer_the_head_until_it_is_unshared(
    demo, admin, operator, show
):
    page, head = admin.page, demo.site.roof.heads[1]
    dialog = page.locator("dialog-data-entry-flow")
    card = show("ptz", operator, entity="camera.roof")
    admin.row_of_bus("Roof line").get_by_role("button", name="Change device").click()
    dialog.get_by_text("Share with a recorder (ONVIF)").click()
    dialog.get_by_role("textbox", name="Name of the recorder").fill(NAME)
    dialog.locator("ha-switch").first.click()
    dialog.get_by_role("button", name="Submit").click()
    lines = yaml.safe_load(dialog.locator("pre").inner_text())["onvif"]
    dialog.get_by_role("button", name="Close").click()

    demo.do(pan_right, lines)
    demo.until(lambda: head.moving)
    expect(card.get_by_role("status")).to_contain_text(NAME)
    admin.call("multidrop.share_onvif", "camera.roof", enabled=False)
    demo.until(lambda: not head.moving)
