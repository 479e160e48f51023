"""The trigger for a silence that lasts."""

import asyncio
from collections.abc import Iterable
from datetime import timedelta
from types import MappingProxyType
from typing import Any, cast, override

from homeassistant.const import CONF_FOR
from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.trigger import (
    TriggerActionRunner,
    TriggerNotTriggeredReporter,
)
import probatio

from ...actions.event_trigger import EventTrigger
from ...actions.point_ref import PointRef
from ...actions.selection import Selection


class SilenceTrigger(EventTrigger):
    """Fires once for each silence, unless it ends before ``for`` is up."""

    event_type = "silence"
    fields = MappingProxyType({probatio.Optional(CONF_FOR): cv.positive_time_period})

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        seconds = self.options.get(CONF_FOR, timedelta()).total_seconds()
        timers: dict[str, asyncio.TimerHandle] = {}

        @callback
        def changed(variables: dict[str, Any], description: str) -> None:
            device_id = variables["device_id"]
            if timer := timers.pop(device_id, None):
                timer.cancel()
            if variables.pop("silent"):
                timers[device_id] = self._hass.loop.call_later(
                    seconds, run_action, variables, description
                )

        detach = await super().async_attach_runner(cast(TriggerActionRunner, changed))

        @callback
        def remove() -> None:
            detach()
            for timer in timers.values():
                timer.cancel()

        return remove

    @override
    def _is_among(
        self, chosen: Selection, device: PointRef, entity_ids: Iterable[str | None]
    ) -> bool:
        """The editor offers entities too, and each stands for its device."""
        own = er.async_entries_for_device(er.async_get(self._hass), device.device_id)
        return super()._is_among(chosen, device, entity_ids) or any(
            entry.entity_id in chosen.named for entry in own
        )
