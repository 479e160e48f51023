"""The heads that each bus shares, and the logins of them all."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, override

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ...const import DOMAIN
from ...core import Device
from ...runtime.feature import Feature
from ..cameras.names import checked_name
from .login import Nonces
from .share import SHARES, Share, new_password, new_username
from .shared_head import SharedHead

_LOGINS: HassKey[Logins] = HassKey(f"{DOMAIN}_onvif")


@dataclass(slots=True)
class Logins:
    """By user name. They outlive a reload of their bus."""

    hass: HomeAssistant
    heads: dict[str, SharedHead] = field(default_factory=dict)
    nonces: dict[str, Nonces] = field(default_factory=lambda: defaultdict(Nonces))
    away: set[str] = field(default_factory=set)
    """Those that were good when their device or their bus was closed."""

    def may_return(self, username: str) -> bool:
        """Return whether a login that is not known now may be a good one."""
        entries = self.hass.config_entries.async_entries(
            DOMAIN, include_ignore=False, include_disabled=False
        )
        starting = (ConfigEntryState.NOT_LOADED, ConfigEntryState.SETUP_IN_PROGRESS)
        return username in self.away or any(e.state in starting for e in entries)


@singleton(_LOGINS)
def logins_of(hass: HomeAssistant) -> Logins:
    """Return the logins of all buses."""
    return Logins(hass)


class OnvifFeature(Feature):
    """Keeps the logins in line with what the devices of one bus have stored."""

    @override
    def device_added(self, device: Device) -> None:
        for key, share in SHARES.get(device).items():
            self._open(device, key, share)

    @override
    def device_removed(self, device: Device) -> None:
        for share in SHARES.get(device).values():
            if self._close(share):
                logins_of(self.hass).away.add(share.username)

    async def async_share(
        self, device: Device, key: str, chosen: Mapping[str, Any]
    ) -> Share:
        """Share a head or end that, at once. What is not chosen stays as it was."""
        shares = SHARES.get(device)
        old = shares.get(key) or Share(username=new_username())
        password = (
            "" if chosen.get("new_password") else old.password
        ) or new_password()
        share = Share(
            username=old.username,
            password=password if chosen["enabled"] else "",
            name=checked_name(chosen.get("name", old.name), ()),
            priority=round(chosen.get("priority", old.priority)),
            autotracking=chosen.get("autotracking", old.autotracking),
            saves_presets=chosen.get("saves_presets", old.saves_presets),
            allow_remote=chosen.get("allow_remote", old.allow_remote),
        )
        if share != old:
            SHARES.set(device, {**shares, key: share})
            closed = self._close(old)
            self._open(device, key, share)
            if closed:
                await closed.let_go()
        await device.saved()
        return share

    def _open(self, device: Device, key: str, share: Share) -> None:
        logins = logins_of(self.hass)
        logins.away.discard(share.username)
        if share.password:
            head = SharedHead(self.coordinator, device, key, share)
            logins.heads[share.username] = head

    def _close(self, share: Share) -> SharedHead | None:
        if head := logins_of(self.hass).heads.pop(share.username, None):
            head.close()
        return head
