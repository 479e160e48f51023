"""Where the integration is."""

from pathlib import Path

_HERE = Path(__file__).resolve().parent
_CARRIED = _HERE / "carried" / "multidrop"

FOLDER = _CARRIED if _CARRIED.is_dir() else _HERE.parent / "custom_components/multidrop"
"""Inside this package in a wheel, and beside it in a checkout."""
