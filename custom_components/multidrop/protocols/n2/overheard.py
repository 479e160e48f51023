"""The record of what another master reads, writes and overrides."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
import time

from ...capabilities import OverheardCommand
from ...core import Device, Record, now
from . import bits
from .bodies import ObjectId, Order, parse_order, reserved
from .driver import N2Driver
from .meaning import UNLISTED, in_words, scaled
from .tables import Format, Verb

SAVE_EVERY = 300.0
"""A supervisor can repeat an override every second. Only a new row is saved at once."""
_ACTIONS = {Verb.WRITE: "write", Verb.OVERRIDE: "override", Verb.RELEASE: "release"}


@dataclass(frozen=True, slots=True)
class _Entry:
    address: str
    body: str
    """That of the latest command."""
    count: int
    last: float


_STORED = Record[Mapping[str, _Entry]]("overheard", {})
_READ = Record[Mapping[str, Mapping[str, str]]]("overheard_reads", {})
"""The numbers of each type that it has read, by address."""


class Overheard:
    """One row for each point's overrides, and one for each value that is written."""

    def __init__(self, device: Device) -> None:
        """Take up what is stored on the bus's own device."""
        self._device = device
        self._entries = dict(_STORED.get(device))
        self._read = {a: bits.from_text(n) for a, n in _READ.get(device).items()}
        self._save_at = 0.0

    def note_read(self, address: str, object_id: ObjectId) -> None:
        """Record a read of a value that a device answered."""
        self._read[address] = self._read.get(address, 0) | bits.bit(object_id)

    def note(self, address: str, order: Order) -> None:
        """Record a write, an override or a release that a device acknowledged."""
        verb = Verb.OVERRIDE if order.verb is Verb.RELEASE else order.verb
        place = order._replace(verb=verb, value="").encode()
        self._count(address, place, order.encode())

    def note_other(self, address: str, body: str) -> None:
        """Record a command that we never send, such as the time update."""
        self._count(address, body[:2], body[:2])

    def save_now_and_then(self) -> None:
        """Save, unless that was done a short while ago."""
        if now() >= self._save_at:
            self.save()

    def save(self) -> None:
        """Save."""
        self._save_at = now() + SAVE_EVERY
        _STORED.set(self._device, dict(self._entries))
        _READ.set(self._device, {a: bits.as_text(n) for a, n in self._read.items()})

    def uses(self, address: str) -> Mapping[str, Sequence[str]]:
        """Return what it did to the value of each point of a device."""
        uses = defaultdict(list)
        for object_id in bits.members(self._read.get(address, 0)):
            uses[object_id.key].append("read")
        for entry in self._entries.values():
            order = parse_order(entry.body) if entry.address == address else None
            if order and order.object_id and order.attribute is None:
                use = "write" if order.verb is Verb.WRITE else "override"
                uses[order.object_id.key].append(use)
        return dict(uses)

    def commands(self) -> list[OverheardCommand]:
        """Return the rows by address, with the names and units of the point lists."""
        rows = sorted(self._entries.items(), key=lambda e: (int(e[1].address), e[0]))
        return [self._describe(entry) for _, entry in rows]

    def _count(self, address: str, place: str, body: str) -> None:
        key = f"{address}/{place}"
        count = self._entries[key].count if key in self._entries else 0
        self._entries[key] = _Entry(address, body, count + 1, time.time())
        if not count:
            self._save_at = 0.0

    def _describe(self, entry: _Entry) -> OverheardCommand:
        body = entry.body
        subject, action, value = reserved(body) or f"command {body}", "other", ""
        if (order := parse_order(body)) and order.object_id:
            subject, value = self._in_words(entry.address, order)
            action = _ACTIONS[order.verb]
        return OverheardCommand(
            address=entry.address,
            subject=subject,
            action=action,
            value=value,
            count=entry.count,
            last=datetime.fromtimestamp(entry.last, UTC),
        )

    def _in_words(self, address: str, order: Order) -> tuple[str, str]:
        assert order.object_id
        row, raw = UNLISTED, order.decoded_value()
        device = self._device.master.devices.get(address)
        if device and isinstance(device.driver, N2Driver):
            item = device.driver.objects.by_id.get(order.object_id)
            row = item.row if item else row
        subject = f"{order.object_id} {row.name}".strip()
        value = f"0x{order.value}" if order.value else ""
        if order.attribute is None:
            return subject, value if raw is None else in_words(
                order.object_id.region, row, raw
            )
        setting = order.setting
        if setting and raw is not None:
            number = scaled(raw, row.scale if setting.format is Format.FLOAT else 1)
            value = "not set" if number is None else f"{number:.10g}"
        name = setting.name if setting else f"attribute {order.attribute}"
        return f"{subject}, {name.replace('_', ' ')}", value
