"""Recording a head's own patterns. That erases one, so it is no button."""

from collections.abc import Awaitable, Callable

from homeassistant.core import ServiceCall
import probatio

from ...actions.action import Action, of_entity
from ...actions.fields import signed
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities.heads.patterns import Patterns
from ...core import Wire, check_range

ATTR_PATTERN = "pattern"


def _action(
    name: str, step: Callable[[Patterns], Callable[[Wire, int], Awaitable[None]]]
) -> Action[Patterns]:
    async def run(patterns: Patterns, _: PointRef, call: ServiceCall) -> None:
        numbers = patterns.numbers
        number = call.data.get(ATTR_PATTERN, numbers[0])
        check_range(ATTR_PATTERN, number, numbers[0], numbers[-1])
        await patterns.device.command(lambda wire: step(patterns)(wire, number))

    return Action(
        name=name,
        fields={probatio.Optional(ATTR_PATTERN): signed},
        subject=of_entity(Patterns),
        run=run,
        needs=Right.ADMIN,
        one_device=True,
    )


ACTIONS = (
    _action("start_pattern_recording", lambda head: head.start_recording),
    _action("stop_pattern_recording", lambda head: head.stop_recording),
)
