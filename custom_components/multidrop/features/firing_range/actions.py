"""The actions that raise and lower targets by hand."""

from collections import defaultdict
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse

from ...actions.action import Action, Found
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities.firing_range.target import RAISED, Target
from .entities import DrillSensor, LaneSwitch, method
from .feature import runs_of

type Targets = tuple[Target, ...]


def _together(found: Found[Targets], _: ServiceCall) -> Found[Targets]:
    """Act on all the chosen targets of a bus at once."""
    by_bus: dict[object, dict[Target, PointRef]] = defaultdict(dict)
    for targets, ref in found.items():
        for target in targets:
            by_bus[ref.bus].setdefault(target, ref)
    return {tuple(some): next(iter(some.values())) for some in by_bus.values()}


def _targets(ref: PointRef) -> Targets | None:
    if lane := ref.entity_as(LaneSwitch):
        return tuple(lane.targets) or None
    return tuple(ref.device.capabilities(Target)) if ref.key == RAISED else None


def _targets_or_range(ref: PointRef) -> Targets | None:
    """The sensor stands for all targets, also those that have no entity of their own."""
    if sensor := ref.entity_as(DrillSensor):
        return tuple(sensor.control.range.targets) or None
    return _targets(ref)


async def _raise_targets(
    targets: Targets, ref: PointRef, call: ServiceCall
) -> ServiceResponse:
    response = method(await runs_of(ref.bus).control.raise_targets(targets))
    if left_out := [target.name for target in targets if not target.in_service]:
        response["out_of_service"] = left_out
    return response


async def _lower_targets(targets: Targets, ref: PointRef, call: ServiceCall) -> None:
    await runs_of(ref.bus).control.lower_targets(targets)


ACTIONS: tuple[Action[Any], ...] = (
    Action(
        name="raise_targets",
        subject=_targets,
        spread=_together,
        run=_raise_targets,
        # Silent targets are named in its error, and do not hold back the others.
        even_if_silent=lambda _: True,
        response=SupportsResponse.OPTIONAL,
    ),
    Action(
        name="lower_targets",
        subject=_targets_or_range,
        spread=_together,
        run=_lower_targets,
        needs=Right.STOP,
        even_if_silent=lambda _: True,
    ),
)
