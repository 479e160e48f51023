"""Telling the protocol of someone else's traffic."""

from collections.abc import Iterable

from ..messages import Damaged
from ..plugin import Plugin

FRAMES_OF_A_MASTER = 3
"""Where requests look like replies. Fewer could be left over from an earlier master."""


def best_fit(plugins: Iterable[Plugin], heard: bytes) -> Plugin | None:
    """Return the protocol that reads most of these bytes as a master's traffic."""
    # A reader without a checksum finds frames in anything, so the best fit wins.
    fits = [(_fit(plugin, heard), plugin) for plugin in plugins]
    # A keyboard's port reads two protocols, each of which has a name of its own.
    fit, plugin = max(
        fits, key=lambda pair: (bool(pair[0] and pair[1].addresses), pair[0])
    )
    return plugin if fit else None


def shows_master(plugin: Plugin, heard: bytes) -> bool:
    """Return whether these bytes hold more than a keyboard and its heads would send."""
    return not all(
        isinstance(message, Damaged) or message.from_keyboard or message.unasked
        for message in plugin.dialect.reader().feed(heard)
    )


def _fit(plugin: Plugin, heard: bytes) -> int:
    messages = plugin.dialect.reader().feed(heard)
    sound = [message for message in messages if not isinstance(message, Damaged)]
    size = sum(len(message.raw) for message in sound)
    busy = len(sound) >= FRAMES_OF_A_MASTER or any(m.from_master for m in sound)
    return size if busy and 2 * size >= len(heard) else 0
