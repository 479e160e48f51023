"""``accept_alarm`` and ``shelve_alarm``, for the alarms of every protocol."""

from datetime import timedelta
from typing import Any

from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import (
    Action,
    Found,
    NoTargetError,
    UnavailableError,
    WrongTargetError,
)
from ...actions.deeds import deed
from ...actions.fields import optional
from ...actions.point_ref import PointRef, aimed_at
from ...capabilities import AlarmNotActiveError, AlarmStack
from ...capabilities.alarms.alarm import MATRIX
from ...const import DOMAIN
from ...core import InputError
from ..matrix.alarm_actions import (
    MatrixAlarm,
    NoAlarmNamedError,
    alarm_of,
    named_alarms,
)
from .feature import describe, open_alarm, open_alarms, sources_of
from .sensor import KEY

LONGEST_NOTE = 500
LONGEST_SHELVING = timedelta(days=31)
MOST_IDS = 10_000

_FIELDS: dict[Any, Any] = {
    **optional("alarm"),
    probatio.Optional("id"): probatio.All(
        cv.ensure_list, probatio.Length(min=1, max=MOST_IDS), [cv.string]
    ),
    probatio.Optional("note"): probatio.All(
        cv.string, str.strip, probatio.Length(max=LONGEST_NOTE)
    ),
}


class NoOpenAlarmError(InputError):
    """There is nothing to accept or to shelve."""

    text = "{alarm} is not on the alarm list. It may have closed meanwhile."


def _spread(found: Found[PointRef], call: ServiceCall) -> Found[PointRef]:
    """Find the alarms by their ids, since many have no entity, or by their points."""
    alarms: Found[PointRef] = {}
    for alarm_id in call.data.get("id", ()):
        if (ref := PointRef.find(call.hass, alarm_id)) is None:
            raise NoOpenAlarmError(alarm=alarm_id)
        alarms[ref] = ref
    if not found:
        return alarms
    action, on_matrix = f"{DOMAIN}.{call.service}", {}
    for ref in found:
        if alarm := alarm_of(ref):
            on_matrix[alarm] = ref
        elif ref.named and ref.key != KEY:
            if not ref.is_listable:
                raise WrongTargetError(entity=ref.entity_id, action=action)
            alarms[ref] = ref
    for (_, number), ref in named_alarms(on_matrix, call).items():
        own = PointRef(ref.bus, ref.device, "" if number is None else f"alarm_{number}")
        alarms[own] = own
    if "alarm" in call.data and not alarms:
        raise NoTargetError(action=action)
    # A device, a bus or an area stands for its open alarms.
    covers = aimed_at(call.hass, call.data)
    for ref, listed in () if "alarm" in call.data else open_alarms(call.hass):
        if listed.kind != MATRIX and covers(ref):
            alarms.setdefault(ref, ref)
    return alarms


def _name(ref: PointRef) -> str:
    alarm = open_alarm(ref)
    names = (
        ref.device.name,
        (describe(ref, alarm) if alarm else ref.describe())["name"],
    )
    return " ".join(dict.fromkeys(names))


async def _accept(ref: PointRef, _: PointRef, call: ServiceCall) -> None:
    by, alarm = deed().by, open_alarm(ref)
    stack, number = ref.device.capability(AlarmStack), ref.key.removeprefix("alarm_")
    if not ref.key:
        raise NoAlarmNamedError
    # The matrix is asked even for one that is not listed: it may have come just now.
    if stack and number.isdecimal() and (alarm is None or alarm.active):
        await _accept_on_matrix(ref, MatrixAlarm(stack, int(number)))
    elif alarm is None:
        raise NoOpenAlarmError(alarm=_name(ref))
    if open_alarm(ref):
        sources_of(ref).alarms.accept(ref.key, by.name, call.data.get("note"))


async def _accept_on_matrix(ref: PointRef, alarm: MatrixAlarm) -> None:
    if not ref.device.available:
        ref.bus.master.bus.gate.check()
        raise UnavailableError
    accepting = sources_of(ref).accepting
    accepting.add(ref.key)
    try:
        await alarm.run(lambda s, n, wire: s.accept(wire, n), "accepted", ref)
    except AlarmNotActiveError:
        if not open_alarm(ref):
            raise
    finally:
        accepting.discard(ref.key)


async def _shelve(ref: PointRef, _: PointRef, call: ServiceCall) -> None:
    by = deed().by
    if not ref.key:
        raise NoAlarmNamedError
    if not open_alarm(ref):
        raise NoOpenAlarmError(alarm=_name(ref))
    alarms = sources_of(ref).alarms
    if seconds := call.data["duration"].total_seconds():
        alarms.shelve(ref.key, seconds, by.name, call.data.get("note"))
    else:
        alarms.unshelve(ref.key)


ACTIONS: tuple[Action[Any], ...] = (
    Action(
        name="accept_alarm",
        fields=_FIELDS,
        subject=lambda ref: ref,
        spread=_spread,
        instead_of_target="id",
        run=_accept,
        even_if_silent=lambda _: True,
    ),
    Action(
        name="shelve_alarm",
        fields={
            **_FIELDS,
            probatio.Required("duration"): probatio.All(
                cv.positive_time_period, probatio.Range(max=LONGEST_SHELVING)
            ),
        },
        subject=lambda ref: ref,
        spread=_spread,
        instead_of_target="id",
        run=_shelve,
        even_if_silent=lambda _: True,
    ),
)
