"""An admin shares the trunk, a head end switches the lights, and an operator sees it."""

import asyncio

from playwright.sync_api import expect
from rusty_bacnet import (
    BACnetClient,
    ObjectIdentifier,
    ObjectType,
    PropertyIdentifier,
    PropertyValue,
)

from multidrop_tools.demo.plant import PLANT
from multidrop_tools.demo.server import free_port
from multidrop_tools.demo.showcase import DASHBOARD

WAREHOUSE = PLANT.devices[0]


async def switch_on(address):
    device = 2_001_000 + WAREHOUSE.address
    async with BACnetClient("127.0.0.1", 0, "127.0.0.1", 60_000) as client:
        while not await client.get_device(device):
            await client.who_is_directed(address, device, device)
            await asyncio.sleep(0.2)
        await client.write_property_to_device(
            device,
            ObjectIdentifier(ObjectType.BINARY_OUTPUT, 2),
            PropertyIdentifier.PRESENT_VALUE,
            PropertyValue.enumerated(1),
            8,
        )


def test_a_head_end_holds_the_lights_until_the_bus_is_unshared(demo, admin, operator):
    page, address = admin.page, f"127.0.0.1:{free_port()}"
    lights = demo.site.plant.devices[WAREHOUSE.address].points["bo_2"]
    dialog = page.locator("dialog-data-entry-flow")

    def open_form():
        row = admin.row_of_bus(PLANT.title)
        row.get_by_role("button", name="Configure").click()
        dialog.get_by_text("Share with a head end (BACnet)").click()

    open_form()
    dialog.get_by_role("textbox", name="Address and port").fill(address)
    dialog.get_by_role("textbox", name="Hosts that may write").fill("127.0.0.1")
    dialog.locator("ha-switch").click()
    dialog.get_by_role("button", name="Submit").click()
    with page.expect_download() as download:
        dialog.get_by_role("link", name="EDE.csv").click()
    assert f";{WAREHOUSE.name};8;" in download.value.path().read_text("utf-8-sig")
    dialog.get_by_role("button", name="Done").click()

    operator.go(f"/{DASHBOARD}/plant")
    overrides = operator.page.locator("multidrop-overrides-card")
    with operator.offline():
        demo.do(switch_on, address)
    assert lights.override == 1
    expect(overrides).to_contain_text("BACnet 127.0.0.1")

    open_form()
    dialog.locator("ha-switch").click()
    dialog.get_by_role("button", name="Submit").click()
    dialog.get_by_role("button", name="Finish").click()
    demo.until(lambda: lights.override is None)
    expect(overrides).not_to_contain_text("BACnet 127.0.0.1")
