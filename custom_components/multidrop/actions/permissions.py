"""Which entities a call reaches, and what its user may do."""

from collections.abc import Callable
from typing import NamedTuple

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL
from homeassistant.core import Context, HomeAssistant, ServiceCall
from homeassistant.exceptions import UnknownUser
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ..coordinator import BusCoordinator, MultidropConfigEntry
from ..core import InputError, Setting

SET_UP_FOR_ADMINS = Setting(key="set_up_for_admins", default=False)


class SetUpForAdminsError(InputError):
    """The options of the bus keep its set-up for administrators."""

    text = "Only an administrator may change the set-up of {bus}. Nothing was changed."


class Selection(NamedTuple):
    """The entities of a call's target, whether or not they are loaded."""

    named: set[str]
    implied: set[str]
    """By a device, an area, a floor or a label."""
    everything: bool
    user: User | None
    may_control: Callable[[str], bool]


async def async_user(hass: HomeAssistant, context: Context | None) -> User | None:
    """Return who is calling, or None for an automation."""
    if not (context and context.user_id):
        return None
    if (user := await hass.auth.async_get_user(context.user_id)) is None:
        raise UnknownUser(context)
    return user


async def async_select(call: ServiceCall) -> Selection:
    """Return what a call is aimed at."""
    user = await async_user(call.hass, call.context)

    def may_control(entity_id: str) -> bool:
        return not user or user.permissions.check_entity(entity_id, POLICY_CONTROL)

    if call.data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
        return Selection(set(), set(), True, user, may_control)
    found = async_extract_referenced_entity_ids(
        call.hass, TargetSelection(call.data), primary_entities_only=False
    )
    return Selection(
        found.referenced, found.indirectly_referenced, False, user, may_control
    )


def may_change_set_up(entry: MultidropConfigEntry, user: User | None) -> bool:
    """Return whether a user may change presets, patrols, drills and the like."""
    return not user or user.is_admin or not entry.options.get(SET_UP_FOR_ADMINS.key)


async def async_check_set_up(bus: BusCoordinator, context: Context | None) -> None:
    """Raise unless the caller may change the set-up of this bus."""
    if not may_change_set_up(bus.config_entry, await async_user(bus.hass, context)):
        raise SetUpForAdminsError(bus=bus.master.bus_device.name)
