"""A camera entity that shows the picture that is linked to it."""

import asyncio
from contextvars import ContextVar
import logging
import re
from typing import Any, override

from homeassistant.components import camera
from homeassistant.components.camera import Camera, CameraEntityFeature, StreamType
from homeassistant.components.stream import Stream
from homeassistant.const import CONF_VERIFY_SSL
from homeassistant.core import CALLBACK_TYPE, Event, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.setup import async_setup_component

from ....capabilities.heads.snapshot import Snapshot, Still
from ....coordinator import BusCoordinator
from ....core import Device, MultidropError, Point
from ....entity import PointEntity
from ....runtime.private import async_fresh_frame, end_preloading
from .link import SIGNAL_LINKED, leads_back, link_record
from .stills import STILL_TIME, NoPictureError, async_fetch, placeholder

_LOGGER = logging.getLogger(__name__)

NOT_LINKED = (
    "No picture is linked",
    'This bus carries no video. Choose "Picture" under "Change device".',
)
NO_PICTURE = ("No picture", "Its source does not answer. The log says why.")

_asking: ContextVar[tuple[Camera, ...]] = ContextVar("asking", default=())
"""The cameras that wait for this picture. Another integration's can close a loop."""


class PictureCamera(PointEntity, Camera):
    """Shows a linked picture, else the device's own still, else a placeholder."""

    def __init__(
        self, coordinator: BusCoordinator, device: Device, point: Point
    ) -> None:
        """Make the camera of a point."""
        super().__init__(coordinator, device, point)
        Camera.__init__(self)
        self._link = link_record(point.key).get(device)
        self._unfollow: CALLBACK_TYPE | None = None
        self._fetching = asyncio.Lock()
        self._failing = False

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        signal = SIGNAL_LINKED.format(self.unique_id)
        self.async_on_remove(async_dispatcher_connect(self.hass, signal, self._relink))
        self._follow()

    @override
    async def async_will_remove_from_hass(self) -> None:
        if self._unfollow:
            self._unfollow()
        await self._close_stream()

    @property
    @override
    def supported_features(self) -> CameraEntityFeature:
        source = self._source()
        streams = self._link.stream_url or (
            source
            and StreamType.HLS in source.camera_capabilities.frontend_stream_types
        )
        return CameraEntityFeature.STREAM if streams else CameraEntityFeature(0)

    @override
    async def stream_source(self) -> str | None:
        if self._link.stream_url:
            return self._link.stream_source
        source = self._source()
        return await source.stream_source() if source else None

    @override
    async def async_create_stream(self) -> Stream | None:
        if source := self._source():
            # Many encoders serve only one or two clients, so its stream is shared.
            return await source.async_create_stream()
        if not self._link.stream_url:
            return None
        await async_setup_component(self.hass, "stream", {})
        name = f"homeassistant.components.stream.stream.{self.entity_id}"
        logging.getLogger(name).addFilter(_hide_addresses)
        self.stream_options = {CONF_VERIFY_SSL: self._link.verify_ssl}
        return await super().async_create_stream()

    @override
    async def async_camera_image(
        self, width: int | None = None, height: int | None = None
    ) -> bytes | None:
        # None also ends a dashboard's MJPEG stream, which would hold up a shutdown.
        if self.hass.is_stopping or self in _asking.get():
            return None
        words, still = NOT_LINKED, None
        try:
            with _asking.set((*_asking.get(), self)):
                async with asyncio.timeout(STILL_TIME):
                    still = await self._still(width, height)
            self._failing = False
        except (NoPictureError, MultidropError, TimeoutError) as error:
            if not self._failing:
                reason = str(error) or "it took too long"
                _LOGGER.warning("%s has no picture: %s", self.entity_id, reason)
            words, self._failing = NO_PICTURE, True
        still = still or await self.hass.async_add_executor_job(placeholder, *words)
        self.content_type = still.content_type
        return still.content

    async def _still(self, width: int | None, height: int | None) -> Still | None:
        link = self._link
        if link.still_url:
            async with self._fetching:
                return await async_fetch(self.hass, link)
        if not link:
            snapshot = self.device.capability(Snapshot, self.key)
            return await snapshot.still() if snapshot else None
        try:
            if source := self._source():
                image = await camera.async_get_image(
                    self.hass, source.entity_id, STILL_TIME - 1, width, height
                )
                return Still(image.content, image.content_type)
            if link.camera:
                raise NoPictureError("the linked camera is gone, or leads back to it")
            # The stream's last frame may be from before the head moved, or it broke.
            frame = await async_fresh_frame(self, width, height)
        except HomeAssistantError:
            # Another integration's message might hold an address with a password.
            raise NoPictureError("its source gave none") from None
        if not frame:
            raise NoPictureError("its stream gave none")
        return Still(frame)

    def _source(self) -> Camera | None:
        link = self._link
        if not link.camera or leads_back(self.hass, link, self.device, self.key):
            return None
        return link.entity(self.hass)

    @callback
    def _follow(self) -> None:
        """Watch the linked entity, which may be loaded later, or learn to stream."""
        if self._unfollow:
            self._unfollow()
        entity_id = self._link.entity_id(self.hass)
        self._unfollow = async_track_state_change_event(
            self.hass, [entity_id] if entity_id else [], self._source_changed
        )

    @callback
    def _source_changed(self, event: Event[Any]) -> None:
        if event.data["entity_id"] != self._link.entity_id(self.hass):
            self._follow()
        self.async_write_ha_state()

    async def _relink(self) -> None:
        self._link, self._failing = link_record(self.key).get(self.device), False
        self._follow()
        self.async_write_ha_state()
        await self._close_stream()
        await self.async_refresh_providers()

    async def _close_stream(self) -> None:
        stream, self.stream = self.stream, None
        if stream:
            end_preloading(stream)
            for output in stream.outputs().values():
                await stream.remove_provider(output)
            await stream.stop()


def _hide_addresses(record: logging.LogRecord) -> bool:
    """Cut addresses to their host. Home Assistant knows only some password fields."""
    pattern = r"(\w+://)(?:[^\s/]*@)?([^\s/?]*)\S*"
    record.msg, record.args = re.sub(pattern, r"\1\2", record.getMessage()), None
    return True
