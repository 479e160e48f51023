"""The images of a DSP (§5.6). Their format is up to its maker."""

import asyncio
from contextlib import suppress
import logging
import math
from typing import override

from ...capabilities import Digitizer, Still, image_type
from ...core import UNCONFIRMED_COMMANDS, MultidropError, Setting, Wire, now
from . import tables as t
from .blocks import Blocks
from .points import CAMERA
from .receiver import Receiver

_LOGGER = logging.getLogger(__name__)

IMAGE_INTERVAL = Setting(key="tass_image_interval", default=60, maximum=86400, unit="s")
FIRST_IMAGE_WAIT = 6.0
"""Less than whoever asks for a still will wait."""


class Dsp(Digitizer):
    """Fetches an image on request, and now and then while somebody looks."""

    def __init__(self, receiver: Receiver, blocks: Blocks) -> None:
        """Attach to the device's camera point."""
        super().__init__(receiver.device, CAMERA)
        self._learned = receiver.learned
        self._blocks = blocks
        self._still: Still | None = None
        self._due = -math.inf
        self._idle = asyncio.Event()
        self._idle.set()

    @override
    async def capture(self, *, changes_only: bool) -> bytes:
        if changes_only:
            instruction = t.SEND_CHANGES()
            return await self.device.command(
                lambda wire: self._blocks.fetch(wire, instruction)
            )
        return await self.device.command(self._fetch)

    @override
    async def still(self) -> Still | None:
        settings = self.device.settings
        wanted = settings[UNCONFIRMED_COMMANDS.key] and settings[IMAGE_INTERVAL.key]
        possible = self.device.available and not self._learned.lacks(t.SEND_IMAGE)
        if wanted and possible and self._idle.is_set() and now() >= self._due:
            if now() > self._due + settings[IMAGE_INTERVAL.key]:
                # Nobody has looked for a while, and it would pass for the present.
                self._still = None
            self._idle.clear()
            self.device.in_background(self._refresh)
        if self._still is None:
            with suppress(TimeoutError):
                async with asyncio.timeout(FIRST_IMAGE_WAIT):
                    await self._idle.wait()
        return self._still

    async def _refresh(self, wire: Wire) -> None:
        try:
            await self._fetch(wire)
        except MultidropError as error:
            _LOGGER.debug("No image came from %s: %s", self.device.name, error)
            # An old picture must not pass for the present.
            self._still = None
            self._due = now() + self.device.settings[IMAGE_INTERVAL.key]
        finally:
            self._idle.set()

    async def _fetch(self, wire: Wire) -> bytes:
        data = await self._blocks.fetch(wire, t.SEND_IMAGE())
        kind = image_type(data)
        self._still = Still(data, kind) if kind else None
        # A format that cannot be shown is not worth the wire again.
        self._due = now() + (
            self.device.settings[IMAGE_INTERVAL.key] if kind else math.inf
        )
        return data
