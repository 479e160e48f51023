"""The logins of all buses, and the wait for one whose bus is being reloaded."""

import asyncio
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress

from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED, ConfigEntryState
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ...const import DOMAIN
from .login import Nonces
from .shared_head import SharedHead

LONGEST_WAIT = 30.0
"""For a head whose bus is away. Frigate stops tracking if it is told to try later."""

_LOGINS: HassKey[Logins] = HassKey(f"{DOMAIN}_onvif")


class Logins:
    """By user name. They outlive a reload of their bus."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start with none."""
        self.heads: dict[str, SharedHead] = {}
        self.nonces = defaultdict[str, Nonces](Nonces)
        self.away: set[str] = set()
        """Those that were good when their device or their bus was closed."""
        self._hass = hass
        self._changed = asyncio.Event()
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self.changed)

    @callback
    def changed(self, *_: object) -> None:
        """Have the requests that wait look again, in the order in which they came."""
        self._changed.set()
        self._changed.clear()

    async def async_any(self) -> bool:
        """Return whether a head is shared, once that is known."""
        await self._wait_while(
            lambda: not self.heads and bool(self.away or self._starting())
        )
        return bool(self.heads)

    async def async_head(self, username: str) -> SharedHead | None:
        """Return the head of a login, once it is back if it was away."""
        await self._wait_while(lambda: self.may_return(username))
        return self.heads.get(username)

    def may_return(self, username: str) -> bool:
        """Return whether a login that is not known now may be a good one."""
        return username not in self.heads and (
            username in self.away or self._starting()
        )

    def _starting(self) -> bool:
        entries = self._hass.config_entries.async_entries(
            DOMAIN, include_ignore=False, include_disabled=False
        )
        starting = (ConfigEntryState.NOT_LOADED, ConfigEntryState.SETUP_IN_PROGRESS)
        return any(entry.state in starting for entry in entries)

    async def _wait_while(self, is_away: Callable[[], bool]) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(LONGEST_WAIT):
                while is_away():
                    await self._changed.wait()


@singleton(_LOGINS)
def logins_of(hass: HomeAssistant) -> Logins:
    """Return the logins of all buses."""
    return Logins(hass)
