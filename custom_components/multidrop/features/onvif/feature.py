"""The heads that one bus shares."""

from collections.abc import Mapping
from typing import Any, override

from ...core import Device
from ...core.names import checked_name
from ...runtime.feature import Feature
from .logins import logins_of
from .pictures import own_stream_of
from .share import SHARES, Share, new_mac, new_password, new_username
from .shared_head import SharedHead

LONGEST_NAME = 64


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
        old = shares.get(key) or Share(username=new_username(), mac=new_mac())
        password = (
            "" if chosen.get("new_password") else old.password
        ) or new_password()
        stream = old.stream
        if "hands_out_stream" in chosen:
            stream = own_stream_of(device, key) if chosen["hands_out_stream"] else ""
        share = Share(
            username=old.username,
            mac=old.mac,
            stream=stream,
            password=password if chosen["enabled"] else "",
            name=checked_name(chosen.get("name", old.name), longest=LONGEST_NAME),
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
        logins.changed()

    def _close(self, share: Share) -> SharedHead | None:
        if head := logins_of(self.hass).heads.pop(share.username, None):
            head.close()
        return head
