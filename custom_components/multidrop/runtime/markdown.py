"""Text in dialogs, repairs and notifications, which Home Assistant shows as Markdown."""

from collections.abc import Collection, Iterable, Sequence
from itertools import islice
import re

_MARKUP = re.compile(
    r"""[\\`*_\[\]<>&|~#!]
    | @ | :(?=//) | (?<=www)\.  # These would make links.
    | ^[-+](?=[- ]|$)""",
    re.IGNORECASE | re.VERBOSE,
)
_NUMBERED = re.compile(r"^(\d+)([.)] )")


class Markdown(str):
    """Markup that is meant as such, and in which all foreign text is escaped."""

    __slots__ = ()


def plain(text: object) -> Markdown:
    """Return a user's or a device's text so that Markdown shows it as it is."""
    if isinstance(text, Markdown):
        return text
    line = "" if text is None else " ".join(str(text).split())
    return Markdown(_NUMBERED.sub(r"\1\\\2", _MARKUP.sub(r"\\\g<0>", line)))


def bullets(items: Collection[object], most: int | None = None) -> Markdown:
    """Return a list of the first items, which says how many it leaves out."""
    lines = [f"- {plain(item)}" for item in islice(items, most)]
    if len(items) > len(lines):
        lines.append(f"- And {len(items) - len(lines)} more.")
    return Markdown("\n".join(lines))


def table(
    rows: Iterable[Iterable[object]], header: Sequence[object] | None = None
) -> Markdown:
    """Return a table, or nothing if it has no rows. A translation may hold its header."""
    lines = [list(map(plain, row)) for row in rows]
    if lines and header:
        lines[:0] = [list(map(plain, header)), [Markdown("---")] * len(header)]
    return Markdown("\n".join(f"| {' | '.join(line)} |" for line in lines))
