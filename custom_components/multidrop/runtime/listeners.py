"""Who is to be woken for which of a device's readings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
import logging
from typing import NamedTuple

from homeassistant.core import CALLBACK_TYPE

from ..core import Device

_LOGGER = logging.getLogger(__name__)


class Interest(NamedTuple):
    """What a listener shows: a device's availability, and some of its readings."""

    device: Device
    keys: tuple[str, ...]


@dataclass(frozen=True, slots=True, eq=False)
class _Listener:
    """Calling it removes it. A closure for that would cost more than its point."""

    owner: Listeners
    interest: Interest
    wake: CALLBACK_TYPE

    def __call__(self) -> None:
        self.owner.remove(self)

    def __iter__(self) -> Iterator[_Listener]:
        """Stand for a tuple of itself alone, since most readings have one listener."""
        yield self


class Listeners:
    """The listeners of one device. Their points are polled while they listen."""

    def __init__(self) -> None:
        """Start with none."""
        self._by_key: dict[str | None, Iterable[_Listener]] = {}

    def add(self, interest: Interest, wake: CALLBACK_TYPE) -> CALLBACK_TYPE:
        """Add a listener, and return the function that removes it."""
        listener = _Listener(self, interest, wake)
        for key in interest.keys or (None,):
            others = self._by_key.get(key)
            self._by_key[key] = (*others, listener) if others else listener
        for key in interest.keys:
            interest.device.watch(key)
        return listener

    def remove(self, listener: _Listener) -> None:
        """Remove a listener."""
        device, keys = listener.interest
        for key in keys or (None,):
            self._by_key[key] = tuple(x for x in self._by_key[key] if x is not listener)
        for key in keys:
            device.unwatch(key)

    def wake(self, key: str | None) -> None:
        """Wake those that show one reading, or with None, all."""
        listeners: Iterable[_Listener]
        if key is None:
            listeners = tuple({x: None for some in self._by_key.values() for x in some})
        else:
            listeners = self._by_key.get(key, ())
        for listener in listeners:
            try:
                listener.wake()
            except Exception:
                _LOGGER.exception("Unexpected error in %s", listener.wake)
