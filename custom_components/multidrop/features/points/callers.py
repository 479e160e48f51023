"""Who or what gave a command: a user, an automation or a script, by name."""

from collections import OrderedDict
from typing import Any

from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.util.hass_dict import HassKey

from ...actions.permissions import async_user
from ...capabilities import Caller
from ...const import DOMAIN

RUNS_KEPT = 1024
_RUNS: HassKey[OrderedDict[str, Caller]] = HassKey(f"{DOMAIN}_runs_by_context")


@callback
def async_register(hass: HomeAssistant) -> None:
    """Note the runs of automations and scripts, since a context has no name."""
    runs = hass.data[_RUNS] = OrderedDict()

    @callback
    def started(event: Event[Any]) -> None:
        # A script that an automation calls shares its context.
        entity_id = event.data.get(ATTR_ENTITY_ID, "")
        state = hass.states.get(entity_id)
        caller = Caller(state.name, entity_id) if state else Caller()
        runs.setdefault(event.context.id, caller)
        if len(runs) > RUNS_KEPT:
            runs.popitem(last=False)

    for event_type in ("automation_triggered", "script_started"):
        hass.bus.async_listen(event_type, started)


async def async_caller(hass: HomeAssistant, context: Context | None) -> Caller:
    """Return whoever is calling."""
    if (user := await async_user(hass, context)) and user.name:
        return Caller(user.name, user.id)
    return hass.data[_RUNS].get(context.id if context else "", Caller())
