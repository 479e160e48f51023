"""Cameras. The bus steers them, but carries no picture."""

from functools import cache
from io import BytesIO
from typing import override

from homeassistant.components.camera import Camera
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from PIL import Image, ImageDraw

from .coordinator import BusCoordinator, MultidropConfigEntry
from .core import Device, Point
from .entity import PointEntity

# The bus puts commands in order, and a stop must never wait behind one here.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: MultidropConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Offer this platform to the bus, whose entities come and go."""
    entry.runtime_data.roster.attach(PointCamera)


class PointCamera(PointEntity, Camera):
    """The entity that steering actions are aimed at."""

    def __init__(
        self, coordinator: BusCoordinator, device: Device, point: Point
    ) -> None:
        """Make the camera of a point."""
        super().__init__(coordinator, device, point)
        Camera.__init__(self)

    @override
    async def async_camera_image(
        self, width: int | None = None, height: int | None = None
    ) -> bytes:
        return await self.hass.async_add_executor_job(_placeholder)


@cache
def _placeholder() -> bytes:
    image = Image.new("RGB", (640, 360), "#263238")
    ImageDraw.Draw(image).text(
        (320, 180), "This bus carries no picture", "#cfd8dc", anchor="mm", font_size=28
    )
    jpeg = BytesIO()
    image.save(jpeg, "JPEG")
    return jpeg.getvalue()
