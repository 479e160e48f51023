"""A list across all buses, which an action returns and a card follows."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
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
import probatio

from ...actions.actors import async_actor
from ...actions.live_list import iso
from ...actions.point_ref import Wanted, aimed_at, may
from ...const import DOMAIN
from ...core import Timer

GATHER_FOR = 0.25
"""A flood of changes reaches a card four times a second at most."""

__all__ = ["GATHER_FOR", "LiveList", "Wanted", "aimed_at", "iso", "may"]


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
        return self._rows(
            call.hass, (await async_actor(call.hass, call.context)).user, call.data
        )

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
