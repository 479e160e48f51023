"""The types of point that a list may name, and how people write them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
import re

from ..sheet import squeezed

BINARY = frozenset({"bi", "bo"})
WHOLE = frozenset({"adi", "bd"})
INTERNAL = WHOLE | {"adf"}

_SPELLINGS = {
    "ai": "analoginput analogueinput analogin anainput",
    "ao": "analogoutput analogueoutput analogout anaoutput",
    "bi": "binaryinput binaryin di digitalinput diginput",
    "bo": "binaryoutput binaryout do digitaloutput digoutput",
    "adf": "float floatreg internalfloat analogdatafloat",
    "adi": "integer int internalinteger analogdatainteger",
    "bd": "byte db internalbyte binarydata",
    "camera": "cam",
    "monitor": "mon",
}
_TYPES = {word: kind for kind, words in _SPELLINGS.items() for word in words.split()}
_REFERENCE = re.compile(r"([^\W\d]\D{0,30})([0-9]{1,9})?")
_BLANKS = frozenset({"", "-", "--", "---", "\u2013", "\u2014", "n/a"})


@dataclass(frozen=True, slots=True)
class Vocabulary:
    """What the devices that a list is read for can have."""

    types: Mapping[str, range]
    addresses: range
    names_only: bool = False

    def reference(self, text: str) -> tuple[str, int | None] | None:
        """Return the type in a cell such as ``AI`` or ``AI-3``, and any number."""
        if parts := _split(text):
            word, number = parts
            for kind in (word, _TYPES.get(word)):
                if kind is not None and (found := self._type(kind)):
                    return found, number
        return None

    def _type(self, word: str) -> str | None:
        if word in self.types:
            return word
        return next((t for t in self.types if t.replace("_", "") == word), None)


N2 = Vocabulary(
    dict.fromkeys(("ai", "ao", "bi", "bo", "adf", "adi", "bd"), range(1, 257)),
    range(1, 256),
)
"""For a list that is read with no bus at hand."""


@lru_cache(maxsize=4096)
def _split(text: str) -> tuple[str, int | None] | None:
    if match := _REFERENCE.fullmatch(text):
        return squeezed(match[1]), int(match[2]) if match[2] else None
    return None


def filled(text: str) -> str:
    """Return a cell's text, or nothing for a dash or the like."""
    return "" if text.casefold() in _BLANKS else text
