"""Lists across all buses, which an action returns and cards follow."""

import asyncio
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import batched, chain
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
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util.hass_dict import HassKey
import probatio

from ..const import DOMAIN
from ..coordinator import BusCoordinator
from ..core import Device, Timer
from ..runtime.feed import GATHER_FOR, Feed, Row, View
from ..runtime.loaded import running_buses
from .actors import async_actor
from .point_ref import PointRef, Wanted, may
from .selection import Selection

SLICE = 100
"""Rows that are made before the event loop gets its turn."""

type Rows = Sequence[Row[PointRef]]
type Lists = tuple[str, ...]

_TABLES: HassKey[dict[str, dict[Lists, _Table]]] = HassKey(f"{DOMAIN}_live_lists")


def iso(unix_time: float | None) -> str | None:
    """Return a stored time as a row has it."""
    if unix_time is None:
        return None
    return datetime.fromtimestamp(unix_time, UTC).isoformat(timespec="seconds")


@dataclass(frozen=True, kw_only=True)
class LiveList:
    """The action ``get_<name>``, and the websocket command ``subscribe_<name>``."""

    name: str
    rows: Callable[[BusCoordinator, Device, Lists], Iterable[Row[PointRef]]]
    """Yields a device's rows of these lists. It is paused, so it must go over a copy."""
    lists: Lists
    on_request: Lists = ()
    """More lists, for each of which there is a field of its name."""

    @callback
    def async_changed(self, hass: HomeAssistant, device: Device) -> None:
        """Have the cards brought up to date with a device that changed, came or went."""
        for table in hass.data[_TABLES][self.name].values():
            table.changed([device])

    @callback
    def async_register(self, hass: HomeAssistant) -> None:
        """Register the action and the command."""
        hass.data.setdefault(_TABLES, {})[self.name] = {}
        requests = {probatio.Optional(name): cv.boolean for name in self.on_request}
        fields: dict[Any, Any] = {**cv.TARGET_SERVICE_FIELDS, **requests}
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

    async def async_rows(
        self, bus: BusCoordinator, device: Device, lists: Lists
    ) -> Rows:
        """Return a device's rows, or none if it has gone meanwhile."""
        rows: list[Row[PointRef]] = []
        slices = batched(self.rows(bus, device, lists), SLICE, strict=False)
        while _is_running(bus, device):
            if not (more := next(slices, None)):
                return rows
            rows += more
            await asyncio.sleep(0)
        return ()

    def _asked_for(self, data: Mapping[str, Any]) -> Lists:
        return (*self.lists, *(name for name in self.on_request if data.get(name)))

    async def _async_get(self, call: ServiceCall) -> ServiceResponse:
        hass, lists = call.hass, self._asked_for(call.data)
        by = await async_actor(hass, call.context)
        wanted = _wanted(hass, by.user, call.data)
        found: dict[str, list[Row[PointRef]]] = {name: [] for name in lists}
        for bus, device in list(_devices(hass)):
            for row in await self.async_rows(bus, device, lists):
                if wanted(row.about):
                    found[row.list].append(row)
        response: dict[str, Any] = {
            name: [row.data for row in sorted(rows, key=lambda row: row.order)]
            for name, rows in found.items()
        }
        return response

    @callback
    def _subscribe(
        self,
        hass: HomeAssistant,
        connection: websocket_api.ActiveConnection,
        msg: dict[str, Any],
    ) -> None:
        tables, lists = hass.data[_TABLES][self.name], self._asked_for(msg)
        if (table := tables.get(lists)) is None:
            table = tables[lists] = _Table(hass, self, lists)

        def view() -> View[PointRef] | None:
            if table.groups is None:
                return None
            # An empty list must not pass for good news while a bus is not running.
            stopped = [
                entry.title
                for entry in hass.config_entries.async_entries(DOMAIN, False, False)
                if entry.state is not ConfigEntryState.LOADED
            ]
            wanted = _wanted(hass, connection.user, msg)
            return View({"not_running": stopped}, lists, table.groups, wanted)

        def leave() -> None:
            table.feeds.remove(feed)
            if not table.feeds:
                tables.pop(lists).close()

        table.feeds.add(feed := Feed(connection, msg, view, gather_for=0))
        feed.on_end(leave)


class _Table:
    """The rows by device, made once for all the cards that follow the same lists."""

    def __init__(self, hass: HomeAssistant, source: LiveList, lists: Lists) -> None:
        self.feeds: set[Feed] = set()
        self.groups: dict[Device, Rows] | None = None
        self._hass, self._source, self._lists = hass, source, lists
        self._stale: set[Device] = set()
        self._timer = Timer()
        self._undo = (
            async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._renew),
            hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, self._renew),
            hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._renew),
        )
        self._start()

    def changed(self, devices: Iterable[Device]) -> None:
        self._stale.update(devices)
        if self._timer.when is None:
            self._timer.start(GATHER_FOR, self._start_when_free)

    def close(self) -> None:
        self._timer.cancel()
        self._task.cancel()
        for undo in self._undo:
            undo()

    @callback
    def _renew(self, *_: object) -> None:
        self.changed(device for _, device in _devices(self._hass))

    def _start_when_free(self) -> None:
        if self._task.done():
            self._start()
        else:
            self.changed(())

    def _start(self) -> None:
        self._task = self._hass.async_create_task(
            self._async_update(), f"{DOMAIN} {self._source.name}", eager_start=False
        )

    async def _async_update(self) -> None:
        stale, self._stale = self._stale, set()
        before, groups = self.groups or {}, {}
        for bus, device in list(_devices(self._hass)):
            if device in stale or device not in before:
                groups[device] = await self._source.async_rows(bus, device, self._lists)
            else:
                groups[device] = before[device]
        self.groups = groups
        for feed in self.feeds:
            feed.changed()


def _devices(hass: HomeAssistant) -> Iterator[tuple[BusCoordinator, Device]]:
    for bus in running_buses(hass):
        for device in chain([bus.master.bus_device], bus.master.devices.values()):
            yield bus, device


def _is_running(bus: BusCoordinator, device: Device) -> bool:
    return device in (bus.master.bus_device, bus.master.devices.get(device.address))


def _wanted(hass: HomeAssistant, user: User | None, data: Mapping[str, Any]) -> Wanted:
    covers = Selection(hass, data).covers
    return lambda ref: (
        _is_running(ref.bus, ref.device)
        and (covers(ref) and may(user, POLICY_READ, ref))
    )
