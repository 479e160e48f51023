"""The driver of one camera: it polls its items, sets them, and saves only when told."""

from collections.abc import Iterable, Set
from contextlib import suppress
from functools import partial
import math
from typing import override

from ...core import (
    Capability,
    Category,
    Device,
    Driver,
    Identity,
    InputError,
    Kind,
    LineError,
    Message,
    MultidropError,
    NoReplyError,
    OutcomeUnknownError,
    Point,
    Poll,
    Record,
    RefusedError,
    Setting,
    Value,
    Wire,
    now,
)
from .discovery import TRIGGER_MODE, ping
from .frames import ACK, GLOBAL_ID, Command, ReadData
from .handshake import ACK_TIME, TRIES, Handshake, Patience, converse
from .own_items import OwnItems
from .tables import MAKER, OTHER, PROFILES, Item

MODEL = Setting(key="bsc_model", default=OTHER, options=tuple(PROFILES), at_setup=True)
INTERVAL = Setting(key="bsc_interval", default=30, minimum=1, maximum=3600, unit="s")

CAMERA = Point(key="camera", kind=Kind.CAMERA)
SAVE = Point(key="save", kind=Kind.BUTTON, label="bsc_save", category=Category.CONFIG)
UNSAVED = Point(
    key="unsaved",
    kind=Kind.BINARY_SENSOR,
    label="bsc_unsaved",
    category=Category.DIAGNOSTIC,
    assumed=True,
)

UNSAVED_KEYS = Record[frozenset[str]]("unsaved", frozenset())

POLLING = Patience(silences=1)
"""The core's probes of a silent device do the rest of the trying."""
PAYLOAD_SIZE = 7


class NotAppliedError(RefusedError):
    """The camera has no error reply, so only reading back shows this."""

    text = (
        "{device} took the command, but did not set {item} to {value}. Another setting "
        "may rule it out, or the model of the camera may be set wrong."
    )


class NotReadBackError(OutcomeUnknownError):
    """A write was acknowledged, and its item could not be read."""

    text = (
        "{device} took the command, but {item} could not be read back, so it may or "
        "may not have changed. Check the wiring, and that the model is set right."
    )


class NotSavedError(MultidropError):
    """An item's value is unknown or out of its range."""

    text = "{device} has no valid value for {items} to save. Set it, then save again."


class BscPayloadError(InputError):
    """A raw payload is not the text of a command for this camera."""

    text = (
        "A BSC payload is 14 digits in the format hex, as the camera's manual prints them: status, "
        "camera ID ({id}), area, number and three data bytes. 00{id}810C000000 is a read."
    )


