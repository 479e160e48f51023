"""The handshakes on a line where things go wrong."""

import asyncio

import pytest

from custom_components.multidrop.core import (
    GarbledRequestError,
    NoReplyError,
    NotImplementedByDeviceError,
    OutcomeUnknownError,
)
from custom_components.multidrop.core.discovery.survey import Survey
from custom_components.multidrop.core.ptz.head import Head
from custom_components.multidrop.protocols.tass import TASS
from multidrop_tools.simulators.faults import Mishap, flip, lose
from multidrop_tools.simulators.tass import example
from tests.clock import now, until
from tests.protocols.tass.vectors import frames


@pytest.fixture
def start(plug, run_master):
    async def start(*addresses, **faults):
        heads = example(addresses)
        port = await plug(heads)
        vars(port.line.faults).update(faults)
        master = await run_master(port, TASS, addresses)
        await asyncio.sleep(2)
        port.line.written.clear()
        return heads, port.line, master.devices[str(addresses[0])]

    return start


def last_byte_changed(data):
    return data[:-1] + bytes([data[-1] ^ 1]) if len(data) > 1 else data


def start_changed(data):
    return b"\xf0" + data[1:]


async def test_damaged_result_gets_a_prompt_nak_and_a_new_query(start):
    _, line, device = await start(1)
    line.faults.add(Mishap(when=b"P?", reply=last_byte_changed))
    query, nak = frames("query_position", "final_nak")
    await until(lambda: line.frames.count(query) == 2)
    asked, concluded = list(line.written)[line.frames.index(query) :][:2]
    assert concluded.data == nak
    assert concluded.at - asked.at < 0.2
    assert device.available


async def test_slow_result_behind_a_glitch_is_waited_for(start):
    heads, line, device = await start(1)
    heads.result_delay, heads.heads[1].relays[2] = 0.6, True
    line.faults.add(
        Mishap(times=99, reply=lambda data: data + b"\0" if len(data) == 1 else data)
    )
    await until(lambda: device.reading("relay_2").value)
    assert frames("final_nak")[0] not in line.frames


async def test_nak_lets_any_command_be_sent_again(start):
    heads, line, device = await start(1)
    line.faults.add(Mishap(when=b"GI", request=last_byte_changed, times=2))
    await device.write("deice")
    assert heads.heads[1].done == ["GI"]
    heads.heads[1].other_revision = True
    with pytest.raises(GarbledRequestError, match="another revision"):
        await device.write("deice")
    assert sum(b"GI" in frame for frame in line.frames) == 6


@pytest.mark.parametrize("damage", [None, flip, start_changed, lambda data: data[1:]])
@pytest.mark.parametrize("address", [6, 0x3F])
async def test_echo_never_answers_for_a_silent_device(start, address, damage):
    heads, line, device = await start(address, echo=True, piece=1)
    heads.silent.add(address)
    line.faults.echo_damage = damage
    with pytest.raises(NoReplyError):
        await device.write("camera_power", True)
    await until(lambda: not device.available)
    assert "not_implemented" not in device.memory


@pytest.mark.parametrize("damage", [None, flip, start_changed])
async def test_ack_is_heard_behind_a_whole_echo(start, damage):
    heads, _, device = await start(6, echo=True, echo_damage=damage)
    await device.write("deice")
    assert heads.heads[6].done == ["GI"]
    assert device.reading("pan").value == 2048


async def test_ack_is_heard_behind_a_glitch(start):
    _, line, device = await start(1)
    line.faults.add(Mishap(when=b"GI", reply=lambda data: b"\xff" + data))
    await device.write("deice")
    line.faults.add(Mishap(when=b"GI", reply=lambda data: b"\x41" + data))
    with pytest.raises(OutcomeUnknownError):
        await device.write("deice")


async def test_question_mark_behind_an_ack_is_a_refusal(start):
    heads, line, device = await start(1, piece=1)
    heads.heads[1].acks_before_refusing, heads.heads[1].lacks = True, "GI"
    with pytest.raises(NotImplementedByDeviceError):
        await device.write("deice")
    assert sum(b"GI" in frame for frame in line.frames) == 1


@pytest.mark.parametrize("delay", [0, 0.08])
@pytest.mark.parametrize("stray", [b"?", b"\x06"])
async def test_answer_to_the_final_ack_is_discarded(plug, run_master, stray, delay):
    heads = example([1, 2])
    heads.heads[1].answers_final, heads.silent = stray, {2}
    port = await plug(heads)
    port.line.faults.delay = delay
    first, second = (await run_master(port, TASS, [1, 2])).devices.values()
    await until(lambda: first.reading("contrast").value and not second.available, 20)
    assert "not_implemented" not in first.memory | second.memory


async def test_late_result_is_not_shown_on_another_head(start):
    heads, line, device = await start(1, 2)
    heads.heads[1].mount.pan.go(7, 1000)
    seen = []
    device.master.on_reading.add(lambda d, key: seen.append((d.address, key)))
    for head in heads.devices:
        head.result_device = 0
    line.faults.add(Mishap(when=frames("query_position")[0], late=0.9, times=3))
    await until(lambda: device.reading("pan").value == 7, 20)
    assert ("2", "pan") not in seen


async def test_late_ack_does_not_confirm_for_another_head(start):
    heads, line, device = await start(1, 2)
    heads.silent.add(2)
    line.faults.add(Mishap(when=b"GI", late=0.25))
    with pytest.raises(OutcomeUnknownError):
        await device.write("deice")
    with pytest.raises(NoReplyError):
        await device.master.devices["2"].write("camera_power", True)


async def test_preset_sets_off_at_once_while_a_reply_is_overdue(start):
    heads, line, device = await start(1)
    line.faults.add(Mishap(when=b"GI", reply=lose))
    with pytest.raises(OutcomeUnknownError):
        await device.write("deice")
    began = now()
    going = asyncio.create_task(
        device.capability(Head, "camera").steering.goto_preset(1, 1)
    )
    await until(lambda: heads.heads[1].moving)
    assert now() - began < 0.15
    await going


async def test_damaged_length_does_not_deafen_the_bus(start):
    _, line, device = await start(1)
    gone = []
    device.master.on_availability.add(gone.append)
    line.faults.add(
        Mishap(when=b"P?", reply=lambda d: d[:5] + b"\0" + d[6:] if d[1:] else d)
    )
    await asyncio.sleep(8)
    assert (gone, line.faults.mishaps[0].times) == ([], 0)


async def test_scan_tells_of_another_revision_and_takes_a_nameless_device(plug):
    heads = example([1, 2, 3])
    heads.heads[1].other_revision, heads.heads[2].lacks = True, r"D\?"
    port = await plug(heads)
    found = (
        await Survey(port=port.url, plugins=[TASS], addresses=[1, 2, 3]).run()
    ).devices
    assert [(f.usable, f.identity.serial) for f in found] == [
        (False, None),
        (True, None),
        (True, "SIM0003"),
    ]


@pytest.mark.parametrize("piece", [1, 16])
async def test_checksum_of_an_echo_that_gained_a_byte_is_no_ack(start, piece):
    heads, line, device = await start(0x71, echo=True, piece=piece)
    heads.silent.add(0x71)
    line.faults.echo_damage = lambda data: data[:-1] + b"A" + data[-1:]
    with pytest.raises(NoReplyError):
        await device.write("camera_power", True)
    assert bytes.fromhex("F8 01 01 71 00 02 43 4E 06") in line.frames
