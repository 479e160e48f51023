"""Where a device is: on our own port, or behind a control unit (§3.1.2)."""

from dataclasses import dataclass
import logging
import re
from typing import Self

from ...core import InputError, Setting, Settings, check_range
from .frames import WILDCARD, Frame
from .tables import DEVICES

_LOGGER = logging.getLogger(__name__)

GROUP = Setting(key="tass_group", default=1, maximum=WILDCARD)
PORT = Setting(key="tass_port", default=1, maximum=WILDCARD)
SOURCE = Setting(key="tass_source", default=0, maximum=WILDCARD - 1)
RESULT_TIMEOUT = Setting(
    key="tass_result_timeout", default=1000, minimum=100, maximum=5000, unit="ms"
)
"""The spec puts no bound on the time from the ACK to the result (§3.3.2)."""
FINAL_ACK_SENT = Setting(key="tass_final_ack", default=True)

_LONG = re.compile(r"([0-9]{1,9})\.([0-9]{1,9})\.([0-9]{1,9})")


class RoutedAddressError(InputError):
    """An address with dots is not three numbers."""

    text = (
        'Cannot read "{address}". For a device behind a control unit, type its group, '
        "port and device with dots between them, such as 2.1.12."
    )


def long_address(text: str) -> str | None:
    """Return ``group.port.device`` in its stored form, or None for a plain number."""
    if "." not in text:
        return None
    if not (match := _LONG.fullmatch(text)):
        raise RoutedAddressError(address=text)
    group, port, device = map(int, match.groups())
    check_range("the group", group, 0, DEVICES[-1])
    check_range("the port", port, DEVICES[0], DEVICES[-1])
    check_range("the device", device, DEVICES[0], DEVICES[-1])
    return f"{group}.{port}.{device}"


@dataclass(frozen=True, slots=True)
class Route:
    """The header of every frame for one device, and the rules of its queries."""

    group: int
    port: int
    device: int
    source: int
    result_timeout: float = 1.0
    sends_final_ack: bool = True

    @classmethod
    def to(cls, address: str | int, settings: Settings) -> Self:
        """Return the route to a stored address, on a bus with these settings."""
        *unit, device = map(int, str(address).split("."))
        group, port = unit or (settings[GROUP.key], settings[PORT.key])
        wait, final = (
            settings.get(s.key, s.default) for s in (RESULT_TIMEOUT, FINAL_ACK_SENT)
        )
        return cls(group, port, device, settings[SOURCE.key], wait / 1000, final)

    def frame(self, payload: bytes) -> bytes:
        """Return the bytes that carry a payload to the device."""
        return Frame(
            group=self.group,
            port=self.port,
            device=self.device,
            source=self.source,
            payload=payload,
        ).encode()

    def leads_back(self, result: Frame) -> bool:
        """Return whether a result can be from this device."""
        # §3.3.5 keeps the device's number in a result, and §3.1.2.4 makes it 0.
        if result.device not in (self.device, 0):
            return False
        if self.group not in (WILDCARD, result.source, result.group):
            return False
        if self.port not in (WILDCARD, result.port):
            _LOGGER.debug("A result for %s names port %d", self, result.port)
        return True
