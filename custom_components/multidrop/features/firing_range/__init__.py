"""A range of pop-up targets: lanes, drills, scores and the cease fire."""

from homeassistant.components import websocket_api
from homeassistant.core import HomeAssistant, callback

from . import actions, drill_actions, record_actions, run_actions, view
from .cease_fire import cease_fires
from .triggers import DrillFinishedTrigger, HitTrigger, KillTrigger

ACTIONS = (
    *actions.ACTIONS,
    *run_actions.ACTIONS,
    *drill_actions.ACTIONS,
    *record_actions.ACTIONS,
)
TRIGGERS = {
    "hit": HitTrigger,
    "kill": KillTrigger,
    "drill_finished": DrillFinishedTrigger,
}


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register what exists once for all ranges."""
    cease_fires(hass)
    websocket_api.async_register_command(hass, view.subscribe)
