"""Who gives a command: a user, an automation, or equipment such as a recorder."""

import asyncio
from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from typing import Self

from homeassistant.auth.models import User
from homeassistant.components.http import KEY_HASS_USER
from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    EVENT_CALL_SERVICE,
)
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.exceptions import UnknownUser
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.http import current_request

from .rights import Right


class Kind(StrEnum):
    """What an actor is."""

    USER = "user"
    AUTOMATION = "automation"
    """Or a script that no user has started."""
    RECORDER = "recorder"
    KEYBOARD = "keyboard"
    BACNET = "bacnet"
    SYSTEM = "system"


@dataclass(frozen=True, slots=True)
class Actor:
    """Whoever is checked, and named in the audit trail."""

    name: str
    kind: Kind
    _: KW_ONLY
    id: str | None = None
    """A user's id, or an automation's entity id. Two can have the same name."""
    right: Right = Right.OPERATE
    """What it may do, unless it is a user, whose right each bus decides."""
    user: User | None = field(default=None, compare=False)
    context: Context | None = field(default=None, compare=False)

    @classmethod
    def of_user(cls, user: User, context: Context | None = None) -> Self:
        """Return a user as an actor."""
        context = context or Context(user_id=user.id)
        name = user.name or "A user with no name"
        return cls(name, Kind.USER, id=user.id, user=user, context=context)

    @classmethod
    def system(cls, context: Context | None = None) -> Self:
        """Return Home Assistant itself."""
        return cls("Home Assistant", Kind.SYSTEM, right=Right.ADMIN, context=context)


@callback
def async_register(hass: HomeAssistant) -> None:
    """Listen for runs, since a context knows its first event only if that is heard."""

    @callback
    def heard(_: Event) -> None:
        pass

    for event_type in ("automation_triggered", "script_started"):
        hass.bus.async_listen(event_type, heard)


async def async_actor(hass: HomeAssistant, context: Context | None) -> Actor:
    """Return whoever makes a call. Only admins write automations, so those may do all."""
    if context is None:
        return Actor.system()
    if context.user_id:
        if (user := await hass.auth.async_get_user(context.user_id)) is None:
            raise UnknownUser(context)
        return Actor.of_user(user, context)
    if not context.origin_event:
        # A run is announced only after the event that triggered it.
        await asyncio.sleep(0)
    entity_id = _started(hass, context.origin_event) if context.origin_event else ""
    if entity_id.startswith(("automation.", "script.")):
        name = state.name if (state := hass.states.get(entity_id)) else entity_id
        return Actor(
            name, Kind.AUTOMATION, id=entity_id, right=Right.ADMIN, context=context
        )
    return Actor.system(context)


def form_actor() -> Actor:
    """Return who has submitted the running form. Its flow does not know."""
    request = current_request.get()
    user = request.get(KEY_HASS_USER) if request is not None else None
    return Actor.of_user(user) if user else Actor.system()


def _started(hass: HomeAssistant, origin: Event) -> str:
    """Return the entity with which a context began."""
    data = origin.data
    if origin.event_type != EVENT_CALL_SERVICE:
        return str(data.get(ATTR_ENTITY_ID))
    if data[ATTR_DOMAIN] != "script":
        return ""
    own = er.async_get(hass).async_get_entity_id("script", "script", data[ATTR_SERVICE])
    named = cv.ensure_list(data[ATTR_SERVICE_DATA].get(ATTR_ENTITY_ID))
    return own or str(next(iter(named), ""))
