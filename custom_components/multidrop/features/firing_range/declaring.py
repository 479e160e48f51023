"""What the actions on the sensor Drill share."""

from collections.abc import Awaitable, Callable
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action
from ...actions.fields import signed, whole
from ...actions.rights import Right
from ...capabilities.firing_range.drills import LANES
from .entities import DrillSensor
from .run_control import RunControl

LANE_NUMBER = probatio.All(signed, probatio.Range(LANES[0], LANES[-1]))
NUMBERS = probatio.Any(int, str, list, whole)
LANES_FIELD = {probatio.Optional("lanes"): NUMBERS}
ID_FIELD = {probatio.Optional("id"): probatio.All(cv.string, probatio.Length(min=1))}


def range_action(
    name: str,
    run: Callable[[RunControl, ServiceCall], Awaitable[ServiceResponse]],
    fields: dict[Any, Any],
    *,
    raises_targets: bool = False,
    response: SupportsResponse = SupportsResponse.OPTIONAL,
    needs: Right = Right.OPERATE,
    one_range: bool = True,
) -> Action[RunControl]:
    """Return an action on a range, which keeps shooters' names to itself."""
    return Action(
        name=name,
        fields=fields,
        subject=lambda ref: e.runs if (e := ref.entity_as(DrillSensor)) else None,
        run=lambda runs, _, call: run(runs, call),
        even_if_silent=lambda _: not raises_targets,
        one_device=one_range,
        response=response,
        needs=needs,
        private_fields=("shooter", "shooters", "text", "relays", "file"),
    )


def by_lane(field: str) -> Callable[[Any], Any]:
    """Return the check of names by lane, or of the rows that the automation editor makes."""
    rows = probatio.Schema(
        [{probatio.Required("lane"): LANE_NUMBER, probatio.Required(field): cv.string}]
    )

    def check(value: Any) -> Any:
        if not isinstance(value, list):
            return probatio.Schema({LANE_NUMBER: cv.string})(value)
        names = {row["lane"]: row[field] for row in rows(value)}
        if len(names) < len(value):
            raise probatio.Invalid(f"a lane has more than one {field}")
        return names

    return check
