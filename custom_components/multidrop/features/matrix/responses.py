"""Checking the rows of an alarm table against the bus, and carrying one out."""

import asyncio
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial
import logging

from ...capabilities.heads.holds import DEFAULT_PRIORITY, Claim
from ...capabilities.matrix.alarm_stack import AlarmStack
from ...capabilities.matrix.video_matrix import Monitor
from ...coordinator import BusCoordinator
from ...core import Device, InputError, MultidropError, check_range
from ..cameras.feature import CamerasFeature
from ..cameras.head_control import HeadControl
from ..cameras.references import Reference
from .alarm_table import ALARM_TABLE, AlarmRowError, Response

_LOGGER = logging.getLogger(__name__)


class NotSetUpError(InputError):
    """A row names something that the settings leave out."""

    text = "{name} is not set up. Add it in the settings of the matrix."


def check_table(
    coordinator: BusCoordinator, device: Device, rows: Mapping[Response, str]
) -> None:
    """Raise unless every row can be carried out, and no two work against each other."""
    stack = device.capability(AlarmStack)
    assert stack
    taken: dict[tuple[int, object], tuple[object, str]] = {}
    for row, place in rows.items():
        uses: dict[object, object] = {}
        try:
            check_range("alarm", row.alarm, stack.numbers[0], stack.numbers[-1])
            control = _control(coordinator, device, row)
            if row.preset is not None:
                uses[control] = number = control.record.preset(row.preset)
                control.head.check_preset(number, saving=False)
            if row.monitor is not None:
                uses[_monitor(coordinator, row)] = control
        except InputError as error:
            raise AlarmRowError(row=place, problem=error.about(device.name)) from None
        for thing, purpose in uses.items():
            other, its_place = taken.setdefault((row.alarm, thing), (purpose, place))
            if other != purpose:
                what = (
                    "monitor another camera"
                    if isinstance(thing, Monitor)
                    else "camera another preset"
                )
                problem = f"for the same alarm, row {its_place} gives this {what}."
                raise AlarmRowError(row=place, problem=problem)


def references(coordinator: BusCoordinator) -> Iterator[Reference]:
    """Yield the presets that the tables of a bus will ask for."""
    for device in coordinator.master.devices.values():
        for row in (row for row in ALARM_TABLE.get(device) if row.preset):
            with suppress(NotSetUpError):
                yield Reference(
                    _control(coordinator, device, row),
                    f"alarm {row.alarm} in the table of {device.name}",
                    row.preset,
                    holds=bool(row.hold),
                )


async def respond(coordinator: BusCoordinator, device: Device, row: Response) -> None:
    """Show a row's camera, and send it to its preset. Neither waits on the other."""

    async def send() -> None:
        control = _control(coordinator, device, row)
        claim = Claim(priority=row.priority or DEFAULT_PRIORITY, hold=row.hold or 0)
        control.auto_moves.note_alarm(claim)
        if row.preset is not None:
            await control.goto_preset(row.preset, claim)

    async def show() -> None:
        if row.monitor is not None:
            monitor = _monitor(coordinator, row)
            job = partial(monitor.show, camera=row.camera, node=_node(device, row))
            await monitor.device.command(job)

    for outcome in await asyncio.gather(send(), show(), return_exceptions=True):
        if isinstance(outcome, MultidropError):
            error = outcome.about(f"Camera {row.camera}", even_if_named=True)
            _LOGGER.warning("Alarm %s of %s: %s", row.alarm, device.name, error)
        elif outcome:
            raise outcome


def _node(device: Device, row: Response) -> int:
    return int(device.address) if row.node is None else row.node


def _control(coordinator: BusCoordinator, device: Device, row: Response) -> HeadControl:
    node = _node(device, row)
    if (owner := coordinator.master.devices.get(str(node))) is None:
        raise NotSetUpError(name=f"Node {node}")
    if (
        control := coordinator.feature(CamerasFeature).control(
            owner, f"camera_{row.camera}"
        )
    ) is None:
        raise NotSetUpError(name=f"Camera {row.camera} of {owner.name}")
    return control


def _monitor(coordinator: BusCoordinator, row: Response) -> Monitor:
    for device in coordinator.master.devices.values():
        if monitor := device.capability(Monitor, f"monitor_{row.monitor}"):
            return monitor
    raise NotSetUpError(name=f"Monitor {row.monitor}")
