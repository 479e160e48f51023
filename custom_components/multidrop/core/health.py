"""Whether a device answers: the one judgement behind alarms, triggers and cards."""

from enum import StrEnum
from typing import TYPE_CHECKING

from .bus.bus import BusState

if TYPE_CHECKING:
    from .master import Master
    from .model.device import Device


class Health(StrEnum):
    """The state of a device, or of the one that stands for the bus."""

    ONLINE = "online"
    WAITING = "waiting"
    """It has not answered yet, and has not missed a request either."""
    FAILING = "failing"
    SILENT = "silent"
    ONE_WAY = "one_way"
    """It never answers, so nothing is known of it."""
    NO_BUS = "no_bus"
    """A lost bus counts once, and makes none of its devices silent."""


def health_of(device: Device) -> Health:
    """Return the state of a device."""
    master, peer = device.master, device.peer
    if not master.bus_device.available:
        return Health.NO_BUS
    if device is master.bus_device:
        starting = master.bus.state is BusState.STARTING
        return Health.WAITING if starting else Health.ONLINE
    if not device.driver.answers:
        return Health.ONE_WAY
    if peer.offline:
        return Health.SILENT
    if peer.failures:
        return Health.FAILING
    return Health.ONLINE if peer.has_answered else Health.WAITING


def all_silent(master: Master) -> bool:
    """Return whether the port is fine, and every device that should answer is silent."""
    found = {health_of(device) for device in master.devices.values()}
    return found - {Health.ONE_WAY} == {Health.SILENT}
