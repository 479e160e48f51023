"""No reading of a spec is a dead end, and a failed scan says what came back."""

import asyncio
import re

from homeassistant.data_entry_flow import EVENT_DATA_ENTRY_FLOW_PROGRESSED
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.multidrop.core.link.connection import Connection
from multidrop_tools.simulators import examples
from multidrop_tools.simulators.n2 import Trunk
from multidrop_tools.simulators.pccon import Matrix
from multidrop_tools.simulators.pits import PitsRange
from tests.clock import until

FEW = "1-3"
"""Keeps the sweeps short. It rules out no variant."""


class FussyRange(PitsRange):
    """Hears only packets of one length, at one parity."""

    def __init__(self, length, parity):
        super().__init__([2])
        self.wants, self.parity = (length, parity), "N"

    def feed(self, data):
        if (len(data), self.parity) == self.wants:
            super().feed(data)


class DeafToChecksums(Matrix):
    def feed(self, data):
        if b";" not in data:
            super().feed(data)


class SumsWithoutSemicolon(Matrix):
    def feed(self, data):
        super().feed(self._shift(data, +ord(";")))

    def answer(self, frame, *, delay=0.0):
        super().answer(self._shift(frame, -ord(";")), delay=delay)

    @staticmethod
    def _shift(line, by):
        return re.sub(rb"(?<=;)\d+", lambda n: b"%d" % ((int(n[0]) + by) % 256), line)


async def answers_for_a_minute(bus, address):
    await asyncio.sleep(60)
    peer = bus.master.devices[str(address)].peer
    return peer.has_answered and not peer.failures


@pytest.mark.parametrize(("length", "parity"), [(20, "N"), (9, "E"), (20, "O")])
async def test_targets_that_want_long_queries_or_parity(
    plug, first_form, submit, monkeypatch, length, parity
):
    # A pseudo-terminal has no parity.
    async def configure(_, line):
        targets.parity = line.parity

    monkeypatch.setattr(Connection, "configure", configure)
    port = await plug(targets := FussyRange(length, parity))
    entry = (await submit(await first_form(port.url, addresses=FEW)))["result"]
    assert (entry.data["protocol"], entry.data["parity"]) == ("pits", parity.lower())
    assert entry.options.get("pits_long_queries", False) == (length == 20)
    assert not targets.done


@pytest.mark.parametrize("kind", [DeafToChecksums, SumsWithoutSemicolon])
async def test_matrix_with_other_checksums(plug, first_form, accept, kind):
    port = await plug(matrix := kind())
    bus = await accept(await first_form(port.url, addresses=FEW))
    assert bus.entry.options["matrix_checksums"] is False
    assert not matrix.executed
    await bus.call("switch.turn_on", 0, "relay_1")
    await bus.becomes(0, "relay_1", "on")


@pytest.mark.parametrize(
    ("protocol", "address", "delay"),
    [("bsc", 255, 0.6), ("pccon", 0, 0.8), ("n2", 2, 0.7), ("pits", 2, 0.7)],
)
async def test_device_that_is_slow_to_answer(
    plug, first_form, accept, protocol, address, delay
):
    port = await plug(examples()[protocol]([address]), turnaround=delay)
    bus = await accept(await first_form(port.url, addresses=FEW))
    assert bus.entry.data["protocol"] == protocol
    assert list(bus.master.devices) == [str(address)]
    assert await answers_for_a_minute(bus, address)


async def test_tass_device_whose_result_is_slow(plug, first_form, accept):
    port = await plug(heads := examples()["tass"]([2]))
    heads.result_delay = 1.2
    bus = await accept(await first_form(port.url, addresses=FEW))
    assert await answers_for_a_minute(bus, 2)
    assert bus.master.bus.medium.traffic.counters.timeouts == 0


async def test_slow_device_that_is_added_later_lengthens_the_wait(
    plug, add_bus, submit
):
    port = await plug(heads := examples()["tass"]([2]))
    heads.result_delay = 1.2
    bus = await add_bus(port, "tass", [])
    form = await submit(await bus.add_device(), {"next_step_id": "rescan"})
    await submit(await submit(form, {"addresses": FEW}))
    assert await answers_for_a_minute(bus, 2)
    assert bus.master.bus.medium.traffic.counters.timeouts == 0


@pytest.mark.parametrize("protocol", ["n2", "auto"])
async def test_silence_names_the_dx9100(plug, first_form, message, protocol):
    form = await first_form((await plug(Trunk({}))).url, protocol, addresses=FEW)
    assert "nothing at all came back" in message(form)
    assert "DX-9100" in message(form)


async def test_echo_alone_is_named(plug, first_form, message):
    port = await plug(Trunk({}))
    port.line.faults.echo = True
    form = await first_form(port.url, addresses=FEW)
    assert "Only the echo of Multidrop's own frames" in message(form)


async def test_console_is_quoted(plug, first_form, message):
    class Console(Trunk):
        def feed(self, data):
            self.answer(b"Unknown command\r\n")

    form = await first_form((await plug(Console({}))).url, "pits", addresses="1")
    assert 'came back: "Unknown command Unknown' in message(form)
    assert "DX-9100" not in message(form)


