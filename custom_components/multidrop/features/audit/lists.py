"""The operators and the supervisors of a bus: choosing them, and following a change."""

from collections.abc import Mapping
from typing import Any, override

from homeassistant.auth.models import User
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector
from homeassistant.helpers.dispatcher import async_dispatcher_send
import probatio

from ...actions.actors import form_actor
from ...actions.deeds import Deed
from ...actions.permissions import SIGNAL_RIGHTS, SUPERVISORS_ADD
from ...actions.point_ref import PointRef
from ...const import OPERATORS, USER_LISTS
from ...coordinator import BusCoordinator
from ...flows.dialog import Step, Typed
from ...flows.options import BusForm
from ...flows.setup import SetupForm
from ...runtime.feature import Feature


async def _async_people(hass: HomeAssistant) -> list[User]:
    users = await hass.auth.async_get_users()
    return [user for user in users if not user.system_generated]


def _fields(people: list[User]) -> dict[Any, Any]:
    """Admins are offered too: one of them alone makes a bus that only admins operate."""
    options = [
        selector.SelectOptionDict(value=user.id, label=user.name or user.id)
        for user in people
    ]
    choice = selector.SelectSelector(
        {"options": options, "multiple": True, "sort": True}
    )
    return dict.fromkeys(map(probatio.Optional, USER_LISTS), choice)


def _lists(options: Mapping[str, Any]) -> dict[str, list[str]]:
    return {key: list(options.get(key, ())) for key in USER_LISTS}


class PeopleSetupForm(SetupForm):
    """Asks at set-up, if there is anyone to keep out."""

    @override
    async def async_before_finish(self) -> Step | None:
        people = await _async_people(self.hass)
        # On a keyboard's port, there is nothing for a user to command.
        idle = not self.flow.findings.plugin.addresses
        if idle or all(user.is_admin or not user.is_active for user in people):
            return None
        return await self.async_step_people()

    async def async_step_people(self, user_input: Typed = None) -> Step:
        """Choose the operators and the supervisors."""
        if user_input is not None:
            return await self.async_done(_lists(user_input))
        return self.show("people", _fields(await _async_people(self.hass)))


class PeopleForm(BusForm):
    """Changes the lists. The bus runs on meanwhile."""

    @override
    def menu(self) -> list[str]:
        return ["people"]

    async def async_step_people(self, user_input: Typed = None) -> Step:
        """Choose the operators and the supervisors."""
        if user_input is not None:
            return self.save({**self.options, **_lists(user_input)})
        people = await _async_people(self.hass)
        known = {user.id for user in people}
        chosen = {
            key: [user_id for user_id in ids if user_id in known]
            for key, ids in _lists(self.options).items()
        }
        # A list whose users were all deleted must not come to mean everyone.
        if self.options.get(OPERATORS) and not chosen[OPERATORS]:
            chosen[OPERATORS] = [user.id for user in people if user.is_admin]
        return self.show("people", _fields(people), chosen)


class ListsFeature(Feature):
    """Records a change of the lists, and tells the open cards."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        entry = coordinator.config_entry
        self._options = entry.options
        entry.async_on_unload(entry.add_update_listener(self._entry_changed))

    async def _entry_changed(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        before, self._options = self._options, entry.options
        async_dispatcher_send(hass, SIGNAL_RIGHTS)
        by, bus = form_actor(), PointRef.of_bus(self.coordinator)
        was, now = (bool(o.get(SUPERVISORS_ADD.key)) for o in (before, entry.options))
        if was != now:
            Deed(by, bus, "only_supervisors_add", old=was, new=now).record()
        names = {user.id: user.name for user in await _async_people(hass)}
        for key, ids in _lists(entry.options).items():
            if set(ids) != set(before.get(key, ())):
                old, new = (
                    sorted(names.get(user_id) or "A deleted user" for user_id in some)
                    for some in (before.get(key, ()), ids)
                )
                Deed(by, bus, f"set_{key}", old=old, new=new).record()
