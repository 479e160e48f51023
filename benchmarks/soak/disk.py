"""The store of a master in a trial: the real one, on a disk that takes its time."""

import asyncio
from collections.abc import Callable
from pathlib import Path
from typing import Any

from custom_components.multidrop.core import Store
from custom_components.multidrop.core.store.records_table import Memory

WRITE_TIME = 0.03
"""A memory card's."""


async def open_store(path: Path, memory: Memory | None) -> Store:
    """Open a file, and put a site's ``memory`` in a new one."""
    store = Store()
    await store.open(path)
    if memory:
        store.replace(memory)
        await store.saved()
    writer: Any = store.writer
    in_thread = writer._in_thread

    async def slowly(job: Callable[..., Any], *args: Any) -> Any:
        await asyncio.sleep(WRITE_TIME)
        return await in_thread(job, *args)

    writer._in_thread = slowly
    return store
