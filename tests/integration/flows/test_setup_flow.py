"""From a port to a bus, and a message for each thing that can be wrong."""

import asyncio
import errno
import fcntl
import os
from unittest.mock import patch

from homeassistant.data_entry_flow import FlowResultType
import pytest

from tests.clock import until
from tests.files import WORDS
from tests.toy import ToyBus

pytestmark = pytest.mark.usefixtures("toy_protocol")


def suggested(result):
    return {
        str(key): key.description["suggested_value"]
        for key in result["data_schema"].schema
        if key.description
    }


async def test_auto_finds_the_protocol_and_its_devices(hass, plug, start_flow, submit):
    toys = ToyBus([2, 30])
    port = await plug(toys)
    result = await submit(await start_flow(), {"device": f" {port.url} "})
    assert result["step_id"] == "pick"
    entry = (await submit(result))["result"]
    assert entry.title == "Toy on tty0"
    assert entry.data == {
        "device": port.url,
        "protocol": "toy",
        "baudrate": 9600,
        "parity": "n",
        "stopbits": 1,
    }
    await until(lambda: hass.states.get("sensor.toy_30_level").state == "300.0")
    assert toys.done == []


async def test_unticked_device_is_left_out(plug, start_flow, submit):
    port = await plug(ToyBus([1, 2]), baudrate=19200)
    typed = {
        "device": port.url,
        "protocol": "toy",
        "baudrate": 19200,
        "addresses": "1-3",
    }
    result = await submit(await submit(await start_flow(), typed), {"devices": ["2"]})
    assert [s.title for s in result["result"].subentries.values()] == ["Toy 2"]
    assert result["result"].data["baudrate"] == 19200


async def test_gap_in_the_addresses_shows_and_first_bus_asks_for_a_reload(
    plug, first_form, submit
):
    said = []
    for _ in range(2):
        port = await plug(ToyBus([1, 2, 3, 5, 6]))
        result = await first_form(port.url, "toy", addresses="1-8")
        assert result["description_placeholders"]["addresses"] == "1-3, 5-6"
        said.append((await submit(result))["description"])
    assert "reload this page" in WORDS["config"]["create_entry"][said[0]]
    assert said[1] is None


async def test_cancelled_scan_frees_the_port(hass, plug, start_flow, submit):
    port = await plug(ToyBus([1]))
    flows, typed = hass.config_entries.flow, {"device": port.url, "protocol": "toy"}
    result = await flows.async_configure((await start_flow())["flow_id"], typed)
    assert result["type"] is FlowResultType.SHOW_PROGRESS
    await until(lambda: port.line.frames)
    flows.async_abort(result["flow_id"])
    sent = len(port.line.frames)
    await asyncio.sleep(5)
    assert len(port.line.frames) == sent
    assert (await submit(await start_flow(), typed))["step_id"] == "pick"


@pytest.fixture
def refused(start_flow, submit):
    async def refused(error, **typed):
        typed = {"protocol": "toy", **typed}
        result = await submit(await start_flow(), typed)
        assert (result["step_id"], result["errors"]) == ("user", {"base": error})
        assert suggested(result) == typed
        return result

    return refused


async def test_missing_port_can_be_corrected(plug, tmp_path, refused, submit):
    result = await refused("port_missing", device=str(tmp_path / "no"), addresses="1")
    port = await plug(ToyBus([1]))
    result = await submit(result, {"device": port.url, "protocol": "toy"})
    assert (await submit(result))["type"] is FlowResultType.CREATE_ENTRY


async def test_busy_port(plug, refused):
    port = await plug(ToyBus([1]))
    holder = os.open(port.url, os.O_RDWR | os.O_NOCTTY)
    fcntl.flock(holder, fcntl.LOCK_EX)
    await refused("port_busy", device=port.url)
    os.close(holder)


async def test_forbidden_port(plug, refused):
    port = await plug(ToyBus([1]))
    # File modes do not stop root, which CI may be.
    with patch("os.open", side_effect=PermissionError(errno.EACCES, "denied")):
        await refused("port_forbidden", device=port.url)


async def test_refused_connection(plug, refused):
    port = await plug(ToyBus([1]), tcp=True)
    await port.close()
    await refused("port_refused", device=port.url)


@pytest.mark.parametrize(
    "device", [" ", "socket://127.0.0.1", "nope://x", "socket://["]
)
async def test_text_that_is_no_port(refused, device):
    await refused("port_invalid", device=device)


async def test_file_that_is_no_port(tmp_path, refused):
    (tmp_path / "notes").write_text("keep")
    await refused("port_invalid", device=str(tmp_path / "notes"))
    assert (tmp_path / "notes").read_text() == "keep"


async def test_bus_that_is_set_up_under_another_name(plug, add_bus, refused):
    port = await plug(ToyBus([1]))
    await add_bus(port, "toy", [1])
    await refused("already_configured", device=os.path.realpath(port.url))


async def test_silent_bus(plug, refused):
    await refused("silent_bus", device=(await plug(ToyBus([]))).url, protocol="auto")


async def test_malformed_address_lists(plug, refused):
    port = await plug(ToyBus([1]))
    await refused("address_list", device=port.url, addresses="1, two")
    await refused("address_range", device=port.url, addresses="1-100")
    assert port.line.frames == []


async def test_moving_to_another_port_keeps_every_entity(hass, plug, add_bus, submit):
    toys = ToyBus([1])
    bus = await add_bus(await plug(ToyBus([1])), "toy", [1])
    before = sorted(hass.states.async_entity_ids())
    toys.values[1]["level"] = 55
    new = await plug(toys, tcp=True)
    result = await bus.entry.start_reconfigure_flow(hass)
    result = await submit(result, {"device": "/nowhere"})
    assert result["errors"] == {"base": "port_missing"}
    result = await submit(await submit(result, {"device": new.url}))
    assert result["reason"] == "reconfigure_successful"
    await bus.becomes(1, "level", "55.0")
    assert sorted(hass.states.async_entity_ids()) == before
    assert bus.entry.title == "Test bus"


async def test_speed_can_be_changed_on_the_port_in_use(hass, plug, add_bus, submit):
    bus = await add_bus(await plug(ToyBus([1])), "toy", [1])
    await submit(await bus.entry.start_reconfigure_flow(hass), {"baudrate": 19200})
    assert bus.master.bus.medium.line.baudrate == 19200


async def test_options_change_the_timing(hass, plug, add_bus, submit):
    bus = await add_bus(await plug(ToyBus([1])), "toy", [1])
    result = await hass.config_entries.options.async_init(bus.entry.entry_id)
    if result["type"] is FlowResultType.MENU:
        result = await submit(result, {"next_step_id": "settings"})
    await submit(result, {"timeout": 800})
    assert bus.master.bus.timeout == 0.8
