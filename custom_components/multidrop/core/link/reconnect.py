"""Keeping a port open."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import NoReturn

from ..clock import now
from .connection import Connection
from .port import ConnectionLostError, PortError

FIRST_DELAY = 0.25
"""Short, because a stop may be owed."""
LONGEST_DELAY = 8.0
STEADY_AFTER = 5.0
"""A server that accepts and hangs up at once must not reset the back-off."""


async def keep_open(
    port: str,
    connect: Callable[[], Awaitable[Connection]],
    serve: Callable[[Connection], Awaitable[None]],
    on_down: Callable[[PortError], None],
) -> NoReturn:
    """Connect, serve until the connection is lost, back off, and begin again."""
    delay = FIRST_DELAY
    while True:
        try:
            connection = await connect()
        except PortError as error:
            on_down(error)
        else:
            opened = now()
            try:
                await serve(connection)
                on_down(ConnectionLostError(port=port, reason=connection.reason))
            finally:
                await connection.close()
            if now() - opened >= STEADY_AFTER:
                delay = FIRST_DELAY
        await asyncio.sleep(delay)
        delay = min(delay * 2, LONGEST_DELAY)