async def test_settings_that_are_chosen_first_are_scanned_with_and_kept(
    plug, first_form, submit, accept
):
    heads = examples()["tass"]([2])
    heads.devices[0].group = 7
    port = await plug(heads)
    form = await first_form(port.url, "tass", addresses="2", more_settings=True)
    assert port.line.frames == []
    assert {"parity", "stopbits", "timeout", "tass_group"} <= set(
        form["data_schema"].schema
    )
    bus = await accept(
        await submit(form, {"tass_group": 7, "stopbits": 2, "timeout": 400})
    )
    assert port.line.frames[0] == bytes.fromhex("F8 07 01 02 00 02 41 57 A4")
    assert bus.entry.data["stopbits"] == 2
    assert (bus.entry.options["tass_group"], bus.master.bus.timeout) == (7, 0.4)


@pytest.mark.parametrize("protocol", ["auto", *examples()])
async def test_every_protocol_offers_its_settings_first(plug, first_form, protocol):
    form = await first_form((await plug(Trunk({}))).url, protocol, more_settings=True)
    assert {"parity", "stopbits", "timeout"} <= set(form["data_schema"].schema)


async def test_listening_can_be_chosen_first(plug, first_form, submit, accept):
    port = await plug(Trunk({}))
    typed = {
        "device": port.url,
        "protocol": "n2",
        "addresses": "4",
        "more_settings": True,
    }
    form = await submit(await first_form(**typed), {"listen_only": True})
    assert form["errors"] == {"base": "nobody_answers"}
    form = await submit(form, {**typed, "set_up_anyway": True})
    bus = await accept(await submit(form, {"listen_only": True}))
    await asyncio.sleep(10)
    assert (bus.state("bus", "state"), port.line.frames) == ("listening", [])


@pytest.mark.parametrize(
    ("protocol", "addresses", "added"),
    [("n2", "4, 7", ["4", "7"]), ("bsc", "", ["255"]), ("pccon", "", ["0"])],
)
async def test_set_up_anyway(
    plug, first_form, submit, accept, protocol, addresses, added
):
    site = examples()[protocol]([int(address) for address in added])
    port = await plug(site)
    port.line.faults.cut = True
    typed = {"device": port.url, "protocol": protocol, "addresses": addresses}
    form = await submit(
        await first_form(**typed), {**typed, "protocol": "auto", "set_up_anyway": True}
    )
    assert form["errors"] == {"base": "anyway_needs_addresses"}
    bus = await accept(await submit(form, {**typed, "set_up_anyway": True}))
    assert list(bus.master.devices) == added
    await bus.becomes("bus", "state", "silent", within=30)
    port.line.faults.cut = False
    await bus.becomes("bus", "state", "ready", within=130)


async def test_moving_to_a_port_where_nobody_answers_needs_insisting(
    hass, plug, add_bus, submit, message
):
    old, new = await plug(examples()["n2"]([1, 2])), await plug(examples()["n2"]([3]))
    bus = await add_bus(old, "n2", [1, 2])
    form = await submit(
        await bus.entry.start_reconfigure_flow(hass), {"device": new.url}
    )
    assert message(form).startswith("None of the devices of Test bus answered")
    assert bus.entry.data["device"] == old.url
    await submit(await submit(form, {"device": new.url, "move_anyway": True}))
    assert bus.entry.data["device"] == new.url


@pytest.mark.parametrize(
    ("protocol", "options"), [("n2", {"listen_only": True}), ("vt", {})]
)
async def test_moving_a_bus_that_asks_nothing_sends_nothing(
    hass, plug, add_bus, submit, protocol, options
):
    old, new = await plug(Trunk({})), await plug(Trunk({}))
    bus = await add_bus(old, protocol, [1], options=options)
    form = await bus.entry.start_reconfigure_flow(hass)
    await submit(await submit(form, {"device": new.url}))
    assert (bus.entry.data["device"], new.line.frames) == (new.url, [])


async def test_dialog_that_missed_the_end_of_a_scan_is_told_again(
    hass, plug, start_flow
):
    flows = hass.config_entries.flow
    typed = {"device": (await plug(Trunk({}))).url, "protocol": "n2", "addresses": "1"}
    flow_id = (await start_flow())["flow_id"]
    assert (await flows.async_configure(flow_id, typed))["type"] == "progress"
    await asyncio.sleep(10)
    events = async_capture_events(hass, EVENT_DATA_ENTRY_FLOW_PROGRESSED)
    await until(lambda: events, within=2)
    for _ in range(2):
        form = await flows.async_configure(flow_id)
        assert form["errors"] == {"base": "silent_bus"}
    # One more would draw the form anew, and wipe what is being typed.
    events.clear()
    await asyncio.sleep(10)
    assert events == []


async def test_old_master_is_offered_in_the_reply_to_submit(hass, plug, start_flow):
    port = await plug(site := examples()["n2"]([1]))
    master = asyncio.create_task(site.old_master())
    flow_id = (await start_flow())["flow_id"]
    form = await hass.config_entries.flow.async_configure(flow_id, {"device": port.url})
    master.cancel()
    assert form["step_id"] == "listen_offer"
