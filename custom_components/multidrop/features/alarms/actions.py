"""Accepting and shelving the alarms of every protocol, and turning a rule off."""

import asyncio
from dataclasses import replace
from datetime import timedelta
from typing import Any

from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.singleton import singleton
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
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...actions.selection import Selection
from ...capabilities import AlarmNotActiveError, AlarmStack
from ...capabilities.alarms.alarm import MATRIX, Alarm, Fault
from ...capabilities.alarms.faults.watch import RULES_OFF, FaultWatch
from ...const import DOMAIN
from ...core import InputError
from ..matrix.alarm_actions import (
    MatrixAlarm,
    NoAlarmNamedError,
    alarm_of,
    named_alarms,
)
from .feature import (
    AlarmsFeature,
    describe,
    listed_ref,
    open_alarm,
    open_alarms,
    sources_of,
)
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
        ref = listed_ref(ref)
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
            # It also stands for the faults that it shows, which are added below.
            faults = (
                listed_ref(replace(ref, key=kind.value, via=None)) for kind in Fault
            )
            if open_alarm(ref) or not any(f.via == ref.entity_id for f in faults):
                alarms[ref] = ref
    for (_, number), ref in named_alarms(on_matrix, call).items():
        own = PointRef(ref.bus, ref.device, "" if number is None else f"alarm_{number}")
        alarms[own] = own
    if "alarm" in call.data and not alarms:
        raise NoTargetError(action=action)
    # A device, a bus or an area stands for its open alarms.
    covers = Selection(call.hass, call.data).covers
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


@singleton(f"{DOMAIN}_alarm_turns")
def _turns(_: HomeAssistant) -> asyncio.Lock:
    return asyncio.Lock()


async def _own_turn(hass: HomeAssistant) -> None:
    """Give each of a thousand alarms a pass of the event loop, so that no stop waits."""
    async with _turns(hass):
        await asyncio.sleep(0)


def _describe_deed(alarm: Alarm, call: ServiceCall) -> None:
    """Say in the audit trail which alarm it was. Accepting twice is no entry."""
    deed().note(old=alarm.kind)
    if alarm.accepted and not call.data.keys() & {"note", "duration"}:
        deed().skip()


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
    await _own_turn(call.hass)
    if alarm := open_alarm(ref):
        _describe_deed(alarm, call)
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
    await _own_turn(call.hass)
    if (alarm := open_alarm(ref)) is None:
        raise NoOpenAlarmError(alarm=_name(ref))
    _describe_deed(alarm, call)
    alarms = sources_of(ref).alarms
    if seconds := call.data["duration"].total_seconds():
        alarms.shelve(ref.key, seconds, by.name, call.data.get("note"))
    else:
        alarms.unshelve(ref.key)


def _with_rules(ref: PointRef) -> FaultWatch | None:
    return ref.bus.feature(AlarmsFeature).faults.watches.get(ref.device)


async def _set_rule(watch: FaultWatch, _: PointRef, call: ServiceCall) -> None:
    before = RULES_OFF.get(watch.device)
    async with watch.device.all_or_nothing():
        for kind in call.data["kind"]:
            watch.turn(Fault(kind), on=call.data["enabled"])
    after = RULES_OFF.get(watch.device)
    deed().note(old={"off": sorted(before)}, new={"off": sorted(after)})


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
    Action(
        name="set_fault_rule",
        fields={
            probatio.Required("kind"): probatio.All(
                cv.ensure_list, [probatio.In([kind.value for kind in Fault])]
            ),
            probatio.Required("enabled"): cv.boolean,
        },
        subject=_with_rules,
        run=_set_rule,
        needs=Right.SUPERVISE,
        even_if_silent=lambda _: True,
    ),
)
