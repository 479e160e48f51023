"""From a command to a simulated head, through a pseudo-terminal."""

import asyncio

import pytest

from custom_components.multidrop.core import (
    Axis,
    Head,
    NotCapableError,
    OutOfRangeError,
)
from custom_components.multidrop.core.errors import (
    StopPendingError,
    UnconfirmedCommandError,
)
from custom_components.multidrop.protocols.vt import PLUGINS
from custom_components.multidrop.protocols.vt.units import MixedNumberingError
from multidrop_tools.simulators.faults import Mishap, lose
from multidrop_tools.simulators.vt import VtBus, example
from multidrop_tools.simulators.vt.head import Head as SimulatedHead
from tests.clock import until

DOME = {"vt_model": "vdv_20c"}
FIXED = {"vt_model": "fixed_speed"}
ADD_128 = {"vt_add_128": True}
TO_255 = {"vt_speeds_to_255": True}


class Site:
    def __init__(self, bus, port, master):
        self.heads, self.port, self.master = bus.heads, port, master
        self.head, self.device = bus.heads[1], master.devices["1"]
        self.steering = self.device.capability(Head, "camera").steering

    @property
    def everyone(self):
        return self.master.bus_device.capability(Head, "camera").steering

    async def sent(self, wait=0.1):
        await asyncio.sleep(wait)
        data = b"".join(self.port.line.frames)
        self.port.line.written.clear()
        return [f.hex(" ").upper() for f in data.split(b"\0")[:-1] if f]


@pytest.fixture
def site(plug, run_master):
    async def site(*settings, heads=None):
        devices = dict(enumerate(settings or [{}], 1))
        bus = VtBus(heads) if heads else example(devices)
        port = await plug(bus)
        options = {"vt_broadcast": True}
        master = await run_master(port, PLUGINS[0], devices, settings=options)
        return Site(bus, port, master)

    return site


async def test_diagonal_carries_both_speeds_and_is_stopped_twice(site):
    s = await site(TO_255)
    await s.steering.move({Axis.PAN: 1, Axis.TILT: -0.25, Axis.ZOOM: 0.5}, 1)
    assert await s.sent(2) == [
        "50 80 81 4D FF 41",
        "50 80 81 54 81",
        *["50 80 81 58", "50 80 81 4B"] * 2,
    ]
    assert (s.head.pan, s.head.tilt) == pytest.approx((63, -8), abs=3)
    assert not s.head.moving


@pytest.mark.parametrize(("speed", "byte"), [(0.001, "01"), (0.5, "40"), (1, "7F")])
async def test_head_that_masks_bit_7_runs_at_the_speed_asked_for(site, speed, byte):
    s = await site(heads=[SimulatedHead(1, masks_bit_7=True)])
    await s.steering.move({Axis.PAN: speed}, 1)
    assert (await s.sent(1.5))[0] == f"50 80 81 52 {byte}"
    assert s.head.pan == pytest.approx(60 * speed, abs=2)


async def test_broadcast_stays_below_128_unless_every_head_takes_more(site):
    s = await site(TO_255, {})
    await s.everyone.move({Axis.PAN: 1}, 1)
    assert (await s.sent())[0] == "50 8F FF 52 7F"


async def test_the_second_guess_moves_a_head_that_needs_128_added(site):
    heads = [SimulatedHead(address, needs_bit_7=True) for address in (1, 2)]
    plain, with_128, _ = PLUGINS[0].guesses
    s = await site(plain, with_128, heads=heads)
    for device in s.master.devices.values():
        await device.capability(Head, "camera").steering.move({Axis.PAN: 0.5}, 1)
    assert (await s.sent(1.5))[:2] == ["50 80 81 52 40", "50 80 82 52 C0"]
    assert [head.pan for head in heads] == pytest.approx([0, 30], abs=3)


async def test_fixed_speed_head_is_sent_no_speed(site):
    s = await site(FIXED, heads=[SimulatedHead(1, variable_speed=False)])
    await s.steering.move({Axis.PAN: -0.3}, 1)
    await s.steering.goto_preset(2, 0.5)
    assert await s.sent() == ["50 80 81 4C", *["50 80 81 58"] * 2, "50 80 81 63 02"]
    assert "autopan_speed" not in s.device.points


