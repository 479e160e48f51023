"""Each recovery case and timer of the handshake, against a simulated camera."""

import asyncio
from itertools import pairwise
import math

import pytest

from custom_components.multidrop.core import (
    DamagedReplyError,
    NoReplyError,
    OutOfRangeError,
    ReplacedError,
)
from custom_components.multidrop.core.errors import BusStalledError
from custom_components.multidrop.protocols.bsc import PLUGINS
from custom_components.multidrop.protocols.bsc.driver import (
    BscPayloadError,
    NotAppliedError,
    NotReadBackError,
    NotSavedError,
)
from custom_components.multidrop.protocols.bsc.handshake import (
    CameraBusyError,
    NoReadDataError,
    UnacknowledgedWriteError,
)
from multidrop_tools.simulators.bsc import example
from multidrop_tools.simulators.faults import Mishap, flip, lose
from tests.clock import now, until

ENQ, ACK, NAK = b"\x05", b"\x06", b"\x15"
SET_GAIN = b"\x0200FF010C01F700\x03FC"
SAVE_GAIN = b"\x0201FF010C01F700\x03FB"
READ_GAIN = b"\x0200FF810C000000\x0312"
GAIN = (1, 0x0C)


class Site:
    def __init__(self, camera, port, master):
        self.camera, self.line, self.master = camera, port.line, master
        [self.device] = master.devices.values()
        self.faults = port.line.faults

    def pauses(self, frame):
        times = [written.at for written in self.line.written if written.data == frame]
        return [round(later - earlier) for earlier, later in pairwise(times)]

    def value(self, key):
        return self.device.reading(key).value

    def raw(self, text):
        payload = bytes.fromhex(text)
        return self.device.command(lambda w: self.device.driver.send_raw(w, payload))

    def spoil_data(self, *tampers):
        """Tamper with the camera's next read data, and with its repeats."""
        transmit, pending = self.camera.transmit, list(tampers)

        def spoiling(frame, delay):
            transmit(
                pending.pop(0)(frame) if pending and len(frame) > 1 else frame, delay
            )

        self.camera.transmit = spoiling


@pytest.fixture
def site(plug, run_master):
    async def site(*, address=255, watch=False):
        camera = example([address])
        port = await plug(camera)
        devices = {address: {"bsc_model": "kp_f500"}}
        master = await run_master(port, PLUGINS[0], devices, watch=watch)
        master.devices[str(address)].driver.heartbeat = math.inf
        return Site(camera, port, master)

    return site


@pytest.mark.parametrize("link", [{}, {"echo": True}, {"delay": 0.4}, {"piece": 1}])
async def test_write_is_one_handshake_and_a_read_back(site, link):
    s = await site()
    vars(s.faults).update(link)
    for _ in range(2):
        await s.device.write("gain", 503)
    await asyncio.sleep(8)
    assert s.line.frames == [ENQ, SET_GAIN, ENQ, READ_GAIN, ACK] * 2
    assert s.value("gain") == 503


async def test_value_out_of_range_sends_nothing(site):
    s = await site()
    with pytest.raises(OutOfRangeError, match="from 0 to 503"):
        await s.device.write("gain", 504)
    assert s.line.frames == []


async def test_camera_is_reached_by_its_own_id(site):
    s = await site(address=5)
    assert await s.raw("00058108000000") == b"\x03\x00\x00"
    await s.device.write("shutter", "variable")
    assert s.line.frames.count(b"\x0200058108000000\x0344") == 2


async def test_busy_camera_is_asked_four_times(site):
    s = await site()
    s.camera.busy = 7
    with pytest.raises(CameraBusyError):
        await s.device.write("gain", 503)
    assert s.line.frames == [ENQ] * 4
    assert s.pauses(ENQ) == [1, 1, 1]
    assert s.value("unsaved") is False
    await s.device.write("gain", 503)
    assert s.value("gain") == 503


async def test_silent_camera_is_asked_four_times_and_told_nothing(site):
    s = await site()
    s.camera.silent.add(255)
    with pytest.raises(NoReplyError):
        await s.device.write("gain", 503)
    assert s.line.frames[:4] == [ENQ] * 4
    assert s.pauses(ENQ)[:3] == [3, 3, 3]
    s.camera.silent.clear()
    await asyncio.sleep(20)
    assert not s.camera.executed


