"""Timing every callback of the event loop, with garbage collections set apart."""

import asyncio
import gc
import time
from typing import Any


class Stalls:
    """The longest callback and the longest collection."""

    def __init__(self) -> None:
        """Begin to time. This lasts for the life of the process."""
        self._callback = self._collection = 0.0
        self._culprit = ""
        self._collecting_since = self._collected = 0.0
        gc.callbacks.append(self._on_collection)
        run = asyncio.Handle._run

        def timed(handle: asyncio.Handle) -> None:
            began, collected = time.perf_counter(), self._collected
            run(handle)
            took = time.perf_counter() - began - (self._collected - collected)
            if took > self._callback:
                self._callback, self._culprit = took, _name(handle)

        setattr(asyncio.Handle, "_run", timed)  # noqa: B010

    def take(self) -> dict[str, Any]:
        """Return the figures, and begin anew."""
        figures = {
            "callback": self._callback,
            "culprit": self._culprit,
            "collection": self._collection,
        }
        self._callback = self._collection = 0.0
        return figures

    def _on_collection(self, phase: str, _info: dict[str, int]) -> None:
        if phase == "start":
            self._collecting_since = time.perf_counter()
        else:
            took = time.perf_counter() - self._collecting_since
            self._collected += took
            self._collection = max(self._collection, took)


def _name(handle: Any) -> str:
    target = getattr(handle._callback, "__self__", None)
    code = target.get_coro() if isinstance(target, asyncio.Task) else handle._callback
    return str(getattr(code, "__qualname__", code))
