"""A head that never answers is found by moving it, and every nudge is stopped."""

import asyncio
from dataclasses import replace
import os
import termios

from homeassistant.data_entry_flow import FlowResultType
import pytest

from custom_components.multidrop.core import Driver, Setting
from custom_components.multidrop.flows.guided_search.candidates import Candidates
from custom_components.multidrop.flows.guided_search.nudge import can_nudge
from custom_components.multidrop.runtime.plugins import async_get_registry
from multidrop_tools.simulators.vt import Head, VtBus
from tests.clock import until
from tests.toy import POINTS, TOY, ToyBus, ToyDriver, ToyHead


class MuteHead(ToyHead):
    async def _say(self, wire, text, repeat):
        start = self.device.settings["start"]
        await wire.tell(f"{start}{self.device.address} {text}\n".encode())


class MuteDriver(ToyDriver):
    answers = False

    def __init__(self, device):
        super().__init__(device)
        self.head = MuteHead(device, "camera")

    def points(self):
        return POINTS[:1]

    def start(self):
        pass


class MuteBus(ToyBus):
    def answer(self, frame, *, delay=0.0):
        pass

    def feed(self, data):
        super().feed(b"".join(x for x in data.splitlines(True) if x.startswith(b">")))

    @property
    def turning(self):
        return any(self.running.values())


MUTE = replace(
    TOY,
    key="mute",
    driver=MuteDriver,
    discovery=None,
    addresses=range(1, 41),
    baudrates=(9600, 19200),
    device_settings=(Setting(key="start", default="#"),),
    guesses=({}, {"start": ">"}),
)
PLAIN = replace(MUTE, key="plain", guesses=({"start": ">"},))


@pytest.fixture(autouse=True)
async def protocols(hass):
    for plugin in (MUTE, PLAIN):
        (await async_get_registry(hass)).add(plugin)


def choose(step):
    return {"next_step_id": step}


def hears_only_at(port, speed):
    """A pseudo-terminal passes bytes at any speed, and a head does not."""
    hear = port.line.from_master

    def from_master(data):
        end = os.open(port.url, os.O_RDONLY | os.O_NOCTTY)
        if termios.tcgetattr(end)[5] == speed:
            hear(data)
        os.close(end)

    port.line.from_master = from_master


@pytest.fixture
def warning(start_flow, submit):
    async def warning(port, protocol="plain", **typed):
        typed = {"device": port.url, "protocol": protocol, **typed}
        return await submit(
            await submit(await start_flow(), typed), choose("nudge_begin")
        )

    return warning


@pytest.fixture
def device_warning(submit):
    async def device_warning(bus):
        result = await bus.add_device()
        return await submit(result, choose("nudge_begin"))

    return device_warning


@pytest.fixture
def watch(submit):
    """Answer truthfully until the questions end. Return the result and the rounds."""

    async def watch(result, toys, address, typed=None):
        rounds = []
        result = await submit(result, typed)
        while result.get("step_id") == "nudge_ask":
            assert not toys.turning
            rounds.append(tuple(result["description_placeholders"].values()))
            moved = any(line.startswith(f"{address} drive") for line in toys.done)
            toys.done.clear()
            result = await submit(result, choose("nudge_yes" if moved else "nudge_no"))
        return result, rounds

    return watch


@pytest.mark.parametrize(
    ("kind", "model", "add_128"),
    [
        ({}, "variable_speed", False),
        ({"needs_bit_7": True}, "variable_speed", True),
        ({"variable_speed": False}, "fixed_speed", False),
    ],
)
async def test_kind_of_a_vt_head_is_found_and_kept(
    plug, warning, submit, accept, kind, model, add_128
):
    head = Head(2, **kind)
    form = await warning(await plug(VtBus([head])), "vt", baudrate=9600)
    form = await submit(form, {"addresses": "1-2"})
    while form["step_id"] == "nudge_ask":
        moved = any(command[1] in "SE" for command in head.executed)
        head.executed.clear()
        form = await submit(form, choose("nudge_yes" if moved else "nudge_no"))
    settings = (await accept(form)).master.devices["2"].settings
    assert (settings["vt_model"], settings["vt_add_128"]) == (model, add_128)


