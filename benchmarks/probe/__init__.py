"""An integration that lets the benchmarks look into Home Assistant.

It answers lines of JSON on a Unix socket. Its times are the system's monotonic
clock, which the simulators' process shares.
"""

import asyncio
import gc
import json
from pathlib import Path
import re
import time
import tracemalloc
from typing import Any

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.typing import ConfigType

from .stalls import Stalls

CONFIG_SCHEMA = cv.empty_config_schema("benchmark_probe")
OURS = (
    "*/custom_components/multidrop/*",
    "*/json/decoder.py",
    "*/homeassistant/util/json.py",
    "<string>",
)
"""What a bus has stored is read in the next two, and named tuples are made in the last."""


class Probe:
    """Each public method is a question that a benchmark can ask."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start with nothing recorded."""
        self._hass = hass
        self._changes: list[tuple[float, str, str]] = []
        self._stalls: Stalls | None = None

    async def usage(self) -> dict[str, float]:
        """Return the process's processor time and resident memory."""
        statm = await self._hass.async_add_executor_job(
            Path("/proc/self/statm").read_text
        )
        return {
            "at": time.monotonic(),
            "cpu": time.process_time(),
            "memory": int(statm.split()[1]) * 4096,
            "entities": self._hass.states.async_entity_ids_count(),
        }

    async def entity_ids(self) -> dict[str, str]:
        """Return the id of each entity, by its unique id."""
        entries = er.async_get(self._hass).entities.values()
        return {entry.unique_id: entry.entity_id for entry in entries}

    async def unknown(self, pattern: str) -> int:
        """Return how many entities whose ids match have no value yet."""
        return sum(
            state.state in ("unknown", "unavailable")
            and re.search(pattern, state.entity_id) is not None
            for state in self._hass.states.async_all()
        )

    async def record(self, domain: str) -> None:
        """Begin to record the changes of state in one domain."""

        @callback
        def changed(event: Event[EventStateChangedData]) -> None:
            if (state := event.data["new_state"]) and state.domain == domain:
                self._changes.append((time.monotonic(), state.entity_id, state.state))

        self._hass.bus.async_listen(EVENT_STATE_CHANGED, changed)

    async def changes(self) -> list[tuple[float, str, str]]:
        """Return the changes since the last call."""
        changes, self._changes = self._changes, []
        return changes

    async def call(self, action: str, data: dict[str, Any]) -> float:
        """Call an action, and return when the call began."""
        domain, name = action.split(".")
        began = time.monotonic()
        await self._hass.services.async_call(domain, name, data, blocking=True)
        return began

    async def response(self, action: str, data: dict[str, Any]) -> object:
        """Call an action, and return its response."""
        domain, name = action.split(".")
        return await self._hass.services.async_call(
            domain, name, data, blocking=True, return_response=True
        )

    async def port(self) -> int:
        """Return the port of the web server."""
        return self._hass.http.server_port

    async def enable(self, entry_id: str) -> float:
        """Set up an entry that is disabled, and return the processor's seconds."""
        began = time.process_time()
        await self._hass.config_entries.async_set_disabled_by(entry_id, None)
        return time.process_time() - began

    async def unload(self, entry_id: str) -> None:
        """Unload an entry."""
        await self._hass.config_entries.async_unload(entry_id)

    async def trace_memory(self) -> None:
        """Begin to note where memory is allocated."""
        tracemalloc.start()

    async def own_memory(self) -> int:
        """Return the bytes that Multidrop's code has allocated since, and holds."""
        gc.collect()
        filters = [tracemalloc.Filter(True, pattern) for pattern in OURS]
        traces = tracemalloc.take_snapshot().filter_traces(filters).traces
        tracemalloc.stop()
        return sum(trace.size for trace in traces)

    async def stalls(self) -> dict[str, Any]:
        """Return the longest stalls of the event loop since the last call."""
        self._stalls = self._stalls or Stalls()
        return self._stalls.take()


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Listen for questions."""
    probe = Probe(hass)

    async def serve(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        async for line in reader:
            name, arguments = json.loads(line)
            try:
                answer = {"result": await getattr(probe, name)(*arguments)}
            except Exception as error:  # noqa: BLE001 - the benchmark raises it
                answer = {"error": repr(error)}
            writer.write(json.dumps(answer).encode() + b"\n")

    await asyncio.start_unix_server(serve, hass.config.path("probe"))
    return True
