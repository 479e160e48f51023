"""Beginning and ending an override for a caller: its value, its entry, its repairs."""

from datetime import timedelta
import math
import time

from homeassistant.core import ServiceCall

from ...actions.actors import Actor, Kind
from ...actions.deeds import deed
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities import Caller, Override, Overrides
from ...core import Value
from ...entity import PointEntity
from .bare_numbers import unit_given, unit_of_bare
from .override_targets import AimedPoint
from .troubles import show_clash
from .typed_value import in_device_unit, quantity
from .units import in_words

BRIDGE = 60.0
"""A schedule's override outlasts its block by so long, so that the next one joins it."""


def caller(by: Actor) -> Caller:
    """Return an actor as an override names it."""
    return Caller(by.name, by.id)


def device_value(
    entity: PointEntity,
    value: Value,
    by: Actor,
    *,
    unit: str | None = None,
    point_unit: str | None = None,
) -> Value:
    """Return a value in the device's unit. A state's text is left for the device."""
    if (given := quantity(entity, value)) is None:
        return value
    if unit := given.unit or unit:
        unit_given(entity, by)
    else:
        unit = unit_of_bare(entity, by, [given.number])
    return in_device_unit(entity, given.number, unit, point_unit)


def right_over(overrides: list[Override], call: ServiceCall) -> Right:
    """Return what it takes to end these. Another's with a priority is set-up."""
    own = call.context.user_id
    ranked = (o for o in overrides if o.priority and not o.ending)
    return Right.OPERATE if all(o.is_of(own) for o in ranked) else Right.SUPERVISE


def at_priority(target: AimedPoint, priority: int | None) -> list[Override]:
    """Return a point's overrides of one rank."""
    listed = target.overrides.of(target.key) if target.key else []
    return [o for o in listed if o.priority == priority]


def right_to_replace(target: AimedPoint, call: ServiceCall) -> Right:
    """Return what it takes to override a point at the priority of a call."""
    return right_over(at_priority(target, call.data.get("priority")), call)


def shown_now(overrides: Overrides, ref: PointRef) -> str | None:
    """Return in words what a point is at."""
    reading = overrides.device.reading(ref.key)
    text = (reading.attributes or {}).get("text")
    return in_words(ref, reading.value, text if isinstance(text, str) else None)


async def hold(
    target: AimedPoint,
    ref: PointRef,
    value: Value,
    seconds: float | None,
    *,
    priority: int | None,
    keep: bool,
) -> None:
    """Override a point, as the running deed. A renewal that changes nothing is none."""
    overrides, key, by = target.overrides, target.checked_key(), deed().by

    def at_rank() -> Override | None:
        return next((o for o in at_priority(target, priority) if not o.ending), None)

    def note(words: str | None) -> None:
        terms = {
            "duration": seconds and str(timedelta(seconds=round(seconds))),
            "priority": priority,
            "keep": keep,
        }
        given = {name: term for name, term in terms.items() if term}
        deed().note(new={"value": words, **given} if given else words)

    before = at_rank()
    deed().note(what="override", old=shown_now(overrides, ref))
    note(in_words(ref, value))
    # One that is about to end is handing over, at the end of its block.
    lasts = before and (before.until or math.inf) > time.time() + 2 * BRIDGE
    if before and lasts and priority and not before.is_of(by.id):
        show_clash(by, ref, before)
    await overrides.apply(
        key, value, seconds, priority=priority, keep=keep, by=caller(by)
    )
    if after := at_rank():
        note(in_words(ref, after.value, after.text))
        same = before and (before.by, before.value, before.in_force) == (
            after.by,
            after.value,
            after.in_force,
        )
        # A person who gives an override another time has changed it.
        if (
            before
            and same
            and (by.kind is not Kind.USER or before.until == after.until)
        ):
            deed().skip()


async def let_go(
    overrides: Overrides,
    ref: PointRef,
    priority: int | None,
    only_of: Caller | None = None,
) -> None:
    """Release a point, as the running deed."""
    ending = [
        o
        for o in overrides.of(ref.key)
        if (
            o.is_of(only_of.id) and priority in (None, o.priority)
            if only_of
            else o.priority == priority
        )
    ]
    old = in_words(ref, ending[0].value, ending[0].text) if ending else None
    deed().note(what="release", old=old or shown_now(overrides, ref), new=None)
    await overrides.release(ref.key, priority, only_of=only_of)
    deed().note(new=shown_now(overrides, ref))
