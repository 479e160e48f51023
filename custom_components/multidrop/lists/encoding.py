"""Text from bytes whose encoding nobody noted."""

import codecs
import re

from .lines import UnreadableFileError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS = (
    (b"\xd0\xcf\x11\xe0", "it is an old Excel workbook, or has a password"),
    (b"%PDF", "it is a PDF"),
)
# A list has too few accents for a statistical guess, but these give a code page away.
_CLUES = (
    (re.compile(rb"[\xe0-\xff]{4}"), "cp1251"),
    (re.compile(rb"\xb0 ?[CF]\b"), "cp1252"),
    (re.compile(rb"(?<![A-Za-z])\xf8 ?[CF]\b|[a-z][\x81\x82\x84][a-z]"), "cp850"),
    (re.compile(rb"\xa1 ?[CF]\b|[a-z][\x8a\x8e\x9f][a-z]"), "mac_roman"),
)
_SAMPLE = 1 << 18


def decode(data: bytes) -> str:
    """Return the text of a file, with line feeds, or raise if it is not text."""
    for start, reason in _OTHER_FORMATS:
        if data.startswith(start):
            raise UnreadableFileError(reason=reason)
    text = _decode(data).rstrip("\0\x1a").lstrip("\ufeff")
    if "\0" in text:
        raise UnreadableFileError(reason="it is not text")
    return re.sub(r"\r\r?\n?" if "\r\r\n" in text else r"\r\n?", "\n", text)


def _decode(data: bytes) -> str:
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide)
        except UnicodeDecodeError as error:
            raise UnreadableFileError(reason="its text is damaged") from error
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        data = data.removeprefix(codecs.BOM_UTF8)
    clues = (name for clue, name in _CLUES if clue.search(data, 0, _SAMPLE))
    code_page = next(clues, "cp1252")
    return "".join(_decode_line(line, code_page) for line in data.splitlines(True))


def _decode_line(line: bytes, code_page: str) -> str:
    """Decode by lines, since rows get pasted from one file into another."""
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode(code_page, "replace")


def _wide_encoding(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:200]
    for zeros, others, name in ((1, 0, "utf-16-le"), (0, 1, "utf-16-be")):
        if head[zeros::2].count(0) > len(head) / 4 and 0 not in head[others::2]:
            return name
    return None
