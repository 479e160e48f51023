"""``accept_alarm`` and ``shelve_alarm``, for the alarms of every protocol."""

from dataclasses import dataclass, replace
from datetime import timedelta
from typing import Any, override

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.target import TargetSelection
import probatio

from ...actions.action import Action, NoTargetError, UnavailableError, WrongTargetError
from ...actions.fields import optional
from ...actions.permissions import async_select
from ...actions.point_ref import PointRef, aimed_at, may
from ...capabilities import AlarmNotActiveError, AlarmStack
from ...capabilities.alarms.alarm import MATRIX
from ...const import DOMAIN
from ...core import InputError
from ...entity import MultidropEntity, PointEntity
from ..matrix.alarm_actions import MatrixAlarm, NoAlarmNamedError, async_named
from ..points.callers import async_caller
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


def _subject(entity: MultidropEntity) -> PointRef | None:
    """Any other entity than a point stands for its device or its bus, with no key."""
    whole = PointRef(entity.coordinator, entity.device, "")
    if isinstance(entity, PointEntity) and not entity.device.capability(AlarmStack):
        point = replace(whole, key=entity.point.reading_key)
        return point if point.is_listable else whole
    return whole


@dataclass(frozen=True, kw_only=True)
class _ListAction(Action[PointRef]):
    """Takes ids in place of a target, since many alarms have no entity."""

    @callback
    @override
    def async_register(self, hass: HomeAssistant) -> None:
        schema = probatio.All(
            probatio.Schema({**cv.ENTITY_SERVICE_FIELDS, **self.fields}),
            cv.has_at_least_one_key("id", *map(str, cv.ENTITY_SERVICE_FIELDS)),
        )
        hass.services.async_register(DOMAIN, self.name, self._async_handle, schema)

    @override
    async def async_resolve(self, call: ServiceCall) -> dict[PointRef, MultidropEntity]:
        selection, subjects = await async_select(call), {}
        action = f"{DOMAIN}.{self.name}"
        for alarm_id in call.data.get("id", ()):
            if (ref := PointRef.find(call.hass, alarm_id)) is None:
                raise NoOpenAlarmError(alarm=alarm_id)
            if not may(selection.user, POLICY_CONTROL, ref):
                raise Unauthorized(call.context)
            subjects[ref] = ref.as_subject(_name(ref))
        if subjects and not TargetSelection(call.data).has_any_target:
            return subjects
        for ref, entity in (await super().async_resolve(call)).items():
            if stack := ref.device.capability(AlarmStack):
                named = await async_named(MatrixAlarm(stack, None), entity, call)
                for (_, number), sensor in named.items():
                    key = "" if number is None else f"alarm_{number}"
                    subjects[PointRef(ref.bus, ref.device, key)] = sensor
            elif entity.entity_id in selection.named and entity.key != KEY:
                if not ref.key:
                    raise WrongTargetError(entity=entity.entity_id, action=action)
                subjects[ref] = entity
        if "alarm" in call.data and not subjects:
            raise NoTargetError(action=action)
        # A device, a bus or an area stands for its open alarms.
        covers = aimed_at(call.hass, call.data)
        for ref, alarm in () if "alarm" in call.data else open_alarms(call.hass):
            if alarm.kind != MATRIX and ref not in subjects and covers(ref):
                if not may(selection.user, POLICY_CONTROL, ref):
                    raise Unauthorized(call.context)
                subjects[ref] = ref.as_subject(_name(ref))
        return subjects


def _name(ref: PointRef) -> str:
    alarm = open_alarm(ref)
    names = (
        ref.device.name,
        (describe(ref, alarm) if alarm else ref.describe())["name"],
    )
    return " ".join(dict.fromkeys(names))


async def _accept(ref: PointRef, entity: MultidropEntity, call: ServiceCall) -> None:
    by, alarm = await async_caller(call.hass, call.context), open_alarm(ref)
    stack, number = ref.device.capability(AlarmStack), ref.key.removeprefix("alarm_")
    if not ref.key:
        raise NoAlarmNamedError
    # The matrix is asked even for one that is not listed: it may have come just now.
    if stack and number.isdecimal() and (alarm is None or alarm.active):
        await _accept_on_matrix(ref, MatrixAlarm(stack, int(number)), entity, call)
    elif alarm is None:
        raise NoOpenAlarmError(alarm=_name(ref))
    if open_alarm(ref):
        sources_of(ref).alarms.accept(ref.key, by.name, call.data.get("note"))


async def _accept_on_matrix(
    ref: PointRef, alarm: MatrixAlarm, entity: MultidropEntity, call: ServiceCall
) -> None:
    if not ref.device.available:
        ref.bus.master.bus.gate.check()
        raise UnavailableError
    accepting = sources_of(ref).accepting
    accepting.add(ref.key)
    try:
        await alarm.run(lambda s, n, wire: s.accept(wire, n), "accepted", entity, call)
    except AlarmNotActiveError:
        if not open_alarm(ref):
            raise
    finally:
        accepting.discard(ref.key)


async def _shelve(ref: PointRef, _: MultidropEntity, call: ServiceCall) -> None:
    by = await async_caller(call.hass, call.context)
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
    _ListAction(
        name="accept_alarm",
        fields=_FIELDS,
        subject=_subject,
        run=_accept,
        even_if_silent=lambda _: True,
    ),
    _ListAction(
        name="shelve_alarm",
        fields={
            **_FIELDS,
            probatio.Required("duration"): probatio.All(
                cv.positive_time_period, probatio.Range(max=LONGEST_SHELVING)
            ),
        },
        subject=_subject,
        run=_shelve,
        even_if_silent=lambda _: True,
    ),
)
