"""A head end's writes. The sixteen priorities of a point become one override."""

import asyncio
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
import math

from homeassistant.exceptions import HomeAssistantError

from ...actions.actors import Actor, Kind
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities import Caller, Override, Overrides
from ...capabilities.points.ranked_overrides import (
    OverrideWaitingError,
    ReleaseWaitingError,
)
from ...coordinator import BusCoordinator
from ...core import (
    Device,
    MultidropError,
    NoReplyError,
    Rows,
    StorageError,
    Value,
    now,
)
from ...core import Kind as PointKind
from ..points.units import in_words
from .errors import BacnetNotWritableError
from .objects import SharedPoint
from .share import Share

CALLER = "bacnet"
"""The id of all hosts together, since they share each point's priorities."""
REFUSALS_APART = 10.0
"""In the audit trail, for one controller. Anyone can send them under any address."""


@dataclass(frozen=True, slots=True, order=True)
class Slot:
    """One priority of a point. The lowest number wins."""

    priority: int
    value: float
    host: str
    unit: str | None
    """The point's, at the time. In another, the value would mean something else."""


_SLOTS = Rows[tuple[Slot, ...]]("bacnet_priorities")


class Commands:
    """For the points of one controller."""

    def __init__(
        self, bus: BusCoordinator, device: Device, share: Callable[[], Share]
    ) -> None:
        """Take what gives the share as it is now."""
        self._bus, self._device, self._share = bus, device, share
        self._overrides = device.capability(Overrides)
        self._turn = asyncio.Lock()
        self._refused_at = -math.inf

    def is_commandable(self, point: SharedPoint) -> bool:
        """Return whether a point has priorities. One that is written has none."""
        row, overrides = point.row, self._overrides
        held = row.writable and row.command != "pulse"
        by_override = held and overrides and overrides.is_how_written(point.key)
        return bool(by_override or self._held(point.key))

    def slots(self, point: SharedPoint) -> tuple[Slot, ...]:
        """Return a point's priorities. They end with its override, whoever ends that."""
        stored = self._held(point.key) and _SLOTS.get(self._device, point.key)
        return tuple(slot for slot in stored or () if slot.unit == point.row.unit)

    async def write(
        self, point: SharedPoint, value: float | None, priority: int, host: str | None
    ) -> None:
        """Return once the controller has it. A ``value`` of None relinquishes."""
        ref = PointRef(self._bus, self._device, point.key)
        async with self._turn:
            share = self._share()
            is_writer = share.enabled and host in share.writers
            if not (host and is_writer and (point.row.writable or value is None)):
                self._refuse(ref, value, host)
                raise BacnetNotWritableError
            with Deed(_actor(host), ref, "write") as deed:
                old = self._device.reading(point.key).value
                new = None if value is None else self._checked(point, value)
                deed.note(old=in_words(ref, old), new=in_words(ref, new))
                if self.is_commandable(point):
                    others = [s for s in self.slots(point) if s.priority != priority]
                    unit = point.row.unit
                    own = [] if value is None else [Slot(priority, value, host, unit)]
                    deed.note(what="override" if own else "release")
                    if not await self._command(point, [*others, *own]):
                        deed.skip()
                elif new is None or (point.row.command == "pulse" and not new):
                    deed.skip()
                else:
                    await self._device.write(point.row.control_key, new)
                    if new == old and point.row.command != "pulse":
                        deed.skip()

    def held_keys(self) -> set[str]:
        """Return the keys of the points that a head end has commanded."""
        listed = self._overrides.listed() if self._overrides else ()
        return {override.key for override in listed if override.is_of(CALLER)}

    async def follow_share(self, points: Collection[SharedPoint]) -> None:
        """Drop what hosts hold that may write no more, and move the rest to its rank."""
        by_key, failure = {point.key: point for point in points}, None
        async with self._turn:
            share = self._share()
            for key in self.held_keys():
                point = by_key.get(key) if share.enabled else None
                before = self.slots(point) if point else ()
                slots = [slot for slot in before if slot.host in share.writers]
                try:
                    # Both wait for a silent controller, and are sent when it is back.
                    with suppress(OverrideWaitingError, ReleaseWaitingError):
                        await self._hold(key, point, slots)
                    _SLOTS.set(self._device, key, tuple(slots) or None)
                except MultidropError as error:
                    failure = failure or error
        if failure:
            raise failure

    async def _command(self, point: SharedPoint, slots: list[Slot]) -> bool:
        """Put these in place of a point's priorities, and return whether they differ."""
        key, before, after = point.key, self.slots(point), tuple(sorted(slots))
        if after and not self._device.available:
            raise NoReplyError
        held = self._held(key)
        same = held and before and after and before[0].value == after[0].value
        try:
            # Head ends repeat their commands, and some controllers wear with each.
            if not (same and held[0].in_force):
                await self._hold(key, point, after)
        except OverrideWaitingError as error:
            # What the head end is told has failed must not take effect later.
            with suppress(MultidropError):
                await self._hold(key, point, before)
            raise NoReplyError from error
        _SLOTS.set(self._device, key, after or None)
        # The controller has it. A disk that fails is tried again, under a repair.
        with suppress(StorageError):
            await self._device.saved()
        return after != before or bool(held and not after)

    async def _hold(
        self, key: str, point: SharedPoint | None, slots: Collection[Slot]
    ) -> None:
        assert self._overrides
        rank = self._share().priority if point and slots else None
        try:
            if point and slots:
                top = min(slots)
                by = Caller(_actor(top.host).name, CALLER)
                value = _as_shown(point, top.value)
                await self._overrides.apply(
                    key, value, None, priority=rank, keep=True, by=by
                )
        finally:
            ours = Caller(id=CALLER)
            ranks = {override.priority for override in self._held(key)}
            if rank is None or rank in ranks:
                for other in ranks - {rank}:
                    await self._overrides.release(key, other, only_of=ours)

    def _held(self, key: str) -> list[Override]:
        known = self._overrides.of(key) if self._overrides else ()
        return [override for override in known if override.is_of(CALLER)]

    def _checked(self, point: SharedPoint, value: float) -> Value:
        control, shown = (
            self._device.points[point.row.control_key],
            _as_shown(point, value),
        )
        if control.kind is not PointKind.BUTTON:
            control.check(shown)
        return shown

    def _refuse(self, ref: PointRef, value: float | None, host: str | None) -> None:
        if now() >= self._refused_at + REFUSALS_APART:
            self._refused_at = now()
            new = value if value is None or math.isfinite(value) else str(value)
            refused = Deed(
                _actor(host or "through a BBMD", Right.STOP), ref, "write", new=new
            )
            with suppress(HomeAssistantError):
                refused.require(Right.OPERATE)


def _actor(host: str, right: Right = Right.OPERATE) -> Actor:
    return Actor(f"BACnet {host}", Kind.BACNET, id=host, right=right)


def _as_shown(point: SharedPoint, value: float) -> Value:
    if point.is_binary:
        return bool(value)
    return next((text for number, text in point.row.states if number == value), value)
