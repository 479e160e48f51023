"""Workbooks: reading XLSX, XLS and ODS."""

import json
import os
from pathlib import Path
import subprocess
import sys
from tempfile import TemporaryDirectory

from ..capabilities import Line
from ..core import InputError
from .lines import MAX_COLUMNS, MAX_ROWS, UnreadableFileError, check_rows, tidy

MAX_UNPACKED = 60
"""In MB."""
_READER = Path(__file__).with_name("workbook_reader.py")
_PATIENCE = 60
"""The reader limits its own processor time. This is for a machine that is busy."""
_REASONS = {
    "password": "it has a password",
    "damaged": "it is not a sound XLSX, XLS or ODS workbook",
}


class WorkbookTooLargeError(InputError):
    """A workbook is small only because it is compressed."""

    text = (
        "The workbook is too large: it unpacks to more than {limit} MB. Save only the "
        "list, or split it."
    )


class WorkbookTooHeavyError(InputError):
    """A workbook has taken all the memory or the time that it may."""

    text = (
        "The workbook needs too much memory or time to read. It may have a stray cell "
        "far from the list. Copy only the list to a new workbook, or save it as CSV."
    )


def is_workbook(data: bytes) -> bool:
    """Return whether a file is packed as a workbook is."""
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _suffix(data: bytes) -> str:
    if data.startswith(b"PK"):
        return "ods" if b"META-INF/manifest.xml" in data else "xlsx"
    # An XLSX file with a password is packed as an XLS file is.
    return "xlsx" if "EncryptedPackage".encode("utf-16-le") in data else "xls"


def read_workbook(data: bytes) -> list[Line]:
    """Return the rows of every visible sheet. A formula gives its last result.

    A few kilobytes can make a parser take gigabytes, or abort. So it runs in a process
    of its own, which can die without taking Home Assistant with it.
    """
    limits = map(str, (MAX_ROWS + 2, MAX_COLUMNS, MAX_UNPACKED))
    try:
        with TemporaryDirectory() as folder:
            # Only of a file with a suffix does calamine say why it cannot be read.
            (path := Path(folder, f"book.{_suffix(data)}")).write_bytes(data)
            done = subprocess.run(
                [sys.executable, "-P", "-S", _READER, path, *limits],
                capture_output=True,
                check=True,
                close_fds=False,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
                timeout=_PATIENCE,
            )
    except OSError as error:
        raise UnreadableFileError(reason=error.strerror) from error
    except subprocess.SubprocessError as error:
        # A limit ends it by a signal. Anything else is a fault of the installation.
        if isinstance(error, subprocess.CalledProcessError) and error.returncode == 1:
            cause = error.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            if "MemoryError" not in cause:
                reason = f"the reader of workbooks failed ({cause})"
                raise UnreadableFileError(reason=reason) from error
        raise WorkbookTooHeavyError from error
    if (rows := json.loads(done.stdout)) == "large":
        raise WorkbookTooLargeError(limit=MAX_UNPACKED)
    if rows == "heavy":
        raise WorkbookTooHeavyError
    if isinstance(rows, str):
        raise UnreadableFileError(reason=_REASONS[rows])
    check_rows(len(rows))
    lines = (Line(number, tidy(cells), sheet) for number, cells, sheet in rows)
    return [line for line in lines if line.cells]
