"""Keeping a secret reply out of the debug logs of the libraries under a port."""

import asyncio
import logging
from typing import override

_LIBRARIES = ("serialx", "aioesphomeapi")
"""These log every byte that they receive, before any reader could mark it secret."""


class _DebugFilter(logging.Filter):
    loop: asyncio.AbstractEventLoop | None = None
    until = 0.0

    @override
    def filter(self, record: logging.LogRecord) -> bool:
        loop = self.loop
        withheld = loop and not loop.is_closed() and loop.time() < self.until
        return record.levelno > logging.DEBUG or not withheld


_FILTER = _DebugFilter()


def withhold_port_logs(seconds: float) -> None:
    """Drop those libraries' debug lines for a while, whichever port they are about."""
    _FILTER.loop = loop = asyncio.get_running_loop()
    _FILTER.until = loop.time() + seconds
    # A filter on a parent logger does not see its children's records.
    for name in list(logging.root.manager.loggerDict):
        if name.partition(".")[0] in _LIBRARIES:
            logging.getLogger(name).addFilter(_FILTER)
