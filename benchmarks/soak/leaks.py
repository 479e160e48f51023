"""What a master holds: tasks, timers, descriptors and memory."""

import asyncio
from collections import Counter
import gc
from pathlib import Path
import sys
from types import FunctionType, ModuleType
from typing import Any

_NOT_ITS_OWN = ("benchmarks", "multidrop_tools", "tests", "logging", "contextvars")


def in_use() -> Counter[str]:
    """Count what the whole process has open."""
    loop: Any = asyncio.get_running_loop()
    return Counter(
        tasks=len(asyncio.all_tasks()),
        timers=sum(not timer.cancelled() for timer in loop._scheduled),
        descriptors=len(list(Path("/dev/fd").iterdir())),
    )


def weight(root: object) -> int:
    """Return the bytes of all that an object keeps alive, short of code and the loop."""
    seen, waiting, size = {id(root)}, [root], 0
    while waiting:
        item = waiting.pop()
        if isinstance(item, type | ModuleType | asyncio.AbstractEventLoop) or (
            str(type(item).__module__).startswith(_NOT_ITS_OWN)
            or (isinstance(item, dict) and "__name__" in item)
        ):
            continue
        size += sys.getsizeof(item)
        code = isinstance(item, FunctionType)
        for other in (item.__closure__ or ()) if code else gc.get_referents(item):  # type: ignore[attr-defined]
            if id(other) not in seen:
                seen.add(id(other))
                waiting.append(other)
    return size
