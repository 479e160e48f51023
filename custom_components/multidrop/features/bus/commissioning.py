"""``set_address``, ``set_line_speed``, ``restart_device`` and ``store_landmark``."""

import asyncio
from collections.abc import Coroutine
from typing import Any

from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action, of_device
from ...actions.fields import signed
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities.setup.commissioning import (
    AddressInUseError,
    Landmark,
    Landmarks,
    Readdressing,
    Restart,
)
from ...capabilities.setup.line_speed import LineSpeed, change_line_speed
from ...coordinator import BusCoordinator
from ...core import InputError


class NotAloneError(InputError):
    """Every listener would take the new address."""

    text = (
        "{other} also answers on this bus, and would take the same address. Nothing "
        "was sent. Disconnect every device but {device} first."
    )


async def _to_the_end(bus: BusCoordinator, work: Coroutine[Any, Any, None]) -> None:
    """Finish even if the caller goes away, or what is stored would no longer be true."""
    await asyncio.shield(bus.config_entry.async_create_task(bus.hass, work))


async def _set_address(subject: Readdressing, ref: PointRef, call: ServiceCall) -> None:
    bus, device = ref.bus, subject.device
    number, only_device = call.data["address"], call.data["only_device"]
    address = subject.address_with(number)
    others = [other for other in bus.master.devices.values() if other is not device]
    if any(other.address == address for other in others):
        raise AddressInUseError(address=address)
    if only_device and (other := next((o for o in others if o.available), None)):
        raise NotAloneError(other=other.name)
    if address == device.address and not only_device:
        return

    async def work() -> None:
        await subject.readdress(number, only_device=only_device)
        await bus.async_readdress(device, address)

    await _to_the_end(bus, work())


def _bus_with_speeds(ref: PointRef) -> BusCoordinator | None:
    devices = ref.bus.master.devices.values()
    return ref.bus if any(d.capability(LineSpeed) for d in devices) else None


async def _set_line_speed(bus: BusCoordinator, _: PointRef, call: ServiceCall) -> None:
    baudrate, entry = call.data["baudrate"], bus.config_entry

    async def work() -> None:
        await change_line_speed(bus.master, baudrate)
        data = {**entry.data, "baudrate": baudrate}
        bus.hass.config_entries.async_update_entry(entry, data=data)

    await _to_the_end(bus, work())


ACTIONS: tuple[Action[Any], ...] = (
    Action(
        name="set_address",
        fields={
            probatio.Required("address"): signed,
            probatio.Optional("only_device", default=False): cv.boolean,
        },
        subject=of_device(Readdressing),
        run=_set_address,
        # A device whose address is not known seems silent.
        even_if_silent=lambda call: call.data["only_device"],
        needs=Right.ADMIN,
        one_device=True,
    ),
    Action(
        name="set_line_speed",
        fields={probatio.Required("baudrate"): signed},
        subject=_bus_with_speeds,
        run=_set_line_speed,
        needs=Right.ADMIN,
        one_device=True,
    ),
    Action[Restart](
        name="restart_device",
        subject=of_device(Restart),
        run=lambda subject, _ref, _call: subject.restart(),
        needs=Right.ADMIN,
        one_device=True,
    ),
    Action[Landmarks](
        name="store_landmark",
        fields={probatio.Required("landmark"): probatio.In(list(map(str, Landmark)))},
        subject=of_device(Landmarks),
        run=lambda subject, _, call: subject.store(Landmark(call.data["landmark"])),
        needs=Right.ADMIN,
        one_device=True,
    ),
)
