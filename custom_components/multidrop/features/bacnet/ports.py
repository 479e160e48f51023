"""The UDP ports of the site. Each has one router, whatever the number of its buses."""

import asyncio
from ipaddress import IPv4Interface
from typing import TYPE_CHECKING

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import HomeAssistant
from homeassistant.helpers.importlib import async_import_module
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey
import ifaddr

from ...const import DOMAIN
from .errors import BacnetNetworkTakenError
from .share import Share, endpoint

if TYPE_CHECKING:
    from .stack.router import Router

_PORTS: HassKey[Ports] = HassKey(f"{DOMAIN}_bacnet")


class Ports:
    """The stack is imported when the first is opened."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start with none open."""
        self.turn = asyncio.Lock()
        """Held for each change, so that a bus has left before it comes back."""
        self._hass = hass
        self._routers: dict[str, Router] = {}
        hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, self._wait_for_farewells)

    async def async_join(self, share: Share) -> Router:
        """Return the router of a share, with its network still empty. Raise if none."""
        if (router := self._routers.get(share.address)) is None:
            stack = await async_import_module(self._hass, f"{__package__}.stack.router")
            own = await self._hass.async_add_executor_job(interfaces)
            router = stack.Router(endpoint(share.address), own, share.router_instance)
            await router.async_open()
            self._routers[share.address] = router
        if share.network in router.networks:
            raise BacnetNetworkTakenError(number=share.network, host=share.address)
        router.add_network(share.network, endpoint(share.bbmd) if share.bbmd else None)
        return router

    async def async_leave(self, share: Share) -> None:
        """Take a share's network away, and close its port if that was the last."""
        router = self._routers[share.address]
        await router.async_remove_network(share.network)
        if not router.networks:
            await self._routers.pop(share.address).async_close()

    async def _wait_for_farewells(self, _: object) -> None:
        async with self.turn:
            pass


@singleton(_PORTS)
def ports(hass: HomeAssistant) -> Ports:
    """Return the ports of the site."""
    return Ports(hass)


def interfaces() -> list[IPv4Interface]:
    """Return this machine's addresses with their subnets. It blocks."""
    return [
        IPv4Interface((ip.ip, ip.network_prefix))
        for adapter in ifaddr.get_adapters()
        for ip in adapter.ips
        if isinstance(ip.ip, str)
    ]
