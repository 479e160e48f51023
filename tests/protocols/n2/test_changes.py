"""Freshness: polls for changes of state, and the reads between them."""

import asyncio
from itertools import pairwise

import pytest

from custom_components.multidrop.capabilities.points.overrides import Overrides
from custom_components.multidrop.capabilities.points.point_list import (
    PointList,
    PointRow,
)
from custom_components.multidrop.protocols.n2.frames import encode
from multidrop_tools.simulators.faults import Mishap, flip, lose
from multidrop_tools.simulators.n2 import Controller
from tests.clock import until

IDENTIFY, AGAIN, POLL = b">01FA7\r", b">0104C5\r", b">0105C6\r"
READ_BI_1 = b">0112000286\r"


def record_values(site, key):
    seen = []
    site.master.on_reading.add(
        lambda device, k: k == key and seen.append(device.reading(k).value)
    )
    return seen


@pytest.mark.parametrize(
    "mishap",
    [
        {"reply": lose},
        {"reply": flip},
        {"request": lose},
        {"request": flip},
        {"late": 0.8},
        {"reply": lambda reply: reply[:1] + b"\r" + reply[1:]},
    ],
    ids=["lost", "damaged", "unheard", "garbled", "late", "cut into an ack"],
)
async def test_a_bad_poll_loses_no_event(trunk_of, mishap):
    site = await trunk_of({"bi_1": 0})
    await until(lambda: site.line.frames[-1] == POLL)
    await asyncio.sleep(0.05)
    seen = record_values(site, "bi_1")
    site.line.written.clear()
    site.line.faults.add(Mishap(when=POLL, **mishap))
    site.sim.set("bi_1", 1)
    site.sim.set("bi_1", 0)
    await asyncio.sleep(4)
    assert seen == [True, False]
    polls = [frame for frame in site.line.frames if frame in (POLL, AGAIN)]
    assert polls[:2] == [POLL, AGAIN]
    assert IDENTIFY not in site.line.frames


async def test_a_full_report_takes_several_polls(trunk_of):
    site = await trunk_of({f"bi_{n}": n % 2 for n in range(1, 101)}, settle=1.2)
    assert [site.value(f"bi_{n}") for n in range(1, 101)] == [True, False] * 50
    assert site.events == []


async def test_a_late_value_is_never_shown_on_another_point(trunk_of):
    site = await trunk_of({"ai_1": 1, "ai_2": 2}, {"ai_1": 3}, read_interval=0.2)
    seen = set()
    site.master.on_reading.add(
        lambda d, k: seen.add((d.address, k, d.reading(k).value))
    )
    site.line.faults.add(Mishap(when=b">0111000386\r", late=0.6))
    site.sim.set("ai_1", 1.5)
    await asyncio.sleep(4)
    assert seen == {("1", "ai_1", 1.5)}


async def test_points_that_report_are_read_slowly_and_a_miss_is_healed(trunk_of):
    site = await trunk_of({"bi_1": 0, "bi_2": 0})
    site.sim.set("bi_2", 1)
    site.line.written.clear()
    await asyncio.sleep(60)
    assert site.line.frames.count(READ_BI_1) == 1

    site.sim.points["bi_1"].local = 1
    await until(lambda: site.value("bi_1"), within=61)
    await asyncio.sleep(1)
    site.line.written.clear()
    await asyncio.sleep(11)
    assert site.line.frames.count(READ_BI_1) >= 2, "it is read from now on"
    assert site.line.frames.count(encode(1, "120102")) <= 1, "the other still reports"


@pytest.mark.parametrize("reports", ["nothing", "refused"])
async def test_a_device_without_reports_is_read_instead(trunk_of, reports):
    controller = Controller({f"bi_{n}": 0 for n in range(1, 9)})
    controller.reports = reports
    site = await trunk_of(controller)
    site.line.written.clear()
    controller.set("bi_8", 1)
    await until(lambda: site.value("bi_8"), within=5.5)
    assert sum(frame in (POLL, AGAIN) for frame in site.line.frames) <= 3


async def test_a_device_that_reports_only_after_identify_is_noticed(trunk_of):
    controller = Controller({"bi_1": 0, "bi_2": 0, "bi_3": 0})
    controller.reports = "identify"
    site = await trunk_of(controller)
    controller.set("bi_1", 1)
    await until(lambda: site.value("bi_1"), within=61)
    await asyncio.sleep(1)
    for value in (1, 0):
        controller.set("bi_2", value)
        await until(lambda value=value: site.value("bi_2") == value, within=5.5)


async def test_an_unreadable_report_is_acknowledged_and_the_points_are_read(trunk_of):
    site = await trunk_of({"bi_1": 0})
    site.line.faults.add(Mishap(when=POLL, reply=lambda _: b"A0102004291F3\r"))
    site.line.written.clear()
    site.sim.points["bi_1"].local = 1
    await until(lambda: site.value("bi_1"), within=0.5)
    assert AGAIN not in site.line.frames


