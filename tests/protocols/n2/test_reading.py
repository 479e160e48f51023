"""A trunk keeps to its message limit, and spends its reads where they matter."""

import asyncio
from bisect import bisect_left
from itertools import pairwise

import pytest

from custom_components.multidrop.capabilities import Overrides, PointList, PointRow
from custom_components.multidrop.core import InputError
from custom_components.multidrop.core.model.device import DeviceConfig
from custom_components.multidrop.protocols.n2.frames import encode
from custom_components.multidrop.protocols.n2.settings import LIMIT
from multidrop_tools.simulators.n2 import Controller
from tests.clock import now, until
from tests.protocols.n2.test_changes import IDENTIFY, record_values

SLOW = {"messages_per_minute": 200}
"""A limit that a small trunk fills, so that minutes cost few frames."""
ANALOGS = {f"ai_{n}": 70 for n in range(1, 41)}


def busiest_minute(site):
    times = [written.at for written in site.line.written]
    return max(bisect_left(times, at + 60) - i for i, at in enumerate(times))


def waits(site, body, address=1):
    times = [w.at for w in site.line.written if w.data == encode(address, body)]
    return [b - a for a, b in pairwise([*times, now()])]


async def keep_moving(controller, key, seconds):
    for second in range(seconds):
        controller.set(key, second)
        await asyncio.sleep(1)


@pytest.mark.parametrize(
    ("line", "least", "most"),
    [
        (None, 1050, 1100),
        ({"messages_per_minute": 900}, 860, 900),
        ({"messages_per_minute": 0}, 1800, 3000),
    ],
)
async def test_polls_and_scans_keep_to_the_limit(trunk_of, line, least, most):
    site = await trunk_of(*[ANALOGS] * 5, line=line, scanned=False, settle=70)
    assert least <= busiest_minute(site) <= most


@pytest.mark.parametrize("messages", [1, 99, 5000, -1])
def test_a_limit_that_could_serve_no_trunk_is_refused(messages):
    with pytest.raises(InputError):
        LIMIT.parse(messages)


async def test_commands_count_toward_the_limit_and_never_wait_for_it(trunk_of):
    site = await trunk_of(*[ANALOGS] * 3, line=SLOW, settle=10)
    overrides = site.device.capability(Overrides)
    for value in range(80):
        called = now()
        await overrides.apply("ai_1", value, None)
        sent = next(w.at for w in reversed(site.line.written) if w.data[3:5] == b"72")
        assert sent - called < 0.1
        await asyncio.sleep(0.7)
    assert 180 < busiest_minute(site) <= 200


async def test_a_flood_of_commands_leaves_no_device_unasked(trunk_of):
    site = await trunk_of({"ao_1": 0}, {"bi_1": 0}, line=SLOW)
    for value in range(100):
        await site.device.capability(Overrides).apply("ao_1", value, None)
    await asyncio.sleep(30)
    times = [w.at for w in site.line.written if w.data.startswith(b">02")]
    assert max(b - a for a, b in pairwise([*times, now()])) < 10


async def test_a_value_that_moves_is_read_more_often_until_it_rests(trunk_of):
    site = await trunk_of(ANALOGS, ANALOGS, line=SLOW)
    await keep_moving(site.sim, "ai_1", 120)
    site.line.written.clear()
    await keep_moving(site.sim, "ai_1", 120)
    assert len(waits(site, "110003")) >= 5 * len(waits(site, "110103")) > 0
    await asyncio.sleep(200)
    site.line.written.clear()
    await asyncio.sleep(120)
    assert len(waits(site, "110003")) <= len(waits(site, "110103")) + 1


async def test_no_value_gets_older_than_its_row_or_five_minutes_allow(trunk_of):
    site = await trunk_of(*[ANALOGS] * 5, line=SLOW, longest_silence=60)
    site.device.capability(PointList).apply(
        [
            PointRow(type="ai", number=1, poll_interval=10),
            PointRow(type="ai", number=2, poll_interval=200),
            PointRow(type="ai", number=3, high_limit=80),
        ]
    )
    for value in range(140):
        for number in (2, *range(4, 41)):
            site.sim.set(f"ai_{number}", value)
        await asyncio.sleep(5)
    assert max(waits(site, "110003")[3:]) < 12
    assert min(waits(site, "110103")[1:-1]) > 195
    assert max(waits(site, "110203")) < 60
    assert 280 < max(max(waits(site, f"11{n:02X}03", 5)) for n in range(40)) < 300


