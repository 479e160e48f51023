"""A fault in words, such as "77 °F for 25 min, setpoint 72, damper 100%"."""

from collections.abc import Mapping, Sequence

from ...points import Role
from ..alarm import Fault
from .motor import TELL_RUNNING
from .progress import DEMAND_DAYS, FULL, Progress
from .rules import DAY, HOUR, MINUTE, POSITIONS, RULES
from .values import Values

_RULES = {rule.kind: rule for rule in RULES}


def behind(
    kind: Fault, progress: Progress, values: Values, delays: Mapping[Role, float]
) -> Sequence[Role]:
    """Return the points that a fault can rest on, the measured one first."""
    if kind is Fault.STUCK_SENSOR:
        return progress.stuck(delays)
    if kind is Fault.FULL_DEMAND:
        return (*POSITIONS, Role.TEMPERATURE)
    if kind is Fault.LOW_AIRFLOW and values.boxes_without_air:
        return TELL_RUNNING
    return (*_RULES[kind].needs, *_RULES[kind].also)


def at_full(share: float) -> str:
    """Return the evidence of full demand."""
    return f"Over {FULL:g}% open for {share:.0%} of the occupied time"


def evidence(
    kind: Fault, progress: Progress, values: Values, delays: Mapping[Role, float]
) -> str | None:
    """Return what shows a fault that has been raised, if its values are known."""
    numbers, lasted = values.numbers, _duration(progress.shown[kind].seconds)

    def amount(role: Role, value: float | None = None) -> str:
        degrees = "°F" if values.fahrenheit else "°C"
        unit = values.airflow_unit if role is Role.AIRFLOW else degrees
        return f"{_short(numbers[role] if value is None else value)} {unit}".strip()

    if kind is Fault.FULL_DEMAND:
        return f"{at_full(progress.full_share)} in {DEMAND_DAYS} days"
    if kind is Fault.STUCK_SENSOR:
        stuck = ((role, progress.still[role]) for role in progress.stuck(delays))
        text = ", ".join(
            f"{role.replace('_', ' ')} at {amount(role, still.value)} "
            f"for {_duration(still.seconds)}"
            for role, still in stuck
        )
        return text[:1].upper() + text[1:]
    if kind is Fault.LOW_AIRFLOW and (count := values.boxes_without_air):
        boxes = "1 occupied box asks" if count == 1 else f"{count} occupied boxes ask"
        return f"Off for {lasted} while {boxes} for air"
    rule = _RULES[kind]
    if not all(role in numbers for role in rule.needs):
        return None
    if kind is Fault.RUN_MISMATCH:
        state, command = (
            ("Running", "off") if numbers[Role.RUN_STATUS] else ("Stopped", "on")
        )
        return f"{state} for {lasted}, commanded {command}"
    measured, *others = (r for r in (*rule.needs, *rule.also) if r in numbers)
    parts = [f"{amount(measured)} for {lasted}"]
    for role in others:
        if role in POSITIONS:
            parts.append(f"{role} {numbers[role]:.0f}%")
        else:
            name = "supply air" if role is Role.SUPPLY_TEMPERATURE else "setpoint"
            parts.append(f"{name} {_short(numbers[role])}")
    return ", ".join([*parts, "fan off"] if kind is Fault.AIRFLOW_OFFSET else parts)


def _short(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"


def _duration(seconds: float) -> str:
    if seconds >= 3 * DAY:
        return f"{seconds // DAY:.0f} days"
    if seconds >= 2 * HOUR:
        return f"{seconds // HOUR:.0f} h"
    return f"{seconds // MINUTE:.0f} min" if seconds >= MINUTE else f"{seconds:.0f} s"
