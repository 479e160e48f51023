"""Text from bytes. A short list cannot give its code page away, so none is guessed."""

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


def is_unicode(data: bytes) -> bool:
    """Return whether a text says its own encoding, or is sound UTF-8."""
    marked = json.detect_encoding(data) != "utf-8"
    return marked or data.decode(errors="replace").encode() == data


def decode(data: bytes, encoding: str | None) -> str:
    """Return a text with line feeds. With no encoding, it is Unicode."""
    if data.startswith(b"%PDF"):
        raise UnreadableFileError(reason="it is a PDF")
    try:
        text = data.decode(encoding or json.detect_encoding(data))
    except (UnicodeError, LookupError) as error:
        if encoding:
            raise WrongEncodingError(encoding=encoding) from error
        raise UnreadableFileError(reason="it is not text, or is damaged") from error
    if "\0" in (text := text.rstrip("\0\x1a").lstrip("\ufeff")):
        raise UnreadableFileError(reason="it is not text")
    return re.sub(r"\r\r?\n?" if "\r\r\n" in text else r"\r\n?", "\n", text)


def samples(data: bytes) -> dict[str, str]:
    """Return the first words with accents as each encoding would show them."""
    words = re.finditer(rb"[\w ]{0,12}[\x80-\xff][^,;\t\r\n]{0,24}", data[: 1 << 16])
    first = b" / ".join(list(dict.fromkeys(word[0].strip() for word in words))[:4])
    return {name: first.decode(name, "replace")[:50] for name in ENCODINGS}