async def test_the_value_that_a_release_brings_back_is_read_soon(trunk_of):
    site = await trunk_of({"adf_1": 1} | ANALOGS, ANALOGS, line=SLOW, settle=30)
    overrides = site.device.capability(Overrides)
    await overrides.apply("adf_1", 5, None)
    await overrides.release("adf_1")
    await asyncio.sleep(1)
    site.sim.set("adf_1", 2)
    await until(lambda: site.value("adf_1") == 2, within=4)


async def test_on_a_full_trunk_a_device_that_never_reports_is_found_out(trunk_of):
    points = ANALOGS | {f"bi_{n}": 0 for n in range(1, 61)}
    mute = Controller(points)
    mute.reports = "identify"
    site = await trunk_of(mute, points, line=SLOW, settle=20)
    site.trunk.devices[2].set("bi_1", 1)
    site.line.written.clear()
    mute.set("bi_60", 1)
    await until(lambda: site.value("bi_60"), within=70)

    await site.master.remove("1")
    device = site.master.add(DeviceConfig(address="1", name="Again"))
    for key in points:
        device.watch(key)
    await asyncio.sleep(20)
    site.line.written.clear()
    mute.set("bi_30", 1)
    await until(lambda: site.value("bi_30"), within=50)
    await asyncio.sleep(100)
    assert not {IDENTIFY, encode(2, "F")} & set(site.line.frames), "both are known"


async def test_the_trunk_says_how_old_its_values_are_and_why(trunk_of):
    site = await trunk_of(ANALOGS, ANALOGS, line=SLOW)
    await keep_moving(site.sim, "ai_1", 180)
    moving, oldest = map(site.master.bus_device.reading, ("moving_age", "oldest_age"))
    assert moving.value <= 10 < 45 < oldest.value < 65
    assert oldest.attributes == {"held_back_by": "message_limit"}

    site = await trunk_of({"ai_1": 1}, settle=61)
    oldest = site.master.bus_device.reading("oldest_age")
    assert oldest.value <= 5
    assert oldest.attributes == {"held_back_by": "nothing"}


@pytest.mark.parametrize(
    ("row", "shown"),
    [
        ({}, [71]),
        ({"unit": "°F"}, [70.6]),
        ({"unit": "°F", "deadband": 0}, [70.2, 70.6, 71]),
        ({"unit": "°F", "writable": True}, [70.2, 70.6, 71]),
        ({"unit": "%", "high_limit": 70.1}, [70.2]),
    ],
)
async def test_a_deadband_suits_the_unit(trunk_of, row, shown):
    site = await trunk_of({"ai_1": 70}, line={"unit_deadbands": True}, read_interval=1)
    site.device.capability(PointList).apply([PointRow(type="ai", number=1, **row)])
    seen = record_values(site, "ai_1")
    for value in (70.2, 70.6, 71):
        site.sim.set("ai_1", value)
        await asyncio.sleep(2)
    assert seen == shown


async def test_the_exact_value_is_shown_every_ten_minutes(trunk_of):
    site = await trunk_of({"ai_1": 70}, line=SLOW | {"unit_deadbands": True}, settle=1)
    site.sim.set("ai_1", 70.1)
    await asyncio.sleep(590)
    assert site.value("ai_1") == 70
    await until(lambda: site.value("ai_1") == 70.1, within=20)


async def test_on_a_crowded_trunk_a_scan_leaves_room_for_the_reads(trunk_of):
    site = await trunk_of(*[ANALOGS] * 6, line=SLOW, longest_silence=60, settle=61)
    await site.device.write("deep_scan")
    site.line.written.clear()
    await asyncio.sleep(120)
    frames = site.line.frames
    scanned = {f for f in frames if f.startswith(b">011")}
    assert 0.15 < len(scanned) / len(frames) < 0.21
