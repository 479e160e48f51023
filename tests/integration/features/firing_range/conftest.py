"""A simulated range that is set up in Home Assistant."""

import asyncio
from contextlib import contextmanager
from unittest.mock import Mock

from homeassistant.components.persistent_notification import (
    _async_get_or_create_notifications,
)
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import Context, callback
from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.multidrop.features.firing_range.view import subscribe
from multidrop_tools.simulators.pits import PitsRange
from tests.clock import until


class Range:
    """The simulator as ``site``, its port, and the bus."""

    def __init__(self, site, port, bus):
        self.site, self.port, self.bus = site, port, bus
        self.targets, self.faults = site.targets, port.line.faults

    def start(self, action, address, key, **data):
        """Call an action without waiting for it."""
        return asyncio.create_task(self.bus.call(action, address, key, **data))

    async def drill(self, action, **data):
        return await self.bus.call(f"multidrop.{action}", "bus", "drill", **data)

    def begin(self, action, **data):
        """Call an action of drills without waiting for it."""
        return asyncio.create_task(self.drill(action, **data))

    async def runs(self, **search):
        return (await self.drill("get_runs", **search))["runs"]

    async def until(self, position, *addresses):
        await until(
            lambda: all(self.targets[a].position == position for a in addresses)
        )

    async def shoot(self, *addresses):
        """Hit these targets once they are all up."""
        await self.until("up", *addresses)
        for address in addresses:
            assert self.targets[address].shoot()

    @property
    def phase(self):
        return self.bus.get("bus", "drill").attributes["phase"]

    async def next_stage(self):
        await until(lambda: self.phase == "waiting")
        await self.drill("next_stage")

    def notices(self):
        shown = _async_get_or_create_notifications(self.bus.hass)
        return " ".join(notice["message"] for notice in shown.values())

    def follow(self, key, user):
        """Return what a user's card is sent. It stays up to date."""
        view, hass = {}, self.bus.hass
        connection = Mock(subscriptions={}, hass=hass, user=user)
        connection.send_event = lambda _, news: view.update(news)
        subscribe(
            hass, connection, {"id": 1, "entity_id": self.bus.entity_id("bus", key)}
        )
        self.bus.hass.bus.async_listen_once(
            EVENT_HOMEASSISTANT_STOP, callback(lambda _: connection.subscriptions[1]())
        )
        return view

    def did(self, command):
        return [done for done in self.site.done if done.command == command]

    def raised(self):
        return [done.address for done in self.did("up")]

    def sent(self, since=0):
        """Return all frames but queries, as hex."""
        frames = self.port.line.frames[since:]
        return [frame.hex(" ").upper() for frame in frames if frame[3] not in (1, 4)]

    @staticmethod
    @contextmanager
    def fails(key, **details):
        with pytest.raises(HomeAssistantError) as caught:
            yield
        assert caught.value.translation_key == key
        assert details.items() <= caught.value.translation_placeholders.items()


@pytest.fixture
async def officer(hass, hass_owner_user):
    """Call an action of drills as a user who is no admin."""
    user = await hass.auth.async_create_user("Officer", group_ids=["system-users"])

    async def officer(site, action, **data):
        data["entity_id"] = site.bus.entity_id("bus", "drill")
        answers = hass.services.supports_response("multidrop", action) != "none"
        return await hass.services.async_call(
            "multidrop", action, data, True, Context(user_id=user.id), None, answers
        )

    return officer


@pytest.fixture
def add_range(plug, add_bus):
    """``await add_range(4, lane_size=2, mode=3)``: the rest sets each simulated target."""

    async def add_range(count, *, lane_size=0, options=None, enable=(), **fields):
        addresses = range(1, count + 1)
        site = PitsRange(addresses)
        for target in site.targets.values():
            vars(target).update(fields)
        port = await plug(site)
        bus = await add_bus(port, "pits", addresses, options=options)
        if enable:
            await bus.enable(1, *enable)
        await bus.becomes(count, "position", "down")
        for address in addresses if lane_size else ():
            lane = (address - 1) // lane_size + 1
            await bus.call("number.set_value", address, "lane", value=lane)
        await bus.hass.async_block_till_done()
        return Range(site, port, bus)

    return add_range
