"""Calling a cease fire on a bus that may be restarting, or not running at all.

Home Assistant passes over a switch that is not loaded, and reports success. So the
calls themselves are watched, and so is the input, for as long as the bus exists.
"""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    EVENT_CALL_SERVICE,
    SERVICE_TOGGLE,
    SERVICE_TURN_ON,
    STATE_OFF,
    STATE_ON,
    STATE_UNAVAILABLE,
    Platform,
)
from homeassistant.core import (
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
)
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.helpers.singleton import singleton

from ...actions.actors import Actor, Kind, async_actor
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...actions.selection import Selection
from ...capabilities.firing_range.firing_range import TargetsNotDownError
from ...capabilities.firing_range.target import CEASE_FIRE, DOWN_OWED
from ...const import DOMAIN
from ...core import MultidropError, StorageError
from ...core.master import BUS_ADDRESS
from ...runtime.stores import stores
from .errors import CeaseFireLostError, RangeNotRunningError
from .notices import notify
from .range_control import RangeControl
from .wiring import INPUT, follow_rename


class CeaseFires:
    """The way to a cease fire on any bus."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Watch the calls from now on."""
        self._hass = hass
        self._controls: dict[str, RangeControl] = {}
        self._inputs: dict[str, Callable[[], None]] = {}
        self._waiting = Counter[str]()
        hass.bus.async_listen(EVENT_CALL_SERVICE, self._called, _turns_on_switches)
        hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._renamed, _renames)

    def add(self, control: RangeControl) -> None:
        """Take on a range that is being set up, in place of the one that it was."""
        entry = control.coordinator.config_entry
        self._watch(control)
        if self._waiting[entry.entry_id]:
            control.start_ceased()

    def _watch(self, control: RangeControl) -> None:
        entry = control.coordinator.config_entry
        self.forget(entry)
        self._controls[entry.entry_id] = control

        @callback
        def input_changed(event: Event[EventStateChangedData]) -> None:
            old, new = (
                s and s.state
                for s in (event.data["old_state"], event.data["new_state"])
            )
            is_news = new != old and (new == STATE_ON or old == STATE_OFF)
            if is_news and not self._hass.is_stopping:
                name = event.data["entity_id"]
                by = Actor(name, Kind.SYSTEM, id=name)
                self._hass.async_create_task(self._call_or_tell(entry, by))
            if not control.closed:
                control.on_targets()

        self._inputs[entry.entry_id] = async_track_state_change_event(
            self._hass, entry.options.get(INPUT, ()), input_changed
        )

    def forget(self, entry: ConfigEntry) -> None:
        """Watch a range no more."""
        if self._controls.pop(entry.entry_id, None):
            self._inputs.pop(entry.entry_id)()

    async def call(self, entry: ConfigEntry) -> None:
        """Return when every target is down. If this raises, it says what holds."""
        while True:
            control = self._running(entry) or await self._once_running(entry)
            try:
                await control.cease_fire()
            except TargetsNotDownError:
                if not control.closed:
                    raise
            else:
                return

    def _running(self, entry: ConfigEntry) -> RangeControl | None:
        control = self._controls.get(entry.entry_id)
        loaded = entry.state is ConfigEntryState.LOADED
        return control if control and loaded and not control.closed else None

    async def _once_running(self, entry: ConfigEntry) -> RangeControl:
        """Wait out a reload, in which nothing may rise. Raise if the bus stays down."""
        if (control := self._controls.get(entry.entry_id)) and not control.closed:
            control.start_ceased()
        self._waiting[entry.entry_id] += 1
        try:
            async with entry.setup_lock:
                if control := self._running(entry):
                    return control
                await self._store(entry)
        finally:
            self._waiting[entry.entry_id] -= 1
        raise RangeNotRunningError(device=entry.title)

    async def _store(self, entry: ConfigEntry) -> None:
        try:
            async with stores(self._hass).opened(entry) as store:
                store.put(BUS_ADDRESS, CEASE_FIRE.key, True)
                for subentry in entry.subentries.values():
                    store.put(str(subentry.unique_id), DOWN_OWED, True)
                await store.saved()
        except (HomeAssistantError, StorageError) as error:
            raise CeaseFireLostError(device=entry.title) from error

    async def _call_or_tell(self, entry: ConfigEntry, by: Actor) -> None:
        recorded = self._record(entry, by)
        try:
            await self.call(entry)
        except MultidropError as error:
            notify(self._hass, entry, error)
        if not recorded:
            self._record(entry, by)

    def _record(self, entry: ConfigEntry, by: Actor) -> bool:
        if control := self._running(entry):
            ref = PointRef(control.coordinator, control.device, CEASE_FIRE.key)
            Deed(by, ref, "write", new=STATE_ON).record()
        return control is not None

    @callback
    def _renamed(self, event: Event[Any]) -> None:
        old, new = event.data["old_entity_id"], event.data[ATTR_ENTITY_ID]
        for entry in self._hass.config_entries.async_entries(DOMAIN):
            control = self._controls.get(entry.entry_id)
            if control and not control.closed:
                control.signals.renamed(old, new)
            if follow_rename(self._hass, entry, old, new) and control:
                self._watch(control)

    @callback
    def _called(self, event: Event) -> None:
        registry = er.async_get(self._hass)
        for entry in self._hass.config_entries.async_entries(DOMAIN):
            unique_id = f"{entry.entry_id}-{BUS_ADDRESS}-{CEASE_FIRE.key}"
            switch = registry.async_get_entity_id(Platform.SWITCH, DOMAIN, unique_id)
            state = self._hass.states.get(switch) if switch else None
            if switch and not (state and state.state != STATE_UNAVAILABLE):
                self._hass.async_create_task(self._stand_in(entry, switch, event))

    async def _stand_in(self, entry: ConfigEntry, switch: str, event: Event) -> None:
        data = event.data[ATTR_SERVICE_DATA]
        data = {
            **data,
            ATTR_ENTITY_ID: cv.comp_entity_ids(data.get(ATTR_ENTITY_ID, [])),
        }
        user = (by := await async_actor(self._hass, event.context)).user
        if Selection(self._hass, data).reaches(switch) and (
            not user or user.permissions.check_entity(switch, POLICY_CONTROL)
        ):
            await self._call_or_tell(entry, by)


@singleton(f"{DOMAIN}_cease_fires")
def cease_fires(hass: HomeAssistant) -> CeaseFires:
    """Return the one for all buses."""
    return CeaseFires(hass)


@callback
def _renames(change: Mapping[str, Any]) -> bool:
    return "old_entity_id" in change


@callback
def _turns_on_switches(call: Mapping[str, Any]) -> bool:
    services = (SERVICE_TURN_ON, SERVICE_TOGGLE)
    return call[ATTR_DOMAIN] == Platform.SWITCH and call[ATTR_SERVICE] in services
