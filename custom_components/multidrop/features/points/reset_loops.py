"""``trim_and_respond``: one step of a loop that resets a setpoint."""

from dataclasses import dataclass
from datetime import timedelta
import math
from typing import Any

from homeassistant.const import STATE_ON
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.target import TargetSelection
from homeassistant.util import dt as dt_util
import probatio

from ...actions.action import Action
from ...actions.deeds import deed
from ...actions.fields import whole
from ...actions.point_ref import PointRef
from ...actions.selection import Selection
from ...capabilities.points.trim_and_respond import (
    CoolingRequests,
    PressureRequests,
    ResetLoop,
    TrimAndRespond,
)
from ...capabilities.points.zone import roles_of
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Device, now
from ...runtime.loaded import running_buses
from .bare_numbers import unit_of_bare
from .holding import hold, right_to_replace
from .override_targets import AimedPoint, point_of
from .overrides import PRIORITY
from .troubles import refusals_told
from .typed_value import in_device_unit

_KINDS = {"duct_pressure": PressureRequests, "supply_air": CoolingRequests}
_NUMBERS = ("first", "lowest", "highest", "trim", "response", "largest_response")
STEPS_MISSED = 3.25
"""After so many steps without a call, the override ends and the loop starts anew."""


@dataclass(slots=True)
class _Running:
    loop: ResetLoop
    unit: str | None
    began: float
    ends: float = math.inf


@singleton(f"{DOMAIN}_reset_loops")
def _loops(hass: HomeAssistant) -> dict[tuple[str, str | None], _Running]:
    return {}


def zone_changed(hass: HomeAssistant, device: Device) -> None:
    """Let the loops time how long a zone has been short."""
    for key, running in list(_loops(hass).items()):
        if now() > running.ends:
            del _loops(hass)[key]
        else:
            running.loop.look(device)


def _zones(call: ServiceCall, own: Device) -> list[Device]:
    if not TargetSelection(call.data["zones"]).has_any_target:
        return []
    covers = Selection(call.hass, call.data["zones"]).covers

    def is_chosen(bus: BusCoordinator, device: Device) -> bool:
        keys = ("", *(row.id.key for row in roles_of(device).values()))
        return any(covers(PointRef(bus, device, key)) for key in keys)

    return [
        device
        for bus in running_buses(call.hass)
        for device in bus.master.devices.values()
        if device is not own and is_chosen(bus, device)
    ]


def _seconds_on(call: ServiceCall, running: _Running) -> float:
    """Return for how long the fan has been proven on."""
    if not call.data.get("fan"):
        return now() - running.began
    fan = call.hass.states.get(call.data["fan"])
    if not (fan and fan.state == STATE_ON):
        return -math.inf
    return (dt_util.utcnow() - fan.last_changed).total_seconds()


async def _step(target: AimedPoint, ref: PointRef, call: ServiceCall) -> None:
    by, data, entity = deed().by, call.data, target.entity
    with refusals_told(by, ref):
        numbers = {name: data[name] for name in _NUMBERS}
        settings = TrimAndRespond(**numbers, ignored=data["ignored"])
        unit = unit_of_bare(entity, by, numbers.values())
        loops, key, kind = (
            _loops(call.hass),
            (ref.unique_id, by.id),
            _KINDS[data["resets"]],
        )
        running = loops.get(key)
        if (
            not running
            or now() > running.ends
            or (running.loop.kind, running.unit) != (kind, unit)
        ):
            running = loops[key] = _Running(ResetLoop(kind), unit, now())
        seconds = STEPS_MISSED * data["step"].total_seconds()
        running.ends = now() + seconds
        running.loop.follow(_zones(call, ref.device))
        is_on = _seconds_on(call, running) >= data["delay"].total_seconds()
        value = in_device_unit(entity, running.loop.step(settings, running=is_on), unit)
        deed().session = seconds
        await hold(target, ref, value, seconds, priority=data["priority"], keep=True)


_FINITE = probatio.All(probatio.Coerce(float), probatio.Range(min=-1e9, max=1e9))
_FIELDS: dict[Any, Any] = {
    probatio.Required("resets"): probatio.In(_KINDS),
    probatio.Required("zones"): cv.TARGET_SERVICE_FIELDS,
    probatio.Optional("fan"): probatio.Any(None, "", [], cv.entity_id),
    **{probatio.Required(name): _FINITE for name in _NUMBERS},
    probatio.Optional("ignored", default=2): probatio.All(whole, probatio.Range(min=0)),
    probatio.Optional("delay", default=600): cv.positive_time_period,
    probatio.Optional("step", default=120): probatio.All(
        cv.time_period, probatio.Range(min=timedelta(seconds=1), max=timedelta(hours=1))
    ),
    probatio.Optional("priority", default=4): PRIORITY,
}

ACTIONS: tuple[Action[Any], ...] = (
    Action(
        name="trim_and_respond",
        fields=_FIELDS,
        subject=point_of,
        run=_step,
        needs=right_to_replace,
        even_if_silent=lambda _: True,
        named_only=True,
    ),
)
