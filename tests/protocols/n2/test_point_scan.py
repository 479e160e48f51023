"""Finding devices and their points, and turning on their reports."""

import asyncio

import pytest

from custom_components.multidrop.capabilities.points.point_list import (
    PointList,
    PointRow,
)
from custom_components.multidrop.core.discovery.survey import Survey
from custom_components.multidrop.protocols.n2 import N2
from custom_components.multidrop.protocols.n2.frames import encode
from multidrop_tools.simulators.faults import Mishap, lose
from multidrop_tools.simulators.n2 import Controller, N2Point, Trunk
from tests.clock import now, until

TURN_ON_BI_1 = b">0122000101E7\r"


def known(site):
    return [point.key for point in site.device.capability(PointList).known()]


async def scanned(site, within=60):
    await until(lambda: site.value("point_scan") == 100, within)


async def test_dialects_are_told_apart_in_a_whole_scan(plug):
    devices = {
        1: Controller({}),
        2: Controller({"ai_1": 1}, code="4B"),
        3: Controller({}, code="4B"),
        4: Controller({}, code="01"),
        5: Controller({}, code="22"),
        6: Controller({}, code="1234"),
        7: Controller({}, code="22"),
        8: Controller({}),
        255: Controller({}),
    }
    devices[5].dialect = "01"
    port = await plug(Trunk(devices))
    port.line.faults.add(Mishap(when=b">0711", reply=lose))
    port.line.faults.add(Mishap(when=b">08F", reply=lambda _: b"N05\r", times=9))
    began = now()
    findings = await Survey(port=port.url, plugins=[N2]).run()
    assert now() - began < 30
    foreign = (False, "Not N2 Open, possibly System 9100 (DX-9100) or VMA (N2B)")
    assert {f.address: (f.usable, f.identity.model) for f in findings.devices} == {
        "1": (True, "N2 Open vendor device"),
        "2": (True, "N2 Open controller, type code 4B"),
        "3": (True, "N2 Open controller, type code 4B"),
        "4": (False, "Not N2 Open, possibly an Optomux module"),
        **dict.fromkeys("5678", foreign),
        "255": (True, "N2 Open vendor device"),
    }
    assert {frame[3:-3] for frame in port.line.frames} == {
        *(b"F", b"110003"),
        *(b"120002", b"130003", b"140002", b"150002", b"160002", b"170002"),
    }


async def test_a_device_that_refuses_one_type_of_point_still_speaks_n2_open(plug):
    port = await plug(Trunk({1: Controller({"bo_1": 0}, code="4B")}))
    for read in (b">0111", b">0112"):
        port.line.faults.add(Mishap(when=read, reply=lambda _: b"N01\r", times=99))
    (found,) = (await Survey(port=port.url, plugins=[N2], addresses=[1]).run()).devices
    assert found.usable
    assert found.identity.model == "N2 Open controller, type code 4B"


async def test_one_button_forgets_what_was_learned_and_keeps_the_points(trunk_of):
    controller = Controller({"ai_1": 5, "bi_1": 0}, code="22")
    controller.dialect = "01"
    site = await trunk_of(controller)
    assert site.device.identity.model.startswith("Not N2 Open")
    controller.dialect, controller.reports = None, "identify"
    controller.points["adf_1"] = N2Point("adf", 7)
    await site.device.write("forget_learned")
    await until(lambda: site.value("ai_1") == 5 and site.value("adf_1") == 7, within=5)
    assert site.device.identity.model == "N2 Open controller, type code 22"

    controller.set("bi_1", 1)
    await until(lambda: site.device.memory.get("reports_changes") is False, within=20)
    await site.device.write("forget_learned")
    assert "reports_changes" not in site.device.memory
    assert known(site) == ["ai_1", "bi_1", "adf_1"]
    assert not controller.executed


async def test_a_list_ends_the_scan_and_only_the_button_starts_one(trunk_of):
    site = await trunk_of({"adf_1": 1, "adf_30": 2}, scanned=False, settle=0.5)
    site.device.capability(PointList).apply([PointRow(type="adf", number=1)])
    await asyncio.sleep(0.2)
    site.line.written.clear()
    await asyncio.sleep(30)
    assert {f for f in site.line.frames if f[3:4] == b"1"} == {encode(1, "150002")}
    assert site.value("point_scan") == 100
    await site.device.write("deep_scan")
    await until(lambda: "adf_30" in known(site), within=120)


async def test_a_scan_of_devices_that_ignore_missing_points_leaves_reads_alone(
    trunk_of,
):
    site = await trunk_of(*[{"ai_1": 1}] * 4, read_interval=0.5, settle=5)

    async def reads_in_a_minute():
        site.line.written.clear()
        await asyncio.sleep(60)
        return site.line.frames.count(encode(1, "110003"))

    before = await reads_in_a_minute()
    for address in (2, 3, 4):
        for number in range(1, 20):
            missing = encode(address, f"11{number:02X}03")
            site.line.faults.add(Mishap(when=missing, reply=lose, times=99))
        await site.master.devices[str(address)].write("deep_scan")
    assert await reads_in_a_minute() > before * 2 / 3
    assert site.master.bus.medium.traffic.counters.timeouts > 8