async def test_speed_variant_and_address_are_found(plug, warning, watch, submit):
    toys = MuteBus([6, 2])
    port = await plug(toys, baudrate=19200)
    hears_only_at(port, termios.B19200)
    result, rounds = await watch(
        await warning(port, "mute"), toys, 6, {"addresses": "1-8"}
    )
    assert rounds == [
        *[("1-8", "9600"), ("1-8", "19200")] * 2,
        *[(addresses, "19200") for addresses in ("1-4", "5-6", "5", "6")],
    ]
    entry = (await submit(result))["result"]
    assert entry.data["baudrate"] == 19200
    (head,) = entry.subentries.values()
    assert (head.unique_id, head.data["settings"]) == ("6", {"start": ">"})


@pytest.mark.parametrize("address", range(1, 256, 7))
def test_any_address_takes_at_most_eleven_answers(address):
    candidates = Candidates(range(1, 256), [2400], [{}])
    for _ in range(11):
        if found := candidates.answer(moved=address in candidates.round.addresses):
            break
    assert found.address == str(address)


async def test_nothing_is_sent_until_the_warning_is_accepted(plug, start_flow, submit):
    port = await plug(MuteBus([1]))
    typed = {"device": port.url, "protocol": "plain"}
    result = await submit(await start_flow(), typed)
    result = await submit(result, choose("nudge_decline"))
    assert result["errors"] == {"base": "addresses_needed"}
    result = await submit(await submit(result, typed), choose("nudge_begin"))
    for addresses, error in (("1-99", "address_range"), (" ", "no_candidates")):
        result = await submit(result, {"addresses": addresses})
        assert result["errors"] == {"base": error}
    assert port.line.frames == []


async def test_search_is_only_for_heads_that_no_scan_finds():
    assert not can_nudge(TOY)
    assert not can_nudge(replace(MUTE, driver=Driver))


@pytest.mark.parametrize(
    ("tcp", "typed", "speeds"),
    [(False, {}, 2), (False, {"baudrate": 4800}, 1), (True, {}, 1)],
)
async def test_head_that_never_moves(plug, warning, watch, tcp, typed, speeds):
    toys = MuteBus([])
    begin = await warning(await plug(toys, tcp=tcp), **typed)
    result, rounds = await watch(begin, toys, 1, {"addresses": "1-2"})
    assert result["errors"] == {"base": "nothing_moved"}
    assert len(rounds) == speeds


async def test_round_is_repeated_and_a_wrong_answer_is_caught(plug, warning, submit):
    toys = MuteBus([1])
    result = await submit(await warning(await plug(toys)), {"addresses": "1-2"})
    result = await submit(result, choose("nudge_again"))
    nudge = ["1 drive pan+0.5 tilt+0.5", "1 drive pan-0.5 tilt-0.5", "1 halt pan tilt"]
    assert toys.done == nudge * 2
    for answer in ("nudge_yes", "nudge_no", "nudge_no"):
        result = await submit(result, choose(answer))
    assert result["errors"] == {"base": "contradicting_answers"}


@pytest.mark.parametrize("after", [0, 0.1, 0.5, 0.85, 1.1])
async def test_closing_the_dialog_stops_every_head(hass, plug, warning, after):
    toys, flows = MuteBus(range(1, 41)), hass.config_entries.flow
    result = await flows.async_configure(
        (await warning(await plug(toys)))["flow_id"], {}
    )
    await until(lambda: toys.turning)
    await asyncio.sleep(after)
    flows.async_abort(result["flow_id"])
    await asyncio.sleep(1)
    assert not toys.turning
    await asyncio.sleep(10)
    assert not any(line.startswith("17 ") for line in toys.done)


