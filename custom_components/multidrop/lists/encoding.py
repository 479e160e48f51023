"""Text from bytes. A short list cannot give its code page away, so none is guessed."""

from io import BytesIO, TextIOWrapper
import json
import re

from ..core import InputError
from .lines import UnreadableFileError

ASSUMED = "cp1252"
ENCODINGS = {
    ASSUMED: "Western, Windows",
    "cp1250": "Central European, Windows",
    "cp1251": "Cyrillic, Windows",
    "cp1253": "Greek, Windows",
    "cp1254": "Turkish, Windows",
    "cp1257": "Baltic, Windows",
    "cp850": "Western, DOS",
    "cp437": "US, DOS",
    "cp852": "Central European, DOS",
    "cp866": "Cyrillic, DOS",
    "mac_roman": "Western, Mac",
    "cp1255": "Hebrew, Windows",
    "cp1256": "Arabic, Windows",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}
"""Those that a form offers, by Python's names."""


class WrongEncodingError(InputError):
    """A file has bytes that its code page lacks."""

    text = (
        "The file is not Unicode, and cannot be read in the encoding {encoding}. Choose "
        "another, or save it as XLSX or as CSV UTF-8."
    )


class EncodingNeededError(InputError):
    """A text is not Unicode, so its user must say what it is."""

    text = "The file is not Unicode. Choose its encoding, or save it as CSV UTF-8."

    def __init__(self, data: bytes) -> None:
        """Take the file."""
        super().__init__()
        words = re.finditer(rb"[\w ]{0,12}[\x80-\xff][^,;\t\r\n]{0,24}", data[:65536])
        first = b" / ".join(list(dict.fromkeys(word[0].strip() for word in words))[:4])
        self.choices = {
            name: f"{first.decode(name, 'replace')[:50]} ({label})"
            for name, label in ENCODINGS.items()
        }
        """Each encoding, with the file's first accented words as it would show them."""


def decode(data: bytes, encoding: str | None) -> str:
    """Return a text with line feeds. With no encoding, it must be Unicode."""
    try:
        text = TextIOWrapper(
            BytesIO(data), encoding or json.detect_encoding(data)
        ).read()
    except (UnicodeError, LookupError) as error:
        if encoding:
            raise WrongEncodingError(encoding=encoding) from error
        if b"\0" not in data:
            raise EncodingNeededError(data) from error
        text = "\0"
    if "\0" in text:
        raise UnreadableFileError(reason="it is not text, or is damaged")
    return text
