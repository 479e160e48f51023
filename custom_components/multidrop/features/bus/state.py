"""The state of a bus as users see it, and which advice goes with it."""

from ...core.bus.bus import BusState
from ...core.health import Health, all_silent, health_of
from ...core.master import Master

STATES = [state.value for state in (*BusState, Health.SILENT)]


def state_of(master: Master) -> str:
    """Return the state of the sensor."""
    if master.bus.state is BusState.READY and all_silent(master):
        return Health.SILENT.value
    return master.bus.state.value


def advice_for(master: Master) -> str:
    """Return the key of the text that says what the state means, and what to try."""
    state, found = state_of(master), set(map(health_of, master.devices.values()))
    if state == BusState.LISTENING and not master.plugin.addresses:
        return "keyboard"
    if state == BusState.LISTENING and all_silent(master):
        return "nothing_heard"
    if state != BusState.READY:
        return state
    if not found:
        return "no_devices"
    if Health.SILENT in found:
        return "some_silent"
    return "one_way" if found == {Health.ONE_WAY} else state