class BscDriver(Driver):
    """One camera, with the items of its model and the user's own."""

    heartbeat = 10.0

    def __init__(self, device: Device) -> None:
        """Prepare from the model that the user has chosen."""
        super().__init__(device)
        self._id = int(device.address)
        # A later release may have had a profile that this one lacks.
        self._profile = PROFILES.get(device.settings[MODEL.key], PROFILES[OTHER])
        self._own = OwnItems(device, self._items_changed)
        self._items = self._list_items()
        self._polls: list[Poll] = []
        self._repeats_until = -math.inf
        self._stop_listening = device.master.bus.medium.on_stray.add(self._stray)

    def _list_items(self) -> dict[str, Item]:
        return {item.key: item for item in (*self._profile.items, *self._own.items)}

    @override
    def points(self) -> Iterable[Point]:
        return (CAMERA, SAVE, UNSAVED, *(item.point for item in self._items.values()))

    @override
    def capabilities(self) -> Iterable[Capability]:
        return (self._own,)

    @override
    def start(self) -> None:
        self.device.identify(Identity(manufacturer=MAKER, model=self._profile.model))
        self._follow_items()

    @override
    def close(self) -> None:
        self._stop_listening()

    def _items_changed(self) -> None:
        self._items = self._list_items()
        self.device.redescribe()
        self._follow_items()

    def _follow_items(self) -> None:
        self._note_unsaved(self._unsaved & self._items.keys())
        for poll in self._polls:
            self.device.unschedule(poll)
        interval = self.device.settings[INTERVAL.key]
        self._polls = [
            Poll(run=partial(self._poll, item), interval=interval, keys=(key,))
            for key, item in self._items.items()
            if item.readable
        ]
        for poll in self._polls:
            self.device.schedule(poll)

    @override
    async def probe(self, wire: Wire) -> None:
        readable = (item for item in self._profile.items if item.readable)
        await ping(wire, next(readable, TRIGGER_MODE).read(self._id))

    async def _poll(self, item: Item, wire: Wire) -> None:
        await converse(wire, partial(self._read, item), POLLING)

    async def _read(self, item: Item, handshake: Handshake) -> Value:
        try:
            data = await handshake.read(item.read(self._id))
        finally:
            self._repeats_until = now() + TRIES * ACK_TIME
        # A user's item can be another view of one that the profile has.
        for view in self._items.values():
            if view.readable and (view.area, view.number) == (item.area, item.number):
                self.device.report(view.key, view.value(data))
        return item.value(data)

    def _stray(self, message: Message) -> None:
        """Acknowledge a repeat of read data, whose first ACK was lost (§3f)."""

        async def acknowledge(wire: Wire) -> None:
            with suppress(LineError):
                await wire.tell(ACK)

        if isinstance(message, ReadData) and now() < self._repeats_until:
            self.device.in_background(acknowledge)

    @override
    async def write(self, wire: Wire, point: Point, value: Value) -> None:
        if point is SAVE:
            await self._save_all(wire)
            return
        try:
            await converse(wire, partial(self._set, self._items[point.key], value))
        except OutcomeUnknownError:
            self._note_unsaved(self._unsaved | {point.key})
            self.device.report(point.key, None)
            self.device.master.poller.refresh(self.device, point.key)
            raise

    async def _set(self, item: Item, value: Value, handshake: Handshake) -> None:
        await handshake.write(item.write(self._id, value))
        self._note_unsaved(self._unsaved | {item.key})
        if not item.readable:
            return
        # In the same turn, or a second write could come between and look like a refusal.
        try:
            applied = await self._read(item, handshake) == value
        except (NoReplyError, RefusedError) as error:
            raise NotReadBackError(item=_name(item)) from error
        if not applied:
            raise NotAppliedError(item=_name(item), value=value)

    async def _save_all(self, wire: Wire) -> None:
        """Write each item that was changed to the EEPROM, as the camera has it now."""
        invalid = [
            _name(item)
            for key, item in self._items.items()
            if key in self._unsaved
            and not await converse(wire, partial(self._save, item))
        ]
        if invalid:
            raise NotSavedError(items=", ".join(invalid))

    async def _save(self, item: Item, handshake: Handshake) -> bool:
        if item.readable:
            value = await self._read(item, handshake)
        else:
            value = self.device.reading(item.key).value
        if value is None:
            return False
        await handshake.write(item.write(self._id, value, save=True))
        self._note_unsaved(self._unsaved - {item.key})
        return True

    @property
    def _unsaved(self) -> Set[str]:
        return UNSAVED_KEYS.get(self.device)

    def _note_unsaved(self, keys: Set[str]) -> None:
        UNSAVED_KEYS.set(self.device, frozenset(keys))
        self.device.report(UNSAVED.key, bool(keys))

    @override
    async def send_raw(self, wire: Wire, payload: bytes) -> bytes | None:
        if len(payload) != PAYLOAD_SIZE or payload[1] not in (self._id, GLOBAL_ID):
            raise BscPayloadError(id=f"{self._id:02X}")
        command = Command.of(payload)
        if command.reads:
            return await converse(wire, lambda handshake: handshake.read(command))
        try:
            # It may be a factory adjustment, of which nobody knows if twice is safe.
            once = Patience(frames=1)
            await converse(wire, lambda handshake: handshake.write(command), once)
        finally:
            self.device.master.poller.refresh(self.device)
        return None


def _name(item: Item) -> str:
    return item.name or item.key.replace("_", " ")