async def test_option_adds_128_and_halves_the_ranges(site):
    s = await site(ADD_128, heads=[SimulatedHead(1, masks_bit_7=True)])
    await s.steering.save_preset(12)
    await s.device.write("autopan_duration", 120)
    await s.device.write("relay_1", True)
    for too_much in (s.steering.goto_preset(128), s.device.write("autopan_speed", 128)):
        with pytest.raises(OutOfRangeError, match="from 1 to 127"):
            await too_much
    assert await s.sent() == ["50 80 81 73 8C", "50 80 81 50 F8", "50 80 81 41 11"]
    assert list(s.head.presets) == [12]


async def test_lost_stop_is_made_up_for_by_its_copy(site):
    s = await site()
    s.port.line.faults.add(Mishap(when=b"\x81X", request=lose))
    await s.steering.move({Axis.PAN: 0.1}, 0.5)
    await asyncio.sleep(0.7)
    assert not s.head.moving


async def test_head_returns_to_a_saved_preset(site):
    s = await site()
    await s.steering.move({Axis.PAN: 1, Axis.ZOOM: 1}, 1)
    await asyncio.sleep(2)
    await s.steering.save_preset(9)
    saved = s.head.pan, s.head.zoom
    await s.steering.goto_preset(1)
    await until(lambda: s.head.pan == -60)
    await s.steering.goto_preset(9)
    assert await until(lambda: (s.head.pan, s.head.zoom) == saved) > 1


async def test_saved_preset_speed_is_sent_only_when_it_changes(site):
    s = await site()
    for number in (1, 2):
        await s.steering.goto_preset(number, 1)
    assert await s.sent() == ["50 80 81 76 7F", "50 80 81 63 01", "50 80 81 63 02"]
    assert s.device.reading("preset_speed").value == 127


@pytest.mark.parametrize(
    "key", ["autopan", "range_tour", "set_tour", "random_tour", "dome_tour_2"]
)
async def test_every_tour_is_ended_by_a_stop_a_move_a_preset_and_its_switch(site, key):
    s = await site(DOME, heads=[SimulatedHead(1, dome=True)])
    for end in (
        s.steering.stop,
        lambda: s.steering.move({Axis.TILT: 1}, 0.1),
        lambda: s.steering.goto_preset(1),
        lambda: s.device.write(key, False),
    ):
        await s.device.write(key, True)
        await until(lambda: s.head.mode)
        await end()
        await asyncio.sleep(0.5)
        assert not s.head.moving
        assert s.device.reading(key).value is False


async def test_zooming_leaves_a_tour_running(site):
    s = await site()
    await s.device.write("range_tour", True)
    await s.steering.move({Axis.ZOOM: 1}, 0.1)
    await until(lambda: s.head.pan == 120, within=30)
    assert s.device.reading("range_tour").value


async def test_one_tour_takes_the_place_of_another(site):
    s = await site()
    await s.device.write("autopan", True)
    await s.device.write("random_tour", True)
    assert await s.sent() == ["50 80 81 61", *["50 80 81 62"] * 2, "50 80 81 72"]
    assert s.device.reading("autopan").value is False


async def test_stop_ends_a_tour_that_someone_else_started(site):
    s = await site()
    s.head.obey("P", "u")
    await s.steering.stop()
    await until(lambda: not s.head.moving, within=0.1)


async def test_many_heads_stop_within_a_second(site):
    s = await site(*[{}] * 24)
    heads = [d.capability(Head, "camera").steering for d in s.master.devices.values()]
    await asyncio.gather(*(head.move({Axis.PAN: 0.01}, 30) for head in heads))
    stopping = asyncio.gather(*(head.stop() for head in heads))
    await until(lambda: not any(head.moving for head in s.heads.values()), within=1)
    await stopping


async def test_ending_a_tour_does_not_lose_the_stop_owed_for_a_move(site):
    s = await site()
    await s.steering.move({Axis.PAN: 0.01}, 1)
    await s.port.close()
    await asyncio.sleep(2)
    with pytest.raises(StopPendingError):
        await s.device.write("autopan", False)
    await s.port.open()
    await until(lambda: not s.head.moving)


