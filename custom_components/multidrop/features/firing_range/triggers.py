"""The triggers of hits and kills."""

from types import MappingProxyType
from typing import override

import probatio

from ...actions.event_trigger import EventTrigger
from ...capabilities.firing_range.target import HIT, KILL
from ...core import Event
from .drill_actions import LANE_NUMBER


class HitTrigger(EventTrigger):
    """Fires once for each hit."""

    event_type = HIT
    fields = MappingProxyType({probatio.Optional("lane"): LANE_NUMBER})

    @override
    def matches(self, event: Event) -> bool:
        return self.options.get("lane") in (None, event.data.get("lane"))


class KillTrigger(HitTrigger):
    """Fires once for each kill."""

    event_type = KILL
