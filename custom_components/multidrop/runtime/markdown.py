"""Text in dialogs and repairs, which Home Assistant shows as Markdown."""

import re

_MARKUP = re.compile(r"[\\`*_\[\]<>&|~#!]|@|:(?=//)|(?<=www)\.", re.IGNORECASE)


def plain(text: str) -> str:
    """Return a user's or a device's text so that Markdown shows it as it is."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))
