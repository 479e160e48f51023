"""A row of a file, the limits on a file, and why a file cannot be read at all."""

from collections.abc import Iterable
from pathlib import Path
import unicodedata

from ..core import InputError

MEGABYTE = 1024 * 1024
MAX_BYTES = 20 * MEGABYTE
MAX_ROWS = 100_000
MAX_COLUMNS = 128
"""Cells further to the right are not read."""

_INVISIBLE = dict.fromkeys([*range(9), *range(14, 32), 0x7F, 0xAD, 0x200B, 0xFEFF])


class FileTooLargeError(InputError):
    """A file is over the limit."""

    text = "The file is larger than {limit} MB. Save only the list, or split it."


class TooManyRowsError(InputError):
    """A file has more rows than any list needs."""

    text = "The file has more than {limit} rows. Save only the list, or split it."


class EmptyFileError(InputError):
    """A file has nothing in it."""

    text = "The file is empty."


class UnreadableFileError(InputError):
    """A file is no table, or is damaged."""

    text = "The file cannot be read: {reason}. Save it again as CSV or XLSX."


def tidy(cells: Iterable[str]) -> tuple[str, ...]:
    """Return cells as a `Line` holds them."""
    texts = [
        text.strip()
        if text.isascii() and text.isprintable()
        else unicodedata.normalize("NFC", text.translate(_INVISIBLE)).strip()
        for text in cells
    ]
    while texts and not texts[-1]:
        texts.pop()
    return tuple(texts)


def check_size(size: int) -> None:
    """Raise if a file of this many bytes is too large."""
    if size > MAX_BYTES:
        raise FileTooLargeError(limit=MAX_BYTES // MEGABYTE)


def check_rows(count: int) -> None:
    """Raise if this many rows, one of which is the header, are too many."""
    if count > MAX_ROWS + 1:
        raise TooManyRowsError(limit=f"{MAX_ROWS:,}")


def read_file(path: Path) -> bytes:
    """Return a file's bytes. No more than the limit is ever read."""
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    check_size(len(data))
    return data
