"""The settings that a target should have. Every write carries all of them."""

from dataclasses import dataclass, replace
import logging

from ...core import Device, Record
from .frames import Controls
from .tables import DEFAULTS, NO_MODE, VALID

_LOGGER = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class _Stored:
    controls: Controls = DEFAULTS
    active_mode: int = NO_MODE
    pending: bool = False
    lost: bool = False


_SETTINGS = Record[_Stored | None]("settings", None)


class TargetSettings:
    """Follows what the target reports, but outlives its loss of power."""

    def __init__(self, device: Device) -> None:
        """Start from what was stored."""
        self._device = device
        self.known = _SETTINGS.get(device) is not None
        """Whether the target was ever read or written."""
        stored = _SETTINGS.get(device) or _Stored()
        self.controls, self.active_mode = stored.controls, stored.active_mode
        self.pending = stored.pending
        """A new mode waits for a Down or the end of the sequence (section 2.1)."""
        self.lost = stored.lost
        self.held: dict[str, int] = {}
        """Those that the target is known to have."""

    def read(self, reported: Controls, *, overwritten: bool) -> None:
        """Take a poll. ``overwritten``: it may show a broadcast meant for others."""
        if reported.mode != NO_MODE:
            self.lost = False
        elif self.active_mode != NO_MODE:
            self.lost, self.pending = True, False
            _LOGGER.warning(
                "%s has lost its settings, probably with its power. They are sent "
                "again with the next command",
                self._device.name,
            )
        self.active_mode = reported.mode
        self.pending &= reported.mode != self.controls.mode
        self.held = _valid(reported)
        if self.pending:
            self.held["mode"] = self.controls.mode
        if not (self.known and (self.lost or overwritten)):
            self.controls = replace(self.controls, **self.held)
        self._store()

    def written(self, controls: Controls) -> None:
        """Take what the target has confirmed."""
        self.held = _valid(controls)
        self.controls = replace(self.controls, levels=controls.levels, **self.held)
        self.pending, self.lost = self.controls.mode != self.active_mode, False
        self._store()

    def _store(self) -> None:
        self.known = True
        stored = _Stored(self.controls, self.active_mode, self.pending, self.lost)
        _SETTINGS.set(self._device, stored)


def _valid(controls: Controls) -> dict[str, int]:
    values = {name: getattr(controls, name) for name in VALID}
    return {name: value for name, value in values.items() if value in VALID[name]}
