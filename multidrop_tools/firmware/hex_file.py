"""Intel HEX files, checked whole, since starting the loader erases the target.

The loader takes the file's own records, so they are checked and kept as they are,
not merged into an image and written anew.
"""

import codecs
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path
import re

from multidrop.core import InputError

LARGEST_FILE = 8 << 20
_OVERHEAD = 5
"""Length, address, type and checksum."""


class BadFirmwareError(InputError):
    """The file is no firmware that the loader takes."""

    text = "{place}: {reason}. Nothing was sent."


class RecordType(IntEnum):
    """Appendix A.1.1. Those from 80 hex on command the loader itself."""

    DATA = 0x00
    END = 0x01
    SEGMENT = 0x02
    LINEAR = 0x04
    ACKS_OFF = 0x80
    ACKS_ON = 0x82
    REVISION = 0x84
    ERASE = 0x90


_SIZES = {RecordType.END: 0, RecordType.SEGMENT: 2, RecordType.LINEAR: 2}


@dataclass(frozen=True, slots=True)
class Record:
    """One line."""

    type: RecordType
    address: int = 0
    data: bytes = b""

    def encode(self) -> bytes:
        """Return the line. The spec names no line ending, so CR LF is unconfirmed."""
        body = bytes((len(self.data), *self.address.to_bytes(2), self.type, *self.data))
        return f":{body.hex()}{-sum(body) & 0xFF:02x}\r\n".upper().encode()


def read_firmware(path: Path) -> list[Record]:
    """Return all records, the end of file last, or raise with the line and the cause."""
    records: list[Record] = []
    image: dict[int, int] = {}
    base = 0
    for number, line in enumerate(re.split(r"\r\n?|\n", _read_text(path)), 1):
        # Old tools end a text file with Ctrl-Z.
        if not (line := line.strip().strip("\x1a")):
            continue
        try:
            record = _parse(line)
            _check_place(record, records, image, base)
        except ValueError as error:
            raise BadFirmwareError(
                place=f"{path}, line {number}", reason=error
            ) from None
        if record.type in (RecordType.SEGMENT, RecordType.LINEAR):
            shift = 4 if record.type is RecordType.SEGMENT else 16
            base = int.from_bytes(record.data) << shift
        records.append(record)
        last = number
    if not image:
        raise BadFirmwareError(place=path, reason="the file holds no data")
    if records[-1].type is not RecordType.END:
        reason = "no end-of-file record follows, so the file may be cut short"
        raise BadFirmwareError(place=f"{path}, line {last}", reason=reason)
    return records


def _read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise BadFirmwareError(place=path, reason=error.strerror) from None
    if len(content) > LARGEST_FILE:
        raise BadFirmwareError(place=path, reason="the file is too large for a target")
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return content.decode("utf-16" if wide else "utf-8-sig", "replace")


def _parse(line: str) -> Record:
    if not line.startswith(":"):
        raise ValueError("an Intel HEX record begins with a colon")
    if odd := re.search("[^0-9A-Fa-f]", line[1:]):
        raise ValueError(f"{odd[0]!r} is not a hex digit")
    digits = len(line) - 1
    expected = 2 * (int(line[1:3] or "0", 16) + _OVERHEAD)
    if digits != expected:
        raise ValueError(f"the record has {digits} digits, and needs {expected}")
    raw = bytes.fromhex(line[1:])
    if sum(raw) & 0xFF:
        right = -sum(raw[:-1]) & 0xFF
        raise ValueError(f"the checksum is {raw[-1]:02X}, and should be {right:02X}")
    if raw[3] not in RecordType:
        raise ValueError(f"the loader knows no record of type {raw[3]:02X}")
    record = Record(RecordType(raw[3]), int.from_bytes(raw[1:3]), raw[4:-1])
    if record.type >= RecordType.ACKS_OFF:
        raise ValueError(f"type {raw[3]:02X} is a control record of the loader")
    if (size := _SIZES.get(record.type, raw[0])) != raw[0]:
        raise ValueError(f"a record of type {raw[3]:02X} must have {size} data bytes")
    return record


def _check_place(
    record: Record, before: list[Record], image: dict[int, int], base: int
) -> None:
    if before and before[-1].type is RecordType.END:
        raise ValueError("a record follows the end-of-file record")
    if record.type is RecordType.DATA:
        for address, byte in enumerate(record.data, base + record.address):
            if image.setdefault(address, byte) != byte:
                raise ValueError(f"address {address:04X} already has another value")
