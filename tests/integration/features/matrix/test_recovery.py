"""Lost, damaged, late and refused lines."""

import asyncio
import logging

import pytest

from multidrop_tools.simulators.faults import flip, lose
from multidrop_tools.simulators.pccon import Matrix

TOUR = ("button.press", "camera_12_preset_tour")


def answer(line):
    return lambda _: line


async def test_damaged_reply_is_asked_for_again(site):
    site.spoil(b"@27,", reply=flip)
    await site.call("switch.turn_on", "relay_8")
    assert site.sent(b"@27,8,1;165", b"@50;224")
    assert site.done() == ["@27,8,1"]
    assert site.bus.state(0, "relay_8") == "on"


@pytest.mark.parametrize(
    "mishap",
    [
        {"reply": flip},
        {"reply": lose},
        {"reply": lambda line: line[:3]},
        {"reply": answer(b"OK\r")},
        {"late": 1.2},
        {"request": lose},
        {"request": flip},
        {"request": flip, "times": 3},
    ],
)
async def test_unsafe_command_is_carried_out_exactly_once(site, mishap):
    site.spoil(b"@12;", **mishap)
    await site.call(*TOUR)
    await asyncio.sleep(2)
    assert site.done().count("@12") == 1
    assert site.sent(b"@38;230", b"@12;222")


@pytest.mark.parametrize(
    "mishap", [{"reply": lose}, {"request": flip}, {"reply": flip}]
)
async def test_outcome_is_unknown_when_the_repeat_fails_too(site, mishap):
    site.spoil(b"@12;", reply=flip)
    site.spoil(b"@50;", times=2, **mishap)
    await site.fails("outcome_unknown", *TOUR)
    assert site.done().count("@12") == 1


async def test_cut_off_command_is_never_completed_into_a_reset(site):
    await site.bus.enable(0, "camera_12_menu")
    site.spoil(b"@47,", request=lambda line: line[:2])
    await site.fails("outcome_unknown", "button.press", "camera_12_menu")
    await site.call("button.press", "camera_12_menu")
    assert site.done() == ["@3,12", "@3,12", "@47,5"]
    assert site.rack.cameras[12].presets


async def test_late_ok_is_not_taken_for_a_selection_that_was_lost(site):
    site.spoil(b"@27,", late=1.02)
    site.rack.cameras[1].recall(1)
    relay = asyncio.create_task(site.call("switch.turn_on", "relay_8"))
    await asyncio.sleep(0.9)
    site.spoil(b"@2,4;", request=lose)
    site.matrix.port.current_monitor = 1
    await site.call("goto_preset", "camera_12", preset=3)
    await asyncio.gather(relay, return_exceptions=True)
    assert site.sent(b"@27,8,1;165", b"@55;229")
    assert [site.rack.cameras[n].last_preset for n in (1, 12)] == [1, 3]
    assert site.rack.monitor(1).camera == 1


async def test_selection_with_a_damaged_reply_is_made_again(site):
    site.spoil(b"@3,12;", request=lose)
    site.spoil(b"@3,12;", reply=flip)
    await site.call("goto_preset", "camera_12", preset=3)
    assert b"@50;224\r" not in site.line.frames
    assert site.done() == ["@3,12", "@3,12", "@8,3"]


@pytest.mark.parametrize(
    ("reply", "error", "sends"),
    [
        (b"NC;204\r", "no_control", 1),
        (b"OL;214\r", "node_off_line", 1),
        (b"NI;210\r", "not_implemented_by_device", 1),
        (b"ER\r", "command_rejected", 2),
        (b"CS;209\r", "checksum_rejected", 4),
    ],
)
async def test_each_refusal_is_its_own_error(site, reply, error, sends):
    site.spoil(b"@27,", reply=answer(reply), times=9)
    raised = await site.fails(error, "switch.turn_on", "relay_8")
    assert raised.translation_placeholders["command"] == '"set relay"'
    assert site.line.frames.count(b"@27,8,1;165\r") == sends


async def test_reply_about_another_relay_is_not_taken(site):
    site.spoil(b"@26,8;", reply=answer(b"R1,1;27\r"), times=2)
    for _ in range(50):
        await asyncio.sleep(0.1)
        assert site.bus.state(0, "relay_8") != "on"


async def test_matrix_that_refuses_the_versions_query_still_works(site):
    site.spoil(b"@55;", reply=answer(b"NC;204\r"), times=9)
    site.spoil(b"@27,", request=lose)
    await site.call("switch.turn_on", "relay_8")
    assert site.rack.relays[8]


async def test_silent_matrix_is_unavailable_and_returns_by_itself(open_site):
    site = await open_site(nodes=[5])
    site.matrix.silent.add(0)
    for node in (0, 5):
        await site.bus.becomes(node, "alarm_17", "unavailable")
    site.matrix.silent.clear()
    for node in (0, 5):
        await site.bus.becomes(node, "alarm_17", "off")
    await site.bus.becomes(0, "monitor_1", "Camera 1")
    assert site.done() == []


async def test_flag_that_is_not_summed_is_tolerated_and_logged_once(site, caplog):
    caplog.set_level(logging.INFO)
    site.matrix.sums_the_flag = False
    site.rack.raise_alarm(17)
    await site.call("switch.turn_on", "relay_8")
    await site.bus.becomes(0, "alarm_17", "on")
    assert caplog.text.count("leaves the alarm flag out") == 1


async def test_older_rack_works_without_checksums(open_site):
    site = await open_site(Matrix(older=True), options={"matrix_checksums": False})
    await site.call(*TOUR)
    assert site.sent(b"@2,4", b"@3,12", b"@38", b"@12")
    assert site.bus.state(0, "alarm_17") == "off"


async def test_adapter_echo_is_no_reply(site):
    site.line.faults.echo = True
    await site.call("switch.turn_on", "relay_8")
    assert site.done() == ["@27,8,1"]
    assert site.bus.state(0, "relay_8") == "on"
