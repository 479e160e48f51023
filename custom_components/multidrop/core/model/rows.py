"""A stored mapping in which each member is a row of its own."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, get_args

from ..store.owner import Owner
from .codec import UNREADABLE, Codec, codec

WHOLE = "*"
"""Among the `Rows.damaged`, it says that not even their ids are known."""


@dataclass(slots=True)
class _Read[T]:
    stored: object = None
    sound: dict[str, T] = field(default_factory=dict)
    damaged: set[str] = field(default_factory=set)


class Rows[T]:
    """Values of one type by their ids, such as ``Rows[Alarm]("alarms")``.

    Changing one writes one, and one that is damaged costs no other.
    """

    __orig_class__: Any

    def __init__(
        self, key: str, *, sparse: bool = False, row_id: tuple[str, ...] = ()
    ) -> None:
        """Take the arguments of a `Record`."""
        self.key = key
        self._sparse, self._row_id = sparse, row_id

    def all(self, device: Owner) -> Mapping[str, T]:
        """Return the rows that can be read, oldest first. It follows each change."""
        return self._read(device).sound

    def get(self, device: Owner, row: str) -> T | None:
        """Return one row."""
        return self._read(device).sound.get(row)

    def damaged(self, device: Owner) -> frozenset[str]:
        """Return the ids of the rows that cannot be read. They stay until they are set."""
        return frozenset(self._read(device).damaged)

    def set(
        self, device: Owner, row: str, value: T | None, *, lazily: bool = False
    ) -> None:
        """Store a row within a second, or delete it with ``None``.

        One that is set ``lazily`` waits for the next commit, ten minutes at most.
        """
        read = self._read(device)
        if value == read.sound.get(row) and row not in read.damaged:
            return
        before = read.stored.get(row) if isinstance(read.stored, dict) else None
        kept = None if row in read.damaged else before
        after = None if value is None else self._codec.encode(value, kept)
        self._put(device, row, after, lazily=lazily)

        def undo() -> None:
            if device.memory.get(self.key, {}).get(row) is after:
                self._put(device, row, before)

        device.store.to_undo(undo)

    def replace(self, device: Owner, rows: Mapping[str, T]) -> None:
        """Put these rows, in their order, in place of all that there were."""
        read = self._read(device)
        stored = read.stored if isinstance(read.stored, dict) else {}
        after = {
            row: self._codec.encode(value, stored[row] if row in read.sound else None)
            for row, value in rows.items()
        }
        if after == stored and list(after) != list(stored):
            device.remember(self.key, None)
        device.remember(self.key, after or None)
        self._read(device)

    def read(self, memory: Mapping[str, Any]) -> Mapping[str, T]:
        """Return the rows in a memory that need not have a device."""
        read = _Read[T]()
        self._take_all(read, memory.get(self.key))
        return read.sound

    def encode(self, rows: Mapping[str, T]) -> dict[str, Any]:
        """Return rows as they are stored."""
        return {row: self._codec.encode(value) for row, value in rows.items()}

    @property
    def _codec(self) -> Codec:
        return codec(get_args(self.__orig_class__)[0], self._sparse, self._row_id)

    def _read(self, device: Owner) -> _Read[T]:
        read: _Read[T] | None = device.decoded.get(name := f"{self.key}[]")
        if read is None:
            read = device.decoded[name] = _Read()
        if read.stored is not device.memory.get(self.key):
            self._take_all(read, device.own_copy(self.key))
            if read.damaged:
                device.store.found_damaged(device.stored_at, self.key)
        return read

    def _put(self, device: Owner, row: str, raw: Any, *, lazily: bool = False) -> None:
        read = self._read(device)
        if device.is_stored:
            device.store.put_row(device.stored_at, self.key, row, raw, lazily=lazily)
            read.stored = device.memory.get(self.key)
            read.damaged.discard(WHOLE)
            self._take(read, row, raw)

    def _take_all(self, read: _Read[T], stored: object) -> None:
        read.stored = stored
        read.sound.clear()
        read.damaged.clear()
        if isinstance(stored, dict):
            for row, raw in stored.items():
                self._take(read, row, raw)
        elif stored is not None:
            read.damaged.add(WHOLE)

    def _take(self, read: _Read[T], row: str, raw: Any) -> None:
        read.damaged.discard(row)
        try:
            if raw is not None:
                read.sound[row] = self._codec.decode(raw)
                return
        except UNREADABLE:
            read.damaged.add(row)
        read.sound.pop(row, None)