async def test_a_foreign_device_added_by_hand_is_present_and_left_alone(trunk_of):
    controller = Controller({}, code="22")
    controller.dialect = "05"
    site = await trunk_of(controller, scanned=False, settle=20)
    assert site.device.available
    assert site.device.identity.model.startswith("Not N2 Open")
    assert len(site.line.frames) < 8


async def test_a_deep_scan_finds_what_lies_beyond_a_gap(trunk_of):
    site = await trunk_of(
        {"ai_1": 1, "ai_17": 2, "bi_200": 0, "adf_256": 3, "bd_1": 4},
        scanned=False,
        settle=0,
    )
    await scanned(site)
    assert known(site) == ["ai_1", "ai_17", "bi_200", "bd_1"]

    progress = []
    site.master.on_reading.add(
        lambda _, key: key == "point_scan" and progress.append(site.value(key))
    )
    del site.sim.points["ai_17"]
    await site.device.write("deep_scan")
    await scanned(site, within=200)
    assert progress == list(range(101))
    assert site.device.memory["objects"] == {
        "ai": "1",
        "bi": "200",
        "adf": "256",
        "bd": "1",
    }
    assert "ai_17" not in site.device.points
    assert not site.sim.executed


async def test_a_scan_waits_out_a_silence_and_skips_a_missing_region(trunk_of):
    site = await trunk_of({"adi_1": 1, "adi_2": 2, "adi_3": 3}, scanned=False, settle=0)
    site.line.faults.add(Mishap(when=b">0115", reply=lambda _: b"N01\r", times=99))
    site.line.faults.add(Mishap(when=b">011101", reply=lambda _: b"N11\r"))
    site.line.faults.add(Mishap(when=b">011102", reply=lose, times=99))
    await until(lambda: encode(1, "160002") in site.line.frames, within=30)
    site.trunk.silent.add(1)
    await asyncio.sleep(10)
    site.line.written.clear()
    await asyncio.sleep(10)
    assert len(site.line.frames) <= 1
    site.trunk.silent.clear()
    await scanned(site, within=40)
    assert known(site) == ["adi_1", "adi_2", "adi_3"]
    assert site.line.faults.mishaps[0].times == 98


@pytest.mark.parametrize("consent", [False, True])
async def test_reports_are_turned_on_only_with_consent(trunk_of, consent):
    controller = Controller({"bi_1": 0, "bi_2": 0, "bo_1": 0})
    controller.points["bi_1"].settings[1] = 0
    controller.points["bo_1"].settings[1] = 0x02
    site = await trunk_of(controller, scanned=False, enable_cos=consent, settle=50)
    writes = ["write bi_1.1 1", "write bo_1.1 3"] if consent else []
    assert list(controller.executed) == writes
    assert (TURN_ON_BI_1 in site.line.frames) == consent
    assert site.device.memory["reports_off"] == ([] if consent else ["bi_1", "bo_1"])
    controller.set("bi_1", 1)
    await until(lambda: site.value("bi_1"), within=0.4 if consent else 5.5)


async def test_reports_are_turned_on_again_after_a_reset_that_lost_them(trunk_of):
    site = await trunk_of({"bi_1": 0, "bi_2": 0}, enable_cos=True)
    assert not site.sim.executed
    site.line.faults.add(Mishap(when=TURN_ON_BI_1, reply=lose, times=3))
    site.line.faults.add(Mishap(when=b">01120101", reply=lambda _: b"N11\r"))
    site.sim.points["bi_1"].settings[1] = 0
    site.sim.reset()
    await asyncio.sleep(15)
    assert set(site.sim.executed) == {"write bi_1.1 1"}
    site.sim.set("bi_1", 1)
    await until(lambda: site.value("bi_1"), within=0.4)


async def test_the_usual_points_come_first_and_then_those_beyond_gaps(trunk_of):
    usual = ["ai_1", "ai_2", "bo_1", "adf_1", "bd_1", "bd_3"]
    controller = Controller(dict.fromkeys([*usual, "ai_40", "ai_100", "adi_64"], 0))
    controller.reports = "nothing"
    site = await trunk_of(controller, scanned=False, settle=2)
    assert known(site) == usual
    await scanned(site)
    assert set(known(site)) == set(controller.points)


async def test_a_first_scan_does_not_read_what_was_reported(trunk_of):
    site = await trunk_of({"bi_1": 0, "bi_2": 0}, scanned=False, settle=0)
    await scanned(site)
    frames = site.line.frames
    assert encode(1, "120102") not in frames[: frames.index(encode(1, "120202"))]
