"""What is wired to a range: the input of its cease fire, its horn and its light."""

from collections.abc import Iterator
import logging
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import (
    ATTR_ENTITY_ID,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    STATE_OFF,
    STATE_ON,
    STATE_UNAVAILABLE,
)
from homeassistant.core import (
    CoreState,
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
    split_entity_id,
)
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.helpers.start import async_at_started

from ...coordinator import BusCoordinator
from ...core import Record, Timer
from ...core.callbacks import Callbacks
from ...runtime.markdown import bullets
from ...runtime.repairs import Repair

_LOGGER = logging.getLogger(__name__)

INPUT: Final = "range_cease_fire_input"
HORN: Final = "range_horn"
LIGHT: Final = "range_hot_light"
WIRED: Final = (INPUT, HORN, LIGHT)
"""Options of the bus. Each holds an entity id."""
_GONE = Repair("range_wiring_gone")

WARNING_BLAST, CEASE_FIRE_BLAST = 1.0, 3.0
SETTLING_TIME = 1.0
"""An output that is switched against us is put right only this often."""
RETRY_TIME = 30.0
_SOUNDING = Record[str | None]("horn_sounding", None)


def holding_input(hass: HomeAssistant, entry: ConfigEntry) -> str | None:
    """Return the name of the input, unless there is none or it is known to be off."""
    entity_id: str | None = entry.options.get(INPUT)
    if not (entity_id and (state := hass.states.get(entity_id))):
        return entity_id
    return None if state.state == STATE_OFF else state.name


def follow_rename(hass: HomeAssistant, entry: ConfigEntry, old: str, new: str) -> bool:
    """Put an entity's new id in the options, and return whether it is wired there."""
    if changed := {key: new for key in WIRED if entry.options.get(key) == old}:
        hass.config_entries.async_update_entry(entry, options=entry.options | changed)
    return bool(changed)


class Signals:
    """Keeps the horn and the range-hot light as they should be."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Switch nothing yet, but a horn that a crash left on."""
        self._hass, self._device = coordinator.hass, coordinator.master.bus_device
        entry, self._store = coordinator.config_entry, coordinator.store
        self._horn: str | None = entry.options.get(HORN)
        self._light: str | None = entry.options.get(LIGHT)
        self._wanted: dict[str, bool] = {}
        self._blast, self._settling = Timer(), Timer()
        self._closed = False
        self._entry = entry
        self.on_change = Callbacks[[]]()
        left_on = _SOUNDING.get(self._device)
        self._endings = (
            async_track_state_change_event(
                self._hass, filter(None, {*self._wired(), left_on}), self._changed
            ),
            async_at_started(self._hass, self._show_gone),
        )
        if left_on:
            self._switch(left_on, on=False)

    def unavailable(self) -> list[str]:
        """Return the names of the outputs that cannot be switched."""
        states = {e: self._hass.states.get(e) for e in (self._horn, self._light) if e}
        return [
            state.name if state else entity_id
            for entity_id, state in states.items()
            if not state or state.state == STATE_UNAVAILABLE
        ]

    def renamed(self, old: str, new: str) -> None:
        """Have the next start silence a horn that was renamed while it sounded."""
        if _SOUNDING.get(self._device) == old:
            _SOUNDING.set(self._device, new)

    def show_hot(self, *, hot: bool) -> None:
        """Have the light on or off."""
        if self._light and self._wanted.get(self._light) is not hot:
            self._switch(self._light, on=hot)

    def sound(self, seconds: float) -> None:
        """Sound the horn."""
        if (horn := self._horn) and not self._closed:
            _SOUNDING.set(self._device, horn)
            # So that a crash does not leave it on. A warning must not wait for a disk.
            self._hass.async_create_task(self._store.flush())
            self._switch(horn, on=True)
            self._blast.start(seconds, lambda: self._switch(horn, on=False))

    def close(self) -> None:
        """Silence the horn. The light stays as it is, as does the cease fire."""
        if self._horn and self._blast.when is not None:
            self._switch(self._horn, on=False)
        self._closed = True
        self._blast.cancel()
        self._settling.cancel()
        for end in self._endings:
            end()
        _GONE.withdraw_all(self._hass, self._entry)

    def _wired(self) -> Iterator[str]:
        return filter(None, map(self._entry.options.get, WIRED))

    @callback
    def _show_gone(self, hass: HomeAssistant) -> None:
        registry = er.async_get(hass)
        gone = [
            e
            for e in self._wired()
            if not (hass.states.get(e) or registry.async_get(e))
        ]
        _GONE.show(hass, self._entry, when=gone, entities=bullets(gone))

    def _switch(self, entity_id: str, *, on: bool, again: bool = False) -> None:
        async def call() -> None:
            try:
                await self._hass.services.async_call(
                    split_entity_id(entity_id)[0],
                    SERVICE_TURN_ON if on else SERVICE_TURN_OFF,
                    {ATTR_ENTITY_ID: entity_id},
                    blocking=True,
                )
            except HomeAssistantError as error:
                _LOGGER.warning(
                    "%s could not switch %s: %s", self._device.name, entity_id, error
                )

        if self._closed:
            return
        self._wanted[entity_id] = on
        self._settling.start(RETRY_TIME if again else SETTLING_TIME, self._put_right)
        if (
            state := self._hass.states.get(entity_id)
        ) and state.state != STATE_UNAVAILABLE:
            self._hass.async_create_task(call())

    @callback
    def _changed(self, event: Event[EventStateChangedData]) -> None:
        self._settling.start(SETTLING_TIME, self._put_right)
        self.on_change()

    def _put_right(self) -> None:
        if self._hass.state is CoreState.running:
            self._show_gone(self._hass)
        for entity_id, on in list(self._wanted.items()):
            state = self._hass.states.get(entity_id)
            if not state or state.state == STATE_UNAVAILABLE:
                continue
            if state.state != (STATE_ON if on else STATE_OFF):
                self._switch(entity_id, on=on, again=True)
            elif entity_id != self._light and not on:
                # Between our blasts, others may sound the horn.
                del self._wanted[entity_id]
                _SOUNDING.set(self._device, None)