async def test_shutdown_stops_every_head(hass, plug, warning):
    toys = MuteBus(range(1, 41))
    begin = await warning(await plug(toys))
    await hass.config_entries.flow.async_configure(begin["flow_id"], {})
    await until(lambda: toys.turning)
    await hass.async_stop()
    await asyncio.sleep(0.1)
    assert not toys.turning
    assert not any(line.startswith("9 ") for line in toys.done)


@pytest.mark.parametrize("comes_back", [True, False])
async def test_port_lost_in_mid_nudge(hass, plug, warning, comes_back):
    toys, flows = MuteBus([1]), hass.config_entries.flow
    port = await plug(toys)
    result = await flows.async_configure((await warning(port))["flow_id"], {})
    await until(lambda: toys.turning)
    await port.close()
    await asyncio.sleep(2)
    if comes_back:
        await port.open()
    await hass.async_block_till_done()
    result = await flows.async_configure(result["flow_id"])
    assert toys.turning is not comes_back
    assert result["errors"]["base"] == (
        "link_down" if comes_back else "nudge_not_stopped"
    )


@pytest.mark.parametrize(
    ("heard", "error"),
    [(b">1 ping\n", "other_master"), (b"\x80" * 40, "noisy_line")],
)
async def test_line_in_use_is_left_alone(hass, plug, warning, submit, heard, error):
    port = await plug(MuteBus([1]))
    begin = await warning(port)
    hass.loop.call_later(0.5, port.line.inject, heard)
    assert (await submit(begin))["errors"] == {"base": error}
    assert port.line.frames == []


async def test_missing_port(plug, warning, submit):
    port = await plug(MuteBus([1]))
    begin = await warning(port)
    await port.close()
    assert (await submit(begin))["errors"] == {"base": "port_missing"}


async def test_head_is_added_to_a_running_bus(
    plug, add_bus, device_warning, watch, submit
):
    toys = MuteBus([1, 37])
    port = await plug(toys)
    bus = await add_bus(port, "plain", [1])
    result = await submit(await device_warning(bus), {"addresses": "1"})
    assert result["errors"] == {"base": "no_candidates"}
    result, rounds = await watch(result, toys, 37)
    assert result["type"] is FlowResultType.CREATE_ENTRY
    assert [addresses for addresses, _ in rounds[:2]] == ["2-33", "34-40"]
    assert bus.get(37, "camera")
    assert not any(b">1 " in frame for frame in port.line.frames)


async def test_unloading_the_bus_stops_every_head(hass, plug, add_bus, device_warning):
    toys, flows = MuteBus(range(1, 41)), hass.config_entries.subentries
    bus = await add_bus(await plug(toys), "plain", [])
    result = await flows.async_configure((await device_warning(bus))["flow_id"], {})
    await until(lambda: toys.turning)
    await hass.config_entries.async_unload(bus.entry.entry_id)
    await hass.async_block_till_done()
    assert not toys.turning
    assert (await flows.async_configure(result["flow_id"]))["reason"] == "not_loaded"


@pytest.mark.parametrize("answer", [None, "nudge_again", "nudge_yes"])
async def test_bus_is_unloaded_while_a_question_is_open(
    hass, plug, add_bus, device_warning, submit, answer
):
    bus = await add_bus(await plug(MuteBus([1])), "plain", [])
    result = await device_warning(bus)
    if answer:
        result = await submit(result, {"addresses": "1"})
    await hass.config_entries.async_unload(bus.entry.entry_id)
    assert (await submit(result, answer and choose(answer)))["reason"] == "not_loaded"


async def test_slow_line_moves_one_head_at_a_time(plug, warning, submit):
    toys = MuteBus([1, 2])
    begin = await warning(await plug(toys, baudrate=600), baudrate=600)
    await submit(begin, {"addresses": "1-2"})
    assert [line[0] for line in toys.done] == list("111222")