@pytest.mark.parametrize(
    ("mishap", "pause"),
    [
        ({"request": lose}, 3),
        ({"request": flip}, 3),
        ({"reply": lose}, 3),
        ({"reply": lambda _: NAK}, 1),
    ],
)
async def test_lost_frame_is_sent_again_without_enq(site, mishap, pause):
    s = await site()
    s.faults.add(Mishap(when=SET_GAIN, times=3, **mishap))
    await s.device.write("gain", 503)
    assert s.line.frames[:6] == [ENQ, *[SET_GAIN] * 4, ENQ]
    assert s.pauses(SET_GAIN) == [pause] * 3


@pytest.mark.parametrize("reply", [lose, lambda _: NAK])
async def test_frame_is_given_up_after_four_tries(site, reply):
    s = await site(watch=True)
    s.faults.add(Mishap(when=SET_GAIN, reply=reply, times=math.inf))
    with pytest.raises(UnacknowledgedWriteError):
        await s.device.write("gain", 503)
    await until(lambda: s.value("gain") == 503)
    assert s.line.frames.count(SET_GAIN) == 4
    assert s.value("unsaved") is True


@pytest.mark.parametrize(
    "tampers", [[lose], [flip], [lambda frame: frame[:5]], [flip, flip, flip]]
)
async def test_bad_read_data_is_waited_out(site, tampers):
    s, began = await site(), now()
    s.spoil_data(*tampers)
    assert await s.raw("00FF810C000000") == b"\x00\x78\x00"
    assert now() - began == pytest.approx(3 * len(tampers), abs=0.2)
    await asyncio.sleep(0.1)
    assert s.line.frames == [ENQ, READ_GAIN, ACK]


async def test_read_data_that_stays_damaged_is_an_error(site):
    s = await site()
    s.spoil_data(*[flip] * 4)
    with pytest.raises(DamagedReplyError):
        await s.raw("00FF810C000000")
    assert ACK not in s.line.frames


@pytest.mark.parametrize(("pause", "data"), [(0.8, "01f700"), (1.3, "007800")])
async def test_pause_inside_read_data_loses_it(site, pause, data):
    s = await site()
    s.spoil_data(lambda _: b"\x0201F")
    asyncio.get_running_loop().call_later(pause, s.line.inject, b"700\x03BC")
    assert (await s.raw("00FF810C000000")).hex() == data


async def test_stray_repeat_is_acknowledged_and_dropped(site):
    s = await site()
    s.faults.add(Mishap(when=ACK, request=lose))
    await s.device.write("gain", 503)
    await asyncio.sleep(15)
    assert s.line.frames[-3:] == [READ_GAIN, ACK, ACK]
    assert s.master.bus.medium.traffic.counters.strays == 1


async def test_data_without_its_ack_is_asked_for_anew(site):
    s = await site()
    s.faults.add(Mishap(when=READ_GAIN, reply=lambda frame: frame.strip(ACK)))
    assert await s.raw("00FF810C000000") == b"\x00\x78\x00"
    assert s.line.frames[:5] == [ENQ, READ_GAIN, ACK, ENQ, READ_GAIN]


@pytest.mark.parametrize("stall", [1, 3.05, 6.5, 9.5, 12.1, 13])
async def test_stalled_gateway_never_shows_one_items_value_on_another(site, stall):
    s = await site(watch=True)
    seen = []
    s.master.on_reading.add(lambda device, key: seen.append((key, s.value(key))))
    s.camera.items[GAIN] = b"\x00\x07\x00"
    s.faults.add(Mishap(when=READ_GAIN, late=stall))
    await until(lambda: s.value("gain") and s.value("partial_scan_width"), within=60)
    assert {v for key, v in seen if key == "black_level"} - {None} == {16}
    assert {v for key, v in seen if key == "gain"} - {None} == {7}


async def test_late_answers_to_another_read_are_not_believed(site):
    s = await site()
    late = ACK + b"\x0201F700\x03BC"
    s.faults.add(Mishap(when=ENQ, reply=lambda ack: late * 2 + ack))
    s.faults.piece = 1
    assert await s.raw("00FF8117000000") == b"\x10\x00\x00"


