"""Typed values in a device's memory, which keep the keys that they do not know."""

from collections.abc import Mapping
from typing import Any, NamedTuple, get_args, get_origin

from ..store.owner import Owner
from .codec import UNREADABLE, Codec, codec


class _Read(NamedTuple):
    stored: Any
    sound: Any
    """As much of it as can be read."""
    value: Any


class Record[T]:
    """One stored key and its type, such as ``Record[int | None]("lane", None)``.

    The type is built from dataclasses, named tuples, enums, tuples, frozensets and
    mappings. A value is shared by all who read it, so it is never changed in place.
    """

    __orig_class__: Any

    def __init__(
        self,
        key: str,
        default: T,
        *,
        sparse: bool = False,
        row_id: tuple[str, ...] = (),
    ) -> None:
        """Take the value that stands for "nothing stored".

        With ``sparse``, a field that has its default is not stored. ``row_id`` names
        the fields by which a row of a list is known again after it has been changed.
        """
        self.key = key
        self._default = default
        self._sparse = sparse
        self._row_id = row_id

    def get(self, device: Owner) -> T:
        """Return the value. It is decoded once, so reading it again costs nothing."""
        value: T = self._read(device).value
        return value

    def damaged(self, device: Owner) -> bool:
        """Return whether the value, or a member of a mapping, could not be read."""
        read = self._read(device)
        return read.sound is not read.stored

    def set(self, device: Owner, value: T) -> None:
        """Store the value within a second. `Device.saved` waits for the disk."""
        read = self._read(device)
        if self.damaged(device):
            device.remember(f"{self.key}_unreadable", read.stored)
        elif value == read.value:
            return
        new = self._codec.encode(value, read.sound)
        is_default = value == self._default and new == self.encode(value)
        device.remember(self.key, None if is_default else new)

    def read(self, memory: Mapping[str, Any]) -> T:
        """Return the value in a memory that need not have a device."""
        value: T = self._decode(memory.get(self.key)).value
        return value

    def encode(self, value: T) -> Any:
        """Return a value as it is stored."""
        return self._codec.encode(value)

    @property
    def _kind(self) -> Any:
        return get_args(self.__orig_class__)[0]

    @property
    def _codec(self) -> Codec:
        return codec(self._kind, self._sparse, self._row_id)

    def _read(self, device: Owner) -> _Read:
        stored = device.memory.get(self.key)
        read: _Read | None = device.decoded.get(self.key)
        if read is None or read.stored is not stored:
            read = device.decoded[self.key] = self._decode(stored)
            if read.sound is not stored:
                device.store.found_damaged(device.stored_at, self.key)
        return read

    def _decode(self, stored: Any) -> _Read:
        if stored is None:
            return _Read(None, None, self._default)
        try:
            return _Read(stored, stored, self._codec.decode(stored))
        except UNREADABLE:
            if not (get_origin(self._kind) is Mapping and isinstance(stored, dict)):
                return _Read(stored, None, self._default)
        sound = {key: row for key, row in stored.items() if self._is_sound({key: row})}
        return _Read(stored, sound, self._codec.decode(sound))

    def _is_sound(self, stored: Any) -> bool:
        try:
            self._codec.decode(stored)
        except UNREADABLE:
            return False
        return True
