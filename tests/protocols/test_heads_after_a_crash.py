"""Whatever runs until it is ended is on disk before its first byte."""

import asyncio
from copy import deepcopy

import pytest

from custom_components.multidrop.capabilities import Joystick, Keypad
from custom_components.multidrop.core import Axis, Head
from custom_components.multidrop.protocols import pelco, tass, vt
from multidrop_tools.simulators import pelco as domes
from multidrop_tools.simulators import tass as mounts
from multidrop_tools.simulators.vt import VtBus
from multidrop_tools.simulators.vt.head import Head as VtHead
from tests.clock import until


def write(key):
    return lambda device: device.write(key)


def raw(payload):
    return lambda device: device.command(lambda w: device.driver.send_raw(w, payload))


async def by_joystick(device):
    with device.capability(Joystick, "camera").in_use():
        await device.capability(Head, "camera").steering.move({Axis.PAN: 0.02}, 30)


def press_key(device):
    return device.capability(Keypad).press(7, 9)


def moves(head):
    return head.moving


def key_is_down(head):
    return [done for done in head.executed if done[:2] == "CB"][-1:] == ["CBS"]


def mount_with_joystick_only():
    bus = mounts.example([1])
    bus.heads[1].lacks = "[PT]S"
    return bus


TASS = tass.TASS, lambda: mounts.example([1]), {}
STICK = tass.TASS, mount_with_joystick_only, {}
PELCO = pelco.PLUGINS[0], lambda: domes.PelcoD([1]), {}
VT = (
    vt.PLUGINS[0],
    lambda: VtBus([VtHead(1, dome=True, k500=True)]),
    {"vt_model": "vdv_20c", "vt_k500": True},
)
CASES = {
    "TASS auto-scan": (TASS, write("auto_scan"), moves),
    "TASS raw scan": (TASS, raw(b"AS"), moves),
    "TASS joystick": (STICK, by_joystick, moves),
    "TASS raw joystick": (STICK, raw(b"JR02U00"), moves),
    "TASS key": (TASS, press_key, lambda head: head.keys_down),
    "Pelco scan": (PELCO, write("auto_scan"), moves),
    "Pelco raw scan": (PELCO, raw(bytes.fromhex("00070063")), moves),
    "VT autopan": (VT, write("autopan"), moves),
    "VT raw autopan": (VT, raw(b"Pa"), moves),
    "VT window": (VT, write("window_left"), moves),
    "VT menu key": (VT, write("menu_set"), key_is_down),
    "VT camera port": (VT, write("k500_menu"), lambda head: head.port_open),
}


@pytest.mark.parametrize(("bus", "begin", "goes_on"), CASES.values(), ids=CASES)
async def test_it_is_ended_from_what_was_on_disk(plug, run_master, bus, begin, goes_on):
    plugin, make_simulator, settings = bus
    simulator, disk = make_simulator(), {}
    head, port = simulator.heads[1], await plug(simulator)
    master = await run_master(port, plugin, {1: settings}, watch=False)

    async def save():
        if not port.line.faults.cut:
            disk.update(deepcopy(master.memory))

    master.store.saved = save
    beginning = asyncio.create_task(begin(master.devices["1"]))
    await until(lambda: goes_on(head))
    port.line.faults.cut = True
    beginning.cancel()
    await asyncio.gather(beginning, master.close(), return_exceptions=True)
    assert goes_on(head)

    await run_master(await plug(simulator), plugin, {1: settings}, memory=disk)
    await until(lambda: not goes_on(head), within=2)
