"""Finding devices and their points, and turning on their reports."""

import asyncio

import pytest

from custom_components.multidrop.capabilities.points.point_list import (
    PointList,
    PointRow,
    memory_with,
)
from custom_components.multidrop.core.discovery.survey import Survey
from custom_components.multidrop.protocols.n2 import N2
from custom_components.multidrop.protocols.n2.frames import encode
from multidrop_tools.simulators.faults import Mishap, lose
from multidrop_tools.simulators.n2 import Controller, N2Point, Trunk, unt, vav
from multidrop_tools.simulators.n2.controller import TYPES
from tests.clock import now, until

TURN_ON_BI_1 = b">0122000101E7\r"


def known(site, at=1):
    device = site.master.devices[str(at)]
    return [point.key for point in device.capability(PointList).known()]


def tried(site, at=1):
    """Return the region and object of each read of a device's values."""
    start = f">{at:02X}1".encode()
    reads = (f for f in site.line.frames if f.startswith(start) and f[7:9] != b"01")
    return {frame[4:7] for frame in reads}


def all_found(site):
    devices = site.trunk.devices.items()
    return all(set(known(site, at)) == set(c.points) for at, c in devices)


async def scanned(site, within=300):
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
    port.line.faults.add(Mishap(when=b">0711", reply=lose, times=9))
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


async def test_a_device_that_begins_with_a_list_is_scanned_only_if_asked(trunk_of):
    listed = memory_with([PointRow(type="adf", number=1)])
    site = await trunk_of({"adf_1": 1, "adf_30": 2}, scanned=listed, settle=30)
    assert tried(site) == {b"500"}
    assert site.value("point_scan") is None
    await site.device.write("deep_scan")
    await until(lambda: "adf_30" in known(site), within=30)


async def test_naming_a_point_does_not_end_the_scan(trunk_of):
    site = await trunk_of({"adf_1": 1, "adf_30": 2}, scanned=False, settle=1)
    site.device.capability(PointList).apply([PointRow(type="adf", number=1)])
    await until(lambda: "adf_30" in known(site), within=30)


async def test_one_of_each_kind_is_scanned_and_its_numbers_serve_the_others(trunk_of):
    controllers = [vav(), unt(), vav(), unt(), vav()]
    # Its code and its physical points do not give it away.
    controllers[4].points = {
        key.replace("adf_1", "adf_2").replace("adf_263", "adf_253"): point
        for key, point in controllers[4].points.items()
    }
    site = await trunk_of(*controllers, scanned=False, settle=0)
    await until(lambda: all_found(site), within=720)
    leaders = [at for at in range(1, 6) if len(tried(site, at)) > 60]
    assert len(leaders) == 3
    assert 5 in leaders
    assert all(site.value("point_scan", at) < 100 for at in range(1, 6))
    assert not any(controller.executed for controller in controllers)


async def test_the_other_numbers_follow_slowly_and_outlast_a_restart(
    trunk_of, run_master
):
    site = await trunk_of(vav(), vav(), scanned=False, settle=0)
    await until(lambda: 100 in (site.value("point_scan", at) for at in (1, 2)), 500)
    slow = 1 if site.value("point_scan", 2) == 100 else 2
    site.trunk.devices[slow].points["adf_140"] = N2Point("adf", 5)
    before = tried(site, slow)
    await asyncio.sleep(100)
    assert 95 <= len(tried(site, slow) - before) <= 101
    assert site.value("point_scan", slow) < 10

    await site.master.close()
    missing = {n for n in tried(site, slow) if n.startswith(b"1") and n > b"103"}
    site.port = await site.plug(site.trunk)
    site.line = site.port.line
    site.master = await run_master(site.port, N2, [1, 2], memory=site.master.memory)
    await until(lambda: "adf_140" in known(site, slow), within=200)
    assert len(missing) > 30
    assert not missing & tried(site, slow)


async def test_a_scan_that_an_older_release_called_done_goes_on(trunk_of):
    old = {"objects": {"ai": "1"}, "point_scan": "done", "reports_off": []}
    slow = {"messages_per_minute": 300}
    site = await trunk_of({"ai_1": 1, "adf_99": 2}, scanned=old, line=slow, settle=590)
    assert (site.value("point_scan"), tried(site)) == (0, {b"100"})
    await until(lambda: "adf_99" in known(site), within=200)


