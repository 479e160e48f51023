"""The browser fetches a flow once for each event, and may be slow about it."""

import asyncio

from homeassistant.data_entry_flow import EVENT_DATA_ENTRY_FLOW_PROGRESSED
import pytest

from tests.clock import until
from tests.toy import ToyBus

pytestmark = pytest.mark.usefixtures("toy_protocol")
TWELVE = range(1, 13)


@pytest.mark.parametrize("lag", [0, 0.05, 0.7, 1.5, 5, 30])
@pytest.mark.parametrize("deaf_for", [0, 6])
async def test_every_fetch_of_a_moving_bus_is_answered(
    hass, plug, add_bus, lag, deaf_for
):
    bus = await add_bus(await plug(ToyBus(TWELVE)), "toy", TWELVE)
    new = await plug(ToyBus(TWELVE))
    flows, fetches = hass.config_entries.flow, []
    flow_id = (await bus.entry.start_reconfigure_flow(hass))["flow_id"]

    busy = asyncio.Lock()

    async def fetch():
        async with busy:
            await asyncio.sleep(lag)
        return await flows.async_configure(flow_id)

    async def heard(_):
        fetches.append(asyncio.create_task(fetch()))

    await flows.async_configure(flow_id, {"device": new.url})
    await asyncio.sleep(deaf_for)
    hass.bus.async_listen(EVENT_DATA_ENTRY_FLOW_PROGRESSED, heard)
    await until(lambda: flows.async_get(flow_id)["step_id"] == "move", within=120)
    shown = await asyncio.gather(*fetches)
    assert shown[-1]["step_id"] == "move"
    count = len(fetches)
    await asyncio.sleep(5)
    assert len(fetches) == count, "the reminders have ended"
    assert bus.entry.data["device"] != new.url
    moved = await flows.async_configure(flow_id, {})
    assert moved["reason"] == "reconfigure_successful"
    assert bus.entry.data["device"] == new.url
    await hass.async_block_till_done()


async def test_a_port_that_is_taken_after_the_check_is_refused(
    hass, plug, add_bus, submit
):
    bus = await add_bus(old := await plug(ToyBus([1])), "toy", [1])
    new = await plug(ToyBus([1]))
    form = await bus.entry.start_reconfigure_flow(hass)
    move = await submit(form, {"device": new.url})
    await add_bus(new, "toy", [1])
    assert (await submit(move))["errors"] == {"base": "already_configured"}
    assert bus.entry.data["device"] == old.url
