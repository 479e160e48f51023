"""Whether a bus is shared, and changing that."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from functools import partial
from typing import Any, override

from homeassistant.core import callback

from ...coordinator import BusCoordinator
from ...core import Device, MultidropError, Timer
from ...runtime.feature import Feature
from ...runtime.loaded import running_buses
from ...runtime.own_entities import async_follow_own_entities
from .commands import Commands
from .controller import SUBSCRIPTIONS, Controller
from .objects import list_of
from .ports import ports
from .share import SHARE, Others, Share, changed, suggested
from .trunk import PROBLEM, Trunk

RETRY = 30.0
"""After a port could not be opened at the start."""


class BacnetFeature(Feature):
    """Does nothing until an admin shares the bus."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        self._commands: dict[Device, Commands] = {}
        self._controllers: dict[Device, Controller] = {}
        self._trunk: Trunk | None = None
        self._retry = Timer()
        self._closed = False
        entry = coordinator.config_entry
        async_follow_own_entities(self.hass, entry, self._entity_changed)

    @property
    def can_share(self) -> bool:
        """Whether the bus has controllers, or had when it was shared."""
        return bool(self._commands) or self.share.enabled

    @property
    def share(self) -> Share:
        """What is stored, or else what a first share starts from."""
        stored = SHARE.get(self.coordinator.master.bus_device)
        return stored or suggested(self._others())

    def controllers(self) -> list[Controller]:
        """Return the controllers as a head end would see them, shared or not."""
        return [self._new_controller(device) for device in self._commands]

    @override
    def device_added(self, device: Device) -> None:
        if device is self.coordinator.master.bus_device:
            self._in_turn(self._start)
        elif list_of(device):
            self._commands[device] = Commands(
                self.coordinator, device, lambda: self.share
            )
            self._in_turn(partial(self._add, device))

    @override
    def device_removed(self, device: Device) -> None:
        if device is self.coordinator.master.bus_device:
            self._closed = True
            self._retry.cancel()
            self._in_turn(self._leave)
        elif self._commands.pop(device, None):
            if controller := self._controllers.pop(device, None):
                controller.close()
            self._in_turn(partial(self._remove, device))

    async def async_share(self, typed: Mapping[str, Any]) -> Share:
        """Share the bus or end that, at once. What is not typed stays as it was."""
        own = self.coordinator.master.bus_device
        async with ports(self.hass).turn:
            old = self.share
            new = changed(old, typed, self._others())
            moves = (new.enabled, new.place, new.bbmd) != (
                old.enabled,
                old.place,
                old.bbmd,
            )
            try:
                if moves or not self._trunk:
                    await self._leave()
                    if new.enabled:
                        await self._join(new, checked=True)
                async with own.all_or_nothing():
                    SHARE.set(own, new)
            except BaseException:
                if moves or not old.enabled:
                    await self._leave()
                await self._start()
                raise
            if not new.enabled or new.place != old.place:
                for device in self._commands:
                    SUBSCRIPTIONS.replace(device, {})
            await self._open_stations()
        if (new.enabled, new.writers, new.priority) != (
            old.enabled,
            old.writers,
            old.priority,
        ):
            await self._follow_share()
        return new

    @callback
    def _entity_changed(self, _: object) -> None:
        for controller in self._controllers.values():
            controller.forget_objects()

    async def _follow_share(self) -> None:
        holding = [d for d, commands in self._commands.items() if commands.held_keys()]
        changes = []
        for controller in map(self._new_controller, holding):
            changes.append(
                controller.commands.follow_share(controller.objects.values())
            )
            # Working out the objects of a whole trunk at once would hold up a stop.
            await asyncio.sleep(0)
        results = await asyncio.gather(*changes, return_exceptions=True)
        if failure := next(filter(None, results), None):
            raise failure

    def _others(self) -> Others:
        return [
            (bus.config_entry.title, share)
            for bus in running_buses(self.hass)
            if bus is not self.coordinator
            and (share := SHARE.get(bus.master.bus_device))
            and share.enabled
        ]

    def _in_turn(self, change: Callable[[], Awaitable[None]]) -> None:
        async def run() -> None:
            async with ports(self.hass).turn:
                await change()

        if self._trunk or SHARE.get(self.coordinator.master.bus_device):
            self.hass.async_create_task(run())

    async def _start(self) -> None:
        if self._closed or not self.share.enabled:
            return
        try:
            if not self._trunk:
                await self._join(self.share)
        except MultidropError as error:
            PROBLEM.show(self.hass, self.coordinator.config_entry, problem=error)
            self._retry.start(RETRY, partial(self._in_turn, self._start))
        await self._open_stations()

    async def _join(self, share: Share, *, checked: bool = False) -> None:
        router = await ports(self.hass).async_join(share)
        self._trunk = Trunk(self.coordinator, share, router)
        if checked:
            await self._trunk.async_check()

    async def _open_stations(self) -> None:
        if self._closed:
            await self._leave()
        elif self._trunk:
            self._trunk.start()
            for device in list(self._commands):
                await self._add(device)
                await asyncio.sleep(0)

    async def _add(self, device: Device) -> None:
        if self._trunk and device in self._commands and device not in self._controllers:
            self._controllers[device] = self._new_controller(device)
            self._trunk.add(self._controllers[device])

    async def _remove(self, device: Device) -> None:
        if self._trunk:
            await self._trunk.async_remove(device)

    async def _leave(self) -> None:
        self._retry.cancel()
        PROBLEM.withdraw_all(self.hass, self.coordinator.config_entry)
        trunk, self._trunk, self._controllers = self._trunk, None, {}
        if trunk:
            trunk.close()
            await ports(self.hass).async_leave(trunk.share)

    def _new_controller(self, device: Device) -> Controller:
        points = list_of(device)
        assert points
        return Controller(self.coordinator, points, self._commands[device])
