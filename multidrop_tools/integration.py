"""Where the integration is, and how to load its core without Home Assistant."""

from pathlib import Path
import sys
from types import ModuleType

_HERE = Path(__file__).resolve().parent
_CARRIED = _HERE / "carried" / "multidrop"

FOLDER = _CARRIED if _CARRIED.is_dir() else _HERE.parent / "custom_components/multidrop"
"""Inside this package in a wheel, and beside it in a checkout."""


def mount() -> None:
    """Make the integration's ``core`` and ``protocols`` importable by their names.

    Its own ``__init__`` imports Home Assistant, so an empty package stands in for
    it. Never call this in a process that runs Home Assistant.
    """
    for name, path in (
        ("custom_components", []),
        ("custom_components.multidrop", [str(FOLDER)]),
    ):
        package = ModuleType(name)
        package.__path__ = path
        sys.modules.setdefault(name, package)
