"""Typed values in a device's memory, which keep the keys that they do not know."""

from collections.abc import Callable, Mapping
from functools import cache
import json
import logging
from typing import TYPE_CHECKING, Any, get_args

from mashumaro.codecs import BasicDecoder, BasicEncoder
from mashumaro.dialect import Dialect

if TYPE_CHECKING:
    from .device import Device

_LOGGER = logging.getLogger(__name__)

_UNREADABLE = (ValueError, TypeError, LookupError, AttributeError)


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

    def get(self, device: Device) -> T:
        """Return the value. It is decoded once, so reading it again costs nothing."""
        stored = device.memory.get(self.key)
        known = device.decoded.get(self.key)
        if known is None or known[0] is not stored:
            known = device.decoded[self.key] = stored, self.read(device.memory)
        value: T = known[1]
        return value

    def set(self, device: Device, value: T) -> None:
        """Store the value within a second. `Device.saved` waits for the disk."""
        if value == self.get(device):
            return
        new = bare = self.encode(value)
        if (stored := device.memory.get(self.key)) is not None:
            try:
                known = self.encode(self._codec[0](stored))
            except _UNREADABLE:
                device.remember(f"{self.key}_unreadable", stored)
            else:
                new = self._keep_unknown(stored, known, bare)
        device.remember(
            self.key, None if value == self._default and new == bare else new
        )

    def read(self, memory: Mapping[str, Any]) -> T:
        """Return the value in a memory that need not have a device."""
        if (stored := memory.get(self.key)) is None:
            return self._default
        decode = self._codec[0]
        try:
            value: T = decode(stored)
        except _UNREADABLE:
            # Not the error's own text, which can quote a password.
            _LOGGER.warning('What is stored as "%s" cannot be read', self.key)
            return self._default
        return value

    def encode(self, value: T) -> Any:
        """Return a value as it is stored."""
        return json.loads(json.dumps(self._codec[1](value)))

    @property
    def _codec(self) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
        return _codec(get_args(self.__orig_class__)[0], self._sparse)

    def _keep_unknown(self, stored: Any, known: Any, new: Any) -> Any:
        """Add to ``new`` whatever ``stored`` has and ``known``, our view of it, lacks."""
        if stored == known or not type(stored) is type(known) is type(new):
            return new
        if isinstance(new, dict):
            return {key: stored[key] for key in stored if key not in known} | {
                key: self._keep_unknown(stored.get(key), known.get(key), value)
                for key, value in new.items()
            }
        if isinstance(new, list):
            rows = {self._id(k): (s, k) for s, k in zip(stored, known, strict=False)}
            return [
                self._keep_unknown(*rows.get(self._id(row), (row, row)), row)
                for row in new
            ]
        return new

    def _id(self, row: Any) -> str:
        if isinstance(row, dict) and self._row_id and row.keys() >= set(self._row_id):
            return repr([row[name] for name in self._row_id])
        return repr(row)


@cache
def _codec(
    kind: Any, sparse: bool
) -> tuple[Callable[[Any], Any], Callable[[Any], Any]]:
    class Stored(Dialect):
        omit_default = sparse
        serialization_strategy = {frozenset: {"serialize": sorted}}  # noqa: RUF012

    return BasicDecoder(kind).decode, BasicEncoder(kind, default_dialect=Stored).encode
