"""The settings of a target that decide what it scores."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, Final, Self

from ...core import InputError

SENSITIVITIES: Final = range(1, 10)
HITS_TO_KILL: Final = range(1, 11)


class TargetMode(StrEnum):
    """What a target does once it is raised."""

    STAY_DOWN = "stay_down"
    RISE_AGAIN = "rise_again"
    BOB = "bob"
    HOLD = "hold"
    TEST_CYCLE = "test_cycle"


class TargetSettingsError(InputError):
    """A drill asks for what no target can be set to."""

    text = (
        "The target settings are wrong. They may have a mode ({modes}), a sensitivity "
        "from 1 to 9, and hits_to_kill from 1 to 10."
    )


@dataclass(frozen=True, slots=True, kw_only=True)
class TargetSetup:
    """What is None is not asked for, or not known."""

    mode: TargetMode | None = None
    sensitivity: int | None = None
    hits_to_kill: int | None = None

    @classmethod
    def parse(cls, typed: Mapping[str, Any]) -> Self:
        """Return checked settings, or raise an `InputError`."""
        allowed: dict[str, Any] = {
            "mode": list(TargetMode),
            "sensitivity": SENSITIVITIES,
            "hits_to_kill": HITS_TO_KILL,
        }
        try:
            given = {
                key: TargetMode(value) if key == "mode" else float(value)
                for key, value in typed.items()
                if value is not None
            }
            return cls(**{k: allowed[k][allowed[k].index(v)] for k, v in given.items()})
        except (
            AttributeError,
            KeyError,
            OverflowError,
            TypeError,
            ValueError,
        ) as cause:
            raise TargetSettingsError(modes=", ".join(TargetMode)) from cause

    def as_dict(self) -> dict[str, Any]:
        """Return what `parse` reads."""
        values = {
            "mode": self.mode and self.mode.value,
            "sensitivity": self.sensitivity,
            "hits_to_kill": self.hits_to_kill,
        }
        return {key: value for key, value in values.items() if value is not None}

    def is_met_by(self, real: TargetSetup | None) -> bool:
        """Return whether a target is known to have all that this asks for."""
        return self.as_dict().items() <= (real or TargetSetup()).as_dict().items()
