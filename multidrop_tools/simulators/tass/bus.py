"""The devices' side of the frames and their handshakes."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
import math
from typing import override

from multidrop_tools.simulators.simulator import Simulator, now
from multidrop_tools.simulators.tass.device import TassDevice

ACK, NAK, UNKNOWN = b"\x06", b"\x15", b"?"
ANY = 0xFF
CLEAR_AFTER = 0.1
"""A receiver drops a begun frame after this much silence."""


@dataclass
class _Sending:
    subcommand: bytes
    blocks: list[bytes]
    index: int = 1

    @property
    def payload(self) -> bytes:
        counts = b"%04X%04X" % (len(self.blocks), self.index)
        return b"EM" + self.subcommand + counts + self.blocks[self.index - 1]


class TassBus(Simulator):
    """Devices on one line. Those of another group stand behind a control unit."""

    def __init__(self, devices: Iterable[TassDevice]) -> None:
        """Connect the devices."""
        super().__init__()
        self.devices = list(devices)
        self.master_baudrate: Callable[[], int] | None = None
        """Tells the speed of the master's port. Without it, every speed is heard."""
        self.result_delay = 0.0
        self._buffer = b""
        self._last_byte = -math.inf
        self._sending: dict[int, _Sending] = {}

    @property
    def heads(self) -> dict[int, TassDevice]:
        """The devices, by the address that each has now."""
        return {device.address: device for device in self.devices}

    @override
    def snapshot(self) -> object:
        return [device.snapshot() for device in self.devices]

    @override
    def feed(self, data: bytes) -> None:
        # A line hands over a piece when its last byte has arrived.
        slowest = min((device.baudrate for device in self.devices), default=9600)
        if now() - self._last_byte > CLEAR_AFTER + len(data) * 10 / slowest:
            self._buffer = b""
        self._last_byte = now()
        self._buffer += data
        while True:
            _, start, rest = self._buffer.partition(b"\xf8")
            self._buffer = start + rest
            if len(rest) < 5 or len(rest) < (end := 5 + (rest[4] or 256)) + 1:
                return
            self._buffer = rest[end + 1 :]
            sound = sum(rest[:end]) & 0xFF == rest[end]
            for device in [d for d in self.devices if self._hears(d, rest[:3])]:
                if sound and not device.other_revision:
                    self._handle(device, rest[3], rest[5:end])
                else:
                    self.answer(NAK)

    def _hears(self, device: TassDevice, destination: bytes) -> bool:
        own = (device.group, device.port, device.address)
        return (
            all(to in (me, ANY) for to, me in zip(destination, own, strict=True))
            and device.address not in self.silent
            and now() >= device.deaf_until
            and (not self.master_baudrate or self.master_baudrate() == device.baudrate)
        )

    def _handle(self, device: TassDevice, source: int, payload: bytes) -> None:
        if payload in (ACK, NAK):
            self._conclude(device, source, payload)
            return
        outcome = device.obey(payload)
        if not outcome:
            self.answer(ACK + UNKNOWN if device.acks_before_refusing else UNKNOWN)
            return
        self.answer(ACK)
        if isinstance(outcome, str):
            self._sending.pop(id(device), None)
            self._result(device, source, outcome.encode())
        elif isinstance(outcome, list):
            sending = _Sending(payload.removeprefix(b"EM")[:2], outcome)
            self._sending[id(device)] = sending
            self._result(device, source, sending.payload)

    def _conclude(self, device: TassDevice, source: int, final: bytes) -> None:
        if not (sending := self._sending.get(id(device))):
            self.answer(device.answers_final)
            return
        sending.index += final == ACK
        if sending.index > len(sending.blocks):
            del self._sending[id(device)]
        else:
            self._result(device, source, sending.payload)

    def _result(self, device: TassDevice, source: int, payload: bytes) -> None:
        number = (
            device.address if device.result_device is None else device.result_device
        )
        body = bytes([source, device.port, number, device.group, len(payload) & 0xFF])
        body += payload
        self.answer(b"\xf8" + body + bytes([sum(body) & 0xFF]), delay=self.result_delay)
