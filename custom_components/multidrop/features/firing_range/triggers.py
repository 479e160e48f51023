"""The triggers of hits, kills and finished drills."""

from types import MappingProxyType
from typing import override

from homeassistant.const import CONF_NAME
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.event_trigger import EventTrigger
from ...capabilities.firing_range.events import HIT, KILL, DrillFinished, Shot
from ...capabilities.firing_range.scores import Outcome
from ...core import Event, folded
from .declaring import LANE_NUMBER


class HitTrigger(EventTrigger):
    """Fires once for each hit."""

    event_type = HIT
    fields = MappingProxyType({probatio.Optional("lane"): LANE_NUMBER})

    @override
    def matches(self, event: Event) -> bool:
        shot = Shot.of(event)
        return shot is not None and self.options.get("lane") in (None, shot.lane)


class KillTrigger(HitTrigger):
    """Fires once for each kill."""

    event_type = KILL


class DrillFinishedTrigger(EventTrigger):
    """Fires when a run has gone to its end, or if asked, however it has ended."""

    event_type = DrillFinished.EVENT
    fields = MappingProxyType(
        {
            probatio.Optional(CONF_NAME): cv.string,
            probatio.Optional("ended_early", default=False): cv.boolean,
        }
    )

    @override
    def matches(self, event: Event) -> bool:
        run, options = DrillFinished.of(event), self.options
        return (
            run is not None
            and folded(options.get(CONF_NAME, run.drill)) == folded(run.drill)
            and (run.status == Outcome.COMPLETED or options["ended_early"])
        )