async def test_nudge_goes_there_and_back(site):
    s = await site({}, {})
    await s.device.write("nudge")
    assert s.head.pan > 5
    await asyncio.sleep(1)
    assert s.head.pan == pytest.approx(0, abs=1)
    assert not s.head.moving
    assert not s.heads[2].executed


async def test_nudge_does_not_come_back_after_a_stop(site):
    s = await site()
    nudging = asyncio.create_task(s.device.write("nudge"))
    await asyncio.sleep(0.2)
    await s.steering.stop()
    await nudging
    assert "50 80 81 4C 81" not in await s.sent()


async def test_relay_groups_update_each_relay(site):
    s = await site()
    await s.device.write("all_relays_on")
    await s.device.write("relay_2_on_1_off")
    assert await s.sent() == ["50 80 81 41 F1", "50 80 81 41 A3"]
    assumed = {n: s.device.reading(f"relay_{n}").value for n in range(1, 9)}
    assert assumed == s.head.relays == {n: n > 1 for n in range(1, 9)}


async def test_unconfirmed_command_waits_for_its_setting(site):
    s = await site({}, {"unconfirmed_commands": True})
    with pytest.raises(UnconfirmedCommandError):
        await s.device.write("auto_home", True)
    await s.master.devices["2"].write("auto_home_delay", 60)
    assert await s.sent() == ["50 80 82 7A 3C"]


async def test_k500_commands_go_through_its_port(site):
    s = await site({"vt_k500": True}, heads=[SimulatedHead(1, k500=True)])
    await s.device.write("k500_gain", "10_db")
    assert await s.sent() == ["43 80 81 04", "43 80 81 60", "43 80 81 80"]
    await s.device.write("window_left_up")
    await s.device.write("k500_menu")
    assert s.head.window == 0x5A
    await asyncio.sleep(1.5)
    assert (s.head.window, s.head.port_open) == (None, False)


async def test_k500_window_is_stopped_when_the_bus_closes(site):
    s = await site({"vt_k500": True}, heads=[SimulatedHead(1, k500=True)])
    await s.device.write("window_zoom_in")
    await until(lambda: s.head.window == 0x57, within=0.1)
    await s.master.close()
    assert s.head.window is None


async def test_dome_key_is_released(site):
    s = await site(DOME)
    await s.device.write("menu_set")
    assert await s.sent() == ["43 80 81 42 53", "43 80 81 42 52"]


async def test_broadcast_move_is_bounded(site):
    s = await site(TO_255, TO_255)
    await s.everyone.move({Axis.PAN: 1}, 1)
    assert await s.sent(2) == ["50 8F FF 52 FF", *["50 8F FF 58"] * 2]
    assert s.heads[1].pan == s.heads[2].pan == pytest.approx(60, abs=2)


async def test_broadcast_move_is_stopped_when_the_bus_closes(site):
    s = await site({}, {})
    await s.everyone.move({Axis.PAN: 0.01}, 30)
    await s.master.close()
    await until(lambda: not any(head.moving for head in s.heads.values()), within=0.1)


async def test_broadcast_is_assumed_of_every_head(site):
    s = await site({}, {})
    await s.master.bus_device.write("light", True)
    await s.device.write("autopan", True)
    await s.everyone.goto_preset(2)
    assert await s.sent() == [
        "58 8F FF 4C 31",
        "50 80 81 61",
        *["50 8F FF 62"] * 2,
        "50 8F FF 63 02",
    ]
    for device in s.master.devices.values():
        assert device.reading("light").value is True
        assert device.reading("autopan").value is False


async def test_broadcast_on_a_mixed_bus_sends_only_what_all_heads_read_alike(site):
    s = await site(DOME, FIXED, ADD_128)
    with pytest.raises(MixedNumberingError):
        await s.everyone.goto_preset(1)
    with pytest.raises(NotCapableError):
        await s.everyone.save_preset(1)
    await s.everyone.move({Axis.TILT: 1}, 5)
    await s.everyone.stop()
    sent = await s.sent()
    assert sent[0] == "50 8F FF 55"
    assert {frame for frame in sent if "54 53 54" in frame} == {"50 80 81 54 53 54"}
