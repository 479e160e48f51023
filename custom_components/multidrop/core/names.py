"""Names that users type: of devices, presets, patrols, drills, lanes and shooters."""

from collections.abc import Iterable
from typing import Final
import unicodedata

from .errors import InputError

LONGEST_NAME: Final = 100
_QUOTED = 30


class EmptyNameError(InputError):
    """A name is needed."""

    text = "The name is empty. Type one."


class OverlongNameError(InputError):
    """A name would fit no screen."""

    text = 'A name may have {longest} characters, and "{start}" has {length}.'


class NameInUseError(InputError):
    """Two things could not be told apart."""

    text = 'The name "{name}" is in use already. Choose another.'


def one_line(text: object) -> str:
    """Return text with single spaces, and none at its ends."""
    return " ".join(str(text).split())


def folded(name: object) -> str:
    """Return what is equal for two ways to type one name."""
    return unicodedata.normalize("NFC", one_line(name).casefold())


def checked_name(
    text: object,
    *,
    longest: int = LONGEST_NAME,
    may_be_empty: bool = False,
    taken: Iterable[str] = (),
) -> str:
    """Return a name as it is kept, or raise an `InputError`."""
    name = one_line(text)
    if not (name or may_be_empty):
        raise EmptyNameError
    if len(name) > longest:
        start = f"{name[:_QUOTED]}…"
        raise OverlongNameError(longest=longest, start=start, length=len(name))
    if name and folded(name) in map(folded, taken):
        raise NameInUseError(name=name)
    return name
