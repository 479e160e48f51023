"""The disk of a master in a trial. A crash keeps only what was waited for."""

import asyncio
from copy import deepcopy
from typing import Any

from custom_components.multidrop.core import Master

WRITE_TIME = 0.03
"""A memory card's."""
LAZY_DELAY = 1.0


class Disk:
    """Saves as the integration's store does: when asked, or a second after a change."""

    def __init__(self, content: dict[str, dict[str, Any]]) -> None:
        """Start with what a site has stored."""
        self.content = content
        self._master: Master | None = None
        self._lazy: asyncio.TimerHandle | None = None

    def attach(self, master: Master | None) -> None:
        """Take the writes of this master from now on, and no more of the last."""
        self._master = master
        if self._lazy:
            self._lazy.cancel()
            self._lazy = None
        if master:

            async def save() -> None:
                await asyncio.sleep(WRITE_TIME)
                self.write(master)

            master.save = save
            master.on_memory.add(lambda: self._changed(master))

    def write(self, master: Master) -> None:
        """Store the memory of a master that is still alive."""
        if master is self._master:
            self.content = deepcopy(master.memory)

    def _changed(self, master: Master) -> None:
        def write() -> None:
            self._lazy = None
            self.write(master)

        if master is self._master and not self._lazy:
            self._lazy = asyncio.get_running_loop().call_later(LAZY_DELAY, write)