@pytest.mark.parametrize("trouble", ["frame", "data", "busy"])
async def test_recovering_poll_gives_way_to_a_command(site, trouble):
    s = await site()
    if trouble == "frame":
        s.faults.add(Mishap(when=b"8117", request=lose, times=math.inf))
    elif trouble == "data":
        del s.camera.items[1, 0x17]
    else:
        s.camera.busy = 2
    s.device.watch("black_level")
    await asyncio.sleep(0.2)
    began = now()
    await s.device.write("gain", 503)
    assert now() - began < 1.5


async def test_command_behind_a_slow_retry_fails_and_is_never_sent(site):
    s = await site()
    s.faults.add(Mishap(when=SET_GAIN, request=lose, times=2))
    slow = asyncio.create_task(s.device.write("gain", 503))
    await asyncio.sleep(0.5)
    with pytest.raises(BusStalledError):
        await s.device.write("black_level", 1)
    await slow
    await asyncio.sleep(5)
    assert [write.place for write in s.camera.executed] == [GAIN]


async def test_closing_ends_a_retry(site):
    s = await site()
    s.faults.add(Mishap(when=SET_GAIN, request=lose))
    slow = asyncio.create_task(s.device.write("gain", 503))
    await asyncio.sleep(1)
    await s.master.close()
    with pytest.raises(ReplacedError):
        await slow
    assert s.line.frames == [ENQ, SET_GAIN]


async def test_silent_camera_goes_away_and_comes_back(site):
    s = await site(watch=True)
    s.camera.silent.add(255)
    await until(lambda: not s.device.available, within=11)
    assert min(s.pauses(ENQ)) >= 3
    s.camera.silent.clear()
    await until(lambda: s.value("gain") == 120, within=35)


async def test_write_that_the_camera_ignores_is_an_error(site):
    s = await site()
    s.camera.locked.add(GAIN)
    with pytest.raises(NotAppliedError, match="gain to 503"):
        await s.device.write("gain", 503)
    assert s.value("gain") == 120


async def test_item_that_the_camera_lacks_leaves_it_available(site):
    s = await site(watch=True)
    del s.camera.items[GAIN]
    with pytest.raises(NotReadBackError):
        await s.device.write("gain", 503)
    with pytest.raises(NoReadDataError, match="item 0C"):
        await s.raw("00FF810C000000")
    await until(lambda: s.value("black_level") == 16)
    assert s.device.available


async def test_only_save_writes_the_eeprom(site):
    s = await site(watch=True)
    factory = dict(s.camera.eeprom)
    for value in (1, 2, 503):
        await s.device.write("gain", value)
    await s.device.write("output_signal", "flash")
    await asyncio.sleep(40)
    assert (s.camera.eeprom, s.value("unsaved")) == (factory, True)
    for _ in range(2):
        await s.device.write("save")
    saves = [frame for frame in s.line.frames if frame.startswith(b"\x0201")]
    assert saves == [b"\x0201FF0106010000\x0325", SAVE_GAIN]
    assert s.value("unsaved") is False


async def test_save_does_not_bring_back_what_a_power_cut_lost(site):
    s = await site()
    await s.device.write("gain", 503)
    s.camera.power_cycle()
    await s.device.write("save")
    assert s.camera.items[GAIN] == s.camera.eeprom[GAIN] == b"\x00\x78\x00"


async def test_invalid_value_is_not_saved_and_the_rest_is(site):
    s = await site()
    await s.device.write("gain", 503)
    await s.device.write("black_level", 1)
    s.camera.items[GAIN] = b"\xff\xff\x00"
    with pytest.raises(NotSavedError, match="gain"):
        await s.device.write("save")
    assert [write.place for write in s.camera.executed if write.saved] == [(1, 0x17)]


@pytest.mark.parametrize("reply", [lose, lambda _: b"\x0201F700\x03BC"])
async def test_raw_write_is_sent_once(site, reply):
    s = await site()
    s.faults.add(Mishap(when=SAVE_GAIN, reply=reply))
    with pytest.raises(UnacknowledgedWriteError):
        await s.raw("01FF010C01F700")
    assert s.line.frames.count(SAVE_GAIN) == 1


@pytest.mark.parametrize("text", ["", "00FF810C", "0005810C000000"])
async def test_raw_payload_must_be_a_command_for_this_camera(site, text):
    s = await site()
    with pytest.raises(BscPayloadError, match="00FF810C000000"):
        await s.raw(text)
    assert s.line.frames == []
