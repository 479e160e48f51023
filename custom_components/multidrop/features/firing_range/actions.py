"""The actions that raise and lower targets by hand."""

from collections import defaultdict
from typing import Any, override

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse

from ...actions.action import Action
from ...capabilities.firing_range.target import RAISED, Target
from ...entity import MultidropEntity
from .entities import DrillSensor, LaneSwitch, method
from .feature import runs_of

type Targets = tuple[Target, ...]


class TogetherAction(Action[Targets]):
    """Acts on all the chosen targets of a bus at once."""

    @override
    async def async_resolve(self, call: ServiceCall) -> dict[Targets, MultidropEntity]:
        by_bus: dict[object, dict[Target, MultidropEntity]] = defaultdict(dict)
        for targets, entity in (await super().async_resolve(call)).items():
            for target in targets:
                by_bus[entity.coordinator].setdefault(target, entity)
        return {tuple(some): next(iter(some.values())) for some in by_bus.values()}


def _targets(entity: MultidropEntity) -> Targets | None:
    if isinstance(entity, LaneSwitch):
        return tuple(entity.targets) or None
    return tuple(entity.device.capabilities(Target)) if entity.key == RAISED else None


def _targets_or_range(entity: MultidropEntity) -> Targets | None:
    """The sensor stands for all targets, also those that have no entity of their own."""
    if isinstance(entity, DrillSensor):
        return tuple(entity.control.range.targets) or None
    return _targets(entity)


async def _raise_targets(
    targets: Targets, entity: MultidropEntity, call: ServiceCall
) -> ServiceResponse:
    response = method(await runs_of(entity.coordinator).control.raise_targets(targets))
    if left_out := [target.name for target in targets if not target.in_service]:
        response["out_of_service"] = left_out
    return response


async def _lower_targets(
    targets: Targets, entity: MultidropEntity, call: ServiceCall
) -> None:
    await runs_of(entity.coordinator).control.lower_targets(targets)


ACTIONS: tuple[Action[Any], ...] = (
    TogetherAction(
        name="raise_targets",
        subject=_targets,
        run=_raise_targets,
        # Silent targets are named in its error, and do not hold back the others.
        even_if_silent=lambda _: True,
        response=SupportsResponse.OPTIONAL,
    ),
    TogetherAction(
        name="lower_targets",
        subject=_targets_or_range,
        run=_lower_targets,
        even_if_silent=lambda _: True,
    ),
)
