"""A list across all buses, which an action returns and a card follows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED, ConfigEntryState
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import (
    async_dispatcher_connect,
    async_dispatcher_send,
)
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)
import probatio

from ...actions.permissions import async_select
from ...const import DOMAIN
from ...core import Timer
from .point_ref import PointRef

GATHER_FOR = 0.25
"""A flood of changes reaches a card four times a second at most."""

type Wanted = Callable[[PointRef], bool]


def iso(unix_time: float | None) -> str | None:
    """Return a stored time as a row has it."""
    if unix_time is None:
        return None
    return datetime.fromtimestamp(unix_time, UTC).isoformat(timespec="seconds")


def may(user: User | None, policy: str, ref: PointRef) -> bool:
    """Return whether a user may read or control a point. With no entity, all of them."""
    if user is None or user.permissions.access_all_entities(policy):
        return True
    entry = ref.entry
    return entry is not None and user.permissions.check_entity(entry.entity_id, policy)


def aimed_at(hass: HomeAssistant, target: Mapping[str, Any]) -> Wanted:
    """Return the test for what a target covers. No target covers everything.

    A bus stands for its devices, and an entity that is no point for its device.
    """
    selection = TargetSelection(dict(target))
    if not selection.has_any_target or selection.entity_ids == {"all"}:
        return lambda _: True
    found = async_extract_referenced_entity_ids(
        hass, selection, primary_entities_only=False
    )
    entity_ids = found.referenced | found.indirectly_referenced
    named = [ref for e in found.referenced if (ref := PointRef.of_entity_id(hass, e))]
    whole = {ref.device for ref in named if not ref.is_listable}

    def covers(ref: PointRef) -> bool:
        sync, bus = ref.bus.entity_sync, ref.bus.master.bus_device
        return (
            ref in named
            or not whole.isdisjoint((ref.device, bus))
            or ref.device_id in found.referenced_devices
            or sync.device_entry(bus).id in selection.device_ids
            or ((entry := ref.entry) is not None and entry.entity_id in entity_ids)
        )

    return covers


@dataclass(frozen=True, kw_only=True)
class LiveList:
    """The action ``get_<name>``, and the websocket command ``subscribe_<name>``."""

    name: str
    build: Callable[[HomeAssistant, Wanted, Mapping[str, Any]], dict[str, Any]]
    """Takes the test for the rows that are wanted, and the values of ``fields``."""
    fields: Mapping[Any, Any] = field(default_factory=dict)

    @property
    def signal(self) -> str:
        """What is sent when it may have changed."""
        return f"{DOMAIN}_{self.name}_changed"

    @callback
    def async_changed(self, hass: HomeAssistant) -> None:
        """Have the cards brought up to date."""
        async_dispatcher_send(hass, self.signal)

    @callback
    def async_register(self, hass: HomeAssistant) -> None:
        """Register the action and the command."""
        fields = {**cv.TARGET_SERVICE_FIELDS, **self.fields}
        hass.services.async_register(
            DOMAIN,
            f"get_{self.name}",
            self._async_get,
            probatio.Schema(fields),
            SupportsResponse.ONLY,
        )
        command = f"{DOMAIN}/subscribe_{self.name}"
        schema = websocket_api.BASE_COMMAND_MESSAGE_SCHEMA.extend(
            {probatio.Required("type"): command, **fields}
        )
        websocket_api.async_register_command(hass, command, self._subscribe, schema)

    def _rows(
        self, hass: HomeAssistant, user: User | None, data: Mapping[str, Any]
    ) -> dict[str, Any]:
        covers = aimed_at(hass, data)
        return self.build(
            hass, lambda ref: covers(ref) and may(user, POLICY_READ, ref), data
        )

    async def _async_get(self, call: ServiceCall) -> ServiceResponse:
        return self._rows(call.hass, (await async_select(call)).user, call.data)

    @callback
    def _subscribe(
        self,
        hass: HomeAssistant,
        connection: websocket_api.ActiveConnection,
        msg: dict[str, Any],
    ) -> None:
        timer, last = Timer(), None

        def send() -> None:
            nonlocal last
            # An empty list must not pass for good news while a bus is not running.
            stopped = [
                entry.title
                for entry in hass.config_entries.async_entries(DOMAIN, False, False)
                if entry.state is not ConfigEntryState.LOADED
            ]
            rows = {**self._rows(hass, connection.user, msg), "not_running": stopped}
            if rows != last:
                connection.send_event(msg["id"], last := rows)

        @callback
        def changed(*_: object) -> None:
            if timer.when is None:
                timer.start(GATHER_FOR, send)

        undo = (
            timer.cancel,
            async_dispatcher_connect(hass, self.signal, changed),
            async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, changed),
            hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, changed),
            hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, changed),
        )
        connection.subscriptions[msg["id"]] = lambda: [end() for end in undo]
        connection.send_result(msg["id"])
        send()