async def test_a_device_in_trouble_is_read_while_it_refuses_polls(trunk_of):
    site = await trunk_of({"bi_1": 0, "bi_2": 0})
    site.line.faults.add(Mishap(when=b">010", reply=lambda _: b"N12\r", times=99))
    await asyncio.sleep(1)
    site.sim.set("bi_1", 1)
    await until(lambda: site.value("bi_1"), within=5.5)


async def test_a_device_that_returns_is_not_identified_again(trunk_of):
    site = await trunk_of({"ai_1": 5, "bi_1": 0})
    site.sim.points["bi_1"].settings[1] = 0x09
    site.trunk.silent.add(1)
    await until(lambda: not site.device.available)
    assert site.value("ai_1") is None
    site.sim.set("bi_1", 1)
    site.line.written.clear()
    site.trunk.silent.clear()
    await until(lambda: site.value("ai_1") == 5 and site.value("bi_1"), within=35)
    assert site.line.frames[:2] == [READ_BI_1, AGAIN]
    assert IDENTIFY not in site.line.frames
    assert [event["kind"] for event in site.events] == ["alarm"]


@pytest.mark.parametrize(
    ("points", "probe"),
    [({"ai_1": 5}, "110001"), ({"adf_1": 5, "bd_2": 1}, "170102"), ({}, "120002")],
)
async def test_a_device_that_was_off_is_probed_with_a_short_read(
    trunk_of, points, probe
):
    site = await trunk_of(points)
    site.trunk.silent.add(1)
    await until(lambda: not site.device.available)
    site.line.written.clear()
    site.sim.reset()
    site.trunk.silent.clear()
    await until(lambda: IDENTIFY in site.line.frames, within=35)
    assert site.line.frames[0] == encode(1, probe)


async def test_the_longest_silence_holds_under_a_load_cap(trunk_of):
    points = {f"ai_{n}": n for n in range(1, 11)}
    site = await trunk_of(
        *[points] * 6, line={"wire_share": 5}, longest_silence=2, settle=20
    )
    for address in range(1, 7):
        times = [
            w.at for w in site.line.written if w.data.startswith(b">%02X" % address)
        ]
        assert max(b - a for a, b in pairwise(times)) < 2


async def test_the_deadband_holds_noise_back_but_not_a_change_of_status(trunk_of):
    site = await trunk_of({"ai_1": 70}, input_deadband=0.5, read_interval=0.5)
    seen = record_values(site, "ai_1")
    site.sim.points["ai_1"].settings[10] = 70.6
    for value in (70.2, 69.7, 70.4, 70.5, 70.7):
        site.sim.set("ai_1", value)
        await asyncio.sleep(1)
    assert seen == [70.5, 70.7]


async def test_a_value_without_a_status_is_taken_and_a_nan_is_unknown(trunk_of):
    site = await trunk_of({"ao_1": 1}, read_interval=0.5)
    for reply, value in ((b"A4248000092\r", 50), (b"AFFFFFFFF30\r", None)):
        site.line.faults.add(Mishap(when=b">0113000388\r", reply=lambda _, r=reply: r))
        await until(lambda value=value: site.value("ao_1") == value, within=1)
        assert site.device.reading("ao_1").attributes is None


async def test_a_point_that_is_refused_becomes_unknown(trunk_of):
    site = await trunk_of({"adi_1": 7}, read_interval=0.5)
    del site.sim.points["adi_1"]
    await until(lambda: site.value("adi_1") is None, within=1)
    assert site.device.available


async def test_on_a_full_trunk_quick_rows_and_lost_overrides_jump_the_queue(trunk_of):
    site = await trunk_of({f"adf_{n}": n for n in range(1, 257)}, read_interval=2)
    row = PointRow(type="adf", number=1, poll_interval=0.5)
    site.device.capability(PointList).apply([row])
    for value in (7, 8):
        site.sim.set("adf_1", value)
        await until(lambda value=value: site.value("adf_1") == value, within=0.7)
    await site.device.capability(Overrides).apply("adf_9", 0, None)
    site.sim.reset()
    await until(lambda: site.value("overrides") == 0, within=0.7)


async def test_a_twins_copy_of_a_long_report_is_not_the_next_devices(trunk_of):
    site = await trunk_of(*[{"bi_1": 0}] * 20, line={"messages_per_minute": 0})
    changed = set()
    site.master.on_reading.add(lambda d, key: key == "bi_1" and changed.add(d.address))
    await until(lambda: site.line.frames[-1] == encode(5, "05"))
    # 18 records end with a piece of 16 bytes, so nothing of the copy comes with them.
    for n in range(1, 19):
        site.sim.set("bi_1", n % 2)
    site.line.faults.add(Mishap(when=POLL, reply=lambda report: report * 2))
    await asyncio.sleep(5)
    assert changed == {"1"}
