"""The electrical settings of a serial line."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class LineSettings:
    """Speed and framing. Every protocol here has eight data bits."""

    baudrate: int = 9600
    parity: str = "N"
    """``N``, ``E`` or ``O``."""
    stopbits: int = 1

    @property
    def byte_time(self) -> float:
        """Seconds that one byte takes on the wire, with its start and stop bits."""
        return (9 + (self.parity != "N") + self.stopbits) / self.baudrate

    def __str__(self) -> str:
        """Return the usual short form, such as ``9600 8N1``."""
        return f"{self.baudrate} 8{self.parity}{self.stopbits}"