@pytest.mark.parametrize("damaged", ["3, x", ["x"]])
async def test_points_whose_record_is_damaged_are_found_again(trunk_of, damaged):
    memory = {"objects": {"ai": "1", "adf": damaged}, "point_scan": "whole"}
    site = await trunk_of({"ai_1": 1, "adf_2": 2}, scanned=memory)
    assert known(site) == ["ai_1", "adf_2"]


@pytest.mark.parametrize("reported", [False, True])
async def test_a_controller_that_answers_every_number_gets_few_entities(
    trunk_of, reported
):
    keys = [f"{type_}_{number}" for type_ in TYPES for number in range(1, 257)]
    controller = Controller(dict.fromkeys(keys if reported else [], 0), code="41")
    controller.answers_all = TYPES
    controller.points["adf_129"] = N2Point("adf", 74)
    site = await trunk_of(controller, scanned=False, read_interval=60, settle=0)
    counts = []
    site.master.on_description.add(lambda device: counts.append(len(device.points)))
    await scanned(site)
    assert max(counts) <= 7 * 8 + 4
    assert (len(known(site)), site.value("adf_129")) == (1792, 74)
    site.device.capability(PointList).apply([PointRow(type="adf", number=129)])
    assert "adf_129" in site.device.points


async def test_a_device_with_many_real_points_gets_all_its_entities(trunk_of):
    keys = [f"{type_}_{n}" for type_ in ("ai", "adf") for n in range(1, 101)]
    site = await trunk_of(dict.fromkeys([*keys, "ai_256"], 0), scanned=False, settle=0)
    await until(lambda: {*keys, "ai_256"} <= site.device.points.keys(), within=60)


async def test_no_number_is_given_up_while_its_device_is_in_trouble(trunk_of):
    site = await trunk_of({"ai_1": 1, "adf_20": 2}, scanned=False, settle=0)
    await until(lambda: encode(1, "151002") in site.line.frames, within=30)
    site.line.faults.add(Mishap(when=b">011", reply=lambda _: b"N12\r", times=8))
    await until(lambda: "adf_20" in known(site), within=150)


@pytest.mark.parametrize(
    ("code", "line", "limit"),
    [
        ("10", {}, 1100),
        ("41", {}, 900),
        ("41", {"messages_per_minute": 0}, 900),
        ("41", {"messages_per_minute": 600}, 600),
        ("41", {"new_firmware": True}, 1100),
    ],
)
async def test_johnsons_own_controllers_lower_the_limit(trunk_of, code, line, limit):
    devices = ({"bi_1": 0}, Controller({"bi_1": 0}, code=code))
    site = await trunk_of(*devices, scanned=False, line=line, settle=1)
    site.line.written.clear()
    await asyncio.sleep(20)
    assert 0.94 * limit < 3 * len(site.line.frames) <= limit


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


async def test_the_button_tries_every_number_again(trunk_of):
    site = await trunk_of({"ai_1": 1, "ai_17": 2, "bi_200": 0, "bd_1": 4})
    site.sim.points["adf_256"] = N2Point("adf", 3)
    progress = []
    site.master.on_reading.add(
        lambda _, key: key == "point_scan" and progress.append(site.value(key))
    )
    del site.sim.points["ai_17"]
    await site.device.write("deep_scan")
    await scanned(site, within=200)
    assert progress == list(range(101))
    assert len(tried(site)) == 7 * 256
    assert site.device.memory["objects"] == {
        "ai": "1",
        "bi": "200",
        "adf": "256",
        "bd": "1",
    }
    assert "ai_17" not in site.device.points
    assert not site.sim.executed


async def test_a_scan_waits_out_a_silence_and_puts_a_missing_region_last(trunk_of):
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
    await until(lambda: known(site) == ["adi_1", "adi_2", "adi_3"], within=40)
    assert site.line.faults.mishaps[0].times == 98


@pytest.mark.parametrize("consent", [False, True])
async def test_reports_are_turned_on_only_with_consent(trunk_of, consent):
    controller = Controller({"bi_1": 0, "bi_2": 0, "bo_1": 0})
    controller.points["bi_1"].settings[1] = 0
    controller.points["bo_1"].settings[1] = 0x02
    site = await trunk_of(controller, scanned=False, enable_cos=consent, settle=80)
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
    await until(lambda: all_found(site), within=150)


async def test_a_first_scan_does_not_read_what_was_reported(trunk_of):
    site = await trunk_of({"bi_1": 0, "bi_2": 0}, scanned=False, settle=0)
    await asyncio.sleep(10)
    frames = site.line.frames
    assert encode(1, "120102") not in frames[: frames.index(encode(1, "120202"))]
