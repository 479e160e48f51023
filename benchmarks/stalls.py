"""How long a job keeps the event loop from sending a stop.

A stall is the processor's time for one whole pass of the loop, however many callbacks
are in it. Garbage collections are Home Assistant's as a whole, and are left out.
"""

import asyncio
from collections.abc import Awaitable
import gc
import time
from typing import Any
from unittest.mock import patch


async def longest_pass_ms(work: Awaitable[object]) -> float:
    """Do the work, and go on until every card has been told."""
    loop: Any = asyncio.get_running_loop()
    run_once, longest = loop._run_once, 0.0

    def timed() -> None:
        nonlocal longest
        began = time.thread_time()
        run_once()
        longest = max(longest, time.thread_time() - began)

    gc.disable()
    with patch.object(loop, "_run_once", timed):
        await asyncio.sleep(0)
        await work
        await asyncio.sleep(5)
    gc.enable()
    return 1000 * longest
