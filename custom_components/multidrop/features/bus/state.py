"""The state of a bus as users see it, and which advice goes with it."""

from ...core.bus.bus import BusState
from ...core.master import Master

SILENT = "silent"
STATES = [*(state.value for state in BusState), SILENT]


def all_silent(master: Master) -> bool:
    """Return whether the port is fine, and every device that should answer is mute."""
    expected = [d for d in master.devices.values() if d.driver.answers]
    usable = master.bus.state in (BusState.READY, BusState.LISTENING)
    return usable and bool(expected) and all(d.peer.offline for d in expected)


def state_of(master: Master) -> str:
    """Return the state of the sensor."""
    if master.bus.state is BusState.READY and all_silent(master):
        return SILENT
    return master.bus.state.value


def advice_for(master: Master) -> str:
    """Return the key of the text that says what the state means, and what to try."""
    state, devices = state_of(master), master.devices.values()
    if state == BusState.LISTENING and all_silent(master):
        return "nothing_heard"
    if state != BusState.READY:
        return state
    if not devices:
        return "no_devices"
    if any(device.peer.offline for device in devices):
        return "some_silent"
    return state if any(device.driver.answers for device in devices) else "one_way"
