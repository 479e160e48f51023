"""Telling a call that chose an entity from one that reached it with many others.

Home Assistant does not tell an entity how it was targeted, but it announces each
call, with the context that it then gives to the entity.
"""

import asyncio
from collections import Counter, deque
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    CONF_ENTITIES,
    ENTITY_MATCH_ALL,
    EVENT_CALL_SERVICE,
    SERVICE_TOGGLE,
    SERVICE_TURN_ON,
)
from homeassistant.core import DOMAIN as HOMEASSISTANT
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ..const import DOMAIN
from ..core import InputError, now
from ..runtime.private import in_script
from ..runtime.translate import translate

KEPT_FOR = 10.0
"""A call has reached all of its entities long before this."""
_SWITCHING = {HOMEASSISTANT, "switch", "button", "scene"}
_SHOWN_AS = {"cover", "fan", "light", "lock", "siren", "valve"}
"""What a switch can be shown as, with the helper that changes its type."""


class PressNotChosenError(InputError):
    """An area's buttons can move machinery, fire effects or clear counts."""

    text = (
        "{entity} was not pressed, because the action is for a whole area, a floor or "
        "everything. Choose the button itself, or its device."
    )


@dataclass(slots=True, kw_only=True)
class _Call:
    at: float
    context_id: str
    domain: str
    service: str
    data: Mapping[str, Any]
    arrivals: Counter[str] = field(default_factory=Counter)
    """A script keeps its context, so each call counts only until it has arrived."""

    @property
    def named(self) -> Any:
        return cv.comp_entity_ids(self.data.get(ATTR_ENTITY_ID, []))

    @property
    def selection(self) -> TargetSelection:
        return TargetSelection({**self.data, ATTR_ENTITY_ID: self.named})

    @property
    def is_broad(self) -> bool:
        return TargetSelection({**self.data, ATTR_ENTITY_ID: None}).has_any_target


class AreaGuard:
    """The latest calls that can reach a switch or a button.

    Each question yields to the event loop once, so its caller must look out for a stop.
    """

    def __init__(self, hass: HomeAssistant) -> None:
        """Listen from now on."""
        self._hass = hass
        self._calls = deque[_Call]()
        hass.bus.async_listen(EVENT_CALL_SERVICE, self._note, _is_of_interest)

    async def in_passing(
        self,
        entity_id: str,
        service: str,
        context: Context | None,
        *,
        by_device: bool = False,
    ) -> bool:
        """Return whether the running call was for an area, a floor or everything.

        So is one for the entity's whole device, unless it may be chosen ``by_device``.
        """
        calls = await self._calls_in(context)
        if not (entry := er.async_get(self._hass).async_get(entity_id)):
            return False
        found = False
        for call in calls:
            if (
                call.domain in (entry.domain, HOMEASSISTANT)
                and call.service in (service, SERVICE_TOGGLE)
                and not call.arrivals[entity_id]
            ):
                call.arrivals[entity_id] += 1
                found |= self._passes_over(call, entry, by_device)
        return found

    async def turned_off_alone(self, entity_id: str, context: Context | None) -> bool:
        """Return whether the running call is known to name this switch and no other."""
        scripted = in_script()
        verdicts = []
        for call in await self._calls_in(context):
            if call.service == SERVICE_TURN_ON and call.domain != "scene":
                continue
            if call.arrivals[entity_id] < self._routes(self._reached(call), entity_id):
                call.arrivals[entity_id] += 1
                # The toggle in a card's header sends a list of all that is on, which
                # in a cease fire is often this switch alone.
                from_header = call.domain == HOMEASSISTANT and not (
                    scripted or isinstance(call.data.get(ATTR_ENTITY_ID), str)
                )
                alone = call.named == [entity_id] and not call.is_broad
                verdicts.append(alone and not from_header)
        return bool(verdicts) and all(verdicts)

    def leads_to(self, entity_id: str, goal: str) -> bool:
        """Return whether switching an entity switches the goal."""
        return self._routes([entity_id], goal) > 0

    async def _calls_in(self, context: Context | None) -> list[_Call]:
        # The call of an automation is announced only after the event that triggered it.
        await asyncio.sleep(0)
        self._forget_old()
        return [c for c in self._calls if context and c.context_id == context.id]

    def _passes_over(
        self, call: _Call, entry: er.RegistryEntry, by_device: bool
    ) -> bool:
        if call.named == ENTITY_MATCH_ALL:
            return True
        selection = call.selection
        selected = async_extract_referenced_entity_ids(self._hass, selection)
        return entry.entity_id in selected.indirectly_referenced and not (
            entry.entity_id in selected.referenced
            or entry.labels & selection.label_ids
            or (by_device and entry.device_id in selection.device_ids)
        )

    def _reached(self, call: _Call) -> Iterable[str]:
        if call.domain == "scene" and call.service == "apply":
            return map(str.lower, call.data[CONF_ENTITIES])
        if call.named == ENTITY_MATCH_ALL:
            return self._hass.states.async_entity_ids(call.domain)
        found = async_extract_referenced_entity_ids(self._hass, call.selection, False)
        return [
            entity_id
            for entity_id in found.referenced | found.indirectly_referenced
            if call.domain == HOMEASSISTANT
            or entity_id.startswith((f"{call.domain}.", "group."))
        ]

    def _routes(
        self, entity_ids: Iterable[str], goal: str, passed: Collection[str] = ()
    ) -> int:
        """Return in how many ways these lead to the goal, through groups and scenes."""
        return sum(
            1
            if each == goal
            else self._routes(self._members(each), goal, {*passed, each})
            for each in entity_ids
            if each not in passed
        )

    def _members(self, entity_id: str) -> Iterable[str]:
        entry = er.async_get(self._hass).async_get(entity_id)
        if entry and (shown_as := entry.options.get("switch_as_x")):
            return [shown_as[ATTR_ENTITY_ID]]
        state = self._hass.states.get(entity_id)
        members = state.attributes.get(ATTR_ENTITY_ID) if state else None
        return members if isinstance(members, list | tuple | set) else ()

    @callback
    def _note(self, event: Event) -> None:
        self._forget_old()
        self._calls.append(
            _Call(
                at=now(),
                context_id=event.context.id,
                domain=event.data[ATTR_DOMAIN],
                service=event.data[ATTR_SERVICE],
                data=event.data[ATTR_SERVICE_DATA],
            )
        )

    def _forget_old(self) -> None:
        while self._calls and now() - self._calls[0].at >= KEPT_FOR:
            self._calls.popleft()


@singleton(f"{DOMAIN}_area_guard")
def area_guard(hass: HomeAssistant) -> AreaGuard:
    """Return the guard. It knows only of calls made since it was first asked for."""
    return AreaGuard(hass)


async def async_check_press(button: Entity, context: Context | None) -> None:
    """Raise if a button is pressed only in passing. A stop must not ask."""
    guard, entity_id = area_guard(button.hass), button.entity_id
    if await guard.in_passing(entity_id, "press", context, by_device=True):
        raise translate(PressNotChosenError(entity=entity_id))


@callback
def _is_of_interest(call: Mapping[str, Any]) -> bool:
    domain, service = call[ATTR_DOMAIN], call[ATTR_SERVICE]
    return domain in _SHOWN_AS or (
        domain in _SWITCHING
        and service in ("turn_on", "turn_off", "toggle", "press", "apply")
    )
