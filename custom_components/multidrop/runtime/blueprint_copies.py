"""Copies of our files in a folder that belongs to the user."""

from collections.abc import Mapping
from hashlib import sha256
import logging
from pathlib import Path

from homeassistant.util.file import WriteError, write_utf8_file

_LOGGER = logging.getLogger(__name__)


def update_copies(
    shipped: Path, folder: Path, installed: Mapping[str, str]
) -> dict[str, str]:
    """Add new files, and replace those that are as we left them. This blocks.

    ``installed`` has the digest of each file as it was last written. It is returned
    brought up to date.
    """
    digests = dict(installed)
    for source in sorted(shipped.glob("*.yaml")):
        copy, content = folder / source.name, source.read_bytes()
        try:
            if _update(copy, content, installed.get(source.name)):
                digests[source.name] = _digest(content)
        except (OSError, WriteError) as error:
            _LOGGER.warning("Cannot install the blueprint %s: %s", copy, error)
    return digests


def _update(copy: Path, content: bytes, written: str | None) -> bool:
    """Return whether the copy now has this content."""
    if copy.is_symlink():
        return False
    found = _digest(copy.read_bytes()) if copy.exists() else None
    if found == _digest(content):
        return True
    # Edited, deleted, or the user's own file of the same name.
    if found != written:
        return False
    copy.parent.mkdir(parents=True, exist_ok=True)
    write_utf8_file(str(copy), content, mode="wb")
    return True


def _digest(content: bytes) -> str:
    return sha256(content).hexdigest()
