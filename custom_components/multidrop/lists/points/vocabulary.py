"""What a list may name on a bus, and finding those words in its cells."""

from functools import lru_cache
import re

from ...capabilities import PointList, squeezed
from ...core import parse_whole

_REFERENCE = re.compile(r"([^\W\d]\D{0,30})([0-9]{1,9})?")


class Vocabulary:
    """What the devices that a list is read for can have."""

    def __init__(self, addresses: range, *lists: PointList | type[PointList]) -> None:
        """Take the lists of a bus's devices, which all have one protocol."""
        self.addresses = addresses
        self.names_only = all(each.names_only for each in lists)
        self.list_format = lists[0].list_format
        types = {kind: n for each in lists for kind, n in each.types.items()}
        self.types = {k: types[k] for k in self.list_format.types if k in types} | types
        # Three letters stand for a longer type, as "Cam" does.
        self._words = {kind[:3]: kind for kind in reversed(list(self.types))} | {
            squeezed(word): kind
            for kind in self.types
            for word in (kind, *self.list_format.type_of(kind).spellings)
        }

    def reference(self, text: str) -> tuple[str, int | None] | None:
        """Return the type that a cell names, and the number if it follows the type."""
        word, number = _split(text)
        return (self._words[word], number) if word in self._words else None


@lru_cache(maxsize=4096)
def _split(text: str) -> tuple[str, int | None]:
    match = _REFERENCE.fullmatch(text)
    return (squeezed(match[1]), parse_whole(match[2])) if match else ("", None)
