"""Every use of a part of Home Assistant that it does not promise to keep.

Each fails closed: if its part has moved, that one job is refused or left undone, and
the log says so. ``tests/newest`` looks for them all in the newest release.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from importlib import import_module
from inspect import getmembers_static
import logging
from typing import TYPE_CHECKING, Any, cast

from aiohttp import web
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import async_get_platforms
from propcache.api import cached_property

from ..core import MultidropError

if TYPE_CHECKING:
    from homeassistant.components.camera import Camera
    from homeassistant.components.lovelace.resources import ResourceStorageCollection
    from homeassistant.components.stream import Stream

_LOGGER = logging.getLogger(__name__)

_WHERE = {
    "KNOWN_ASSISTANTS": "components.homeassistant.exposed_entities",
    "DATA_EXPOSED_ENTITIES": "components.homeassistant.const",
    "LOVELACE_DATA": "components.lovelace.const",
    "ResourceStorageCollection": "components.lovelace.resources",
    "DATA_TRACE": "components.trace.const",
    "trace_cv": "helpers.trace",
    "trace_id_get": "helpers.trace",
    "script_stack_cv": "helpers.script",
    "process_wrong_login": "components.http.ban",
    "async_get_stream_image": "components.camera.helper",
    "DynamicStreamSettings": "components.camera.prefs",
    "HlsMasterPlaylistView": "components.stream.hls",
    "HlsPlaylistView": "components.stream.hls",
    "HlsInitView": "components.stream.hls",
    "HlsSegmentView": "components.stream.hls",
    "HlsPartView": "components.stream.hls",
    "WARN_UNSUPPORTED_UNIT": "components.sensor.recorder",
    "WARN_UNSTABLE_UNIT": "components.sensor.recorder",
}
_ASSISTANTS = ("cloud.alexa", "cloud.google_assistant", "conversation")


class PartMovedError(MultidropError):
    """Home Assistant no longer has a private part that a job needs."""

    text = (
        "Multidrop cannot do that with this release of Home Assistant, which lacks "
        "{part}. Update Multidrop."
    )


def _find(name: str, module: str) -> Any:
    try:
        return getattr(import_module(f"homeassistant.{module}"), name)
    except ImportError, AttributeError:
        _LOGGER.warning("This Home Assistant lacks %s. Update Multidrop", name)
        return None


PARTS = {name: _find(name, module) for name, module in _WHERE.items()}


def _part(name: str) -> Any:
    if PARTS[name] is None:
        raise PartMovedError(part=name)
    return PARTS[name]


def voice_assistants() -> tuple[str, ...]:
    """Return the assistants to which an entity can be exposed."""
    return tuple(PARTS["KNOWN_ASSISTANTS"] or _ASSISTANTS)


def exposes_new_entities(hass: HomeAssistant, assistant: str) -> bool:
    """Return whether an assistant may get entities that nobody has exposed."""
    try:
        settings = hass.data[PARTS["DATA_EXPOSED_ENTITIES"]]
        return bool(settings.async_get_expose_new_entities(assistant))
    except KeyError, AttributeError:
        return True


async def async_dashboard_resources(
    hass: HomeAssistant,
) -> ResourceStorageCollection | None:
    """Return the dashboards' resources, unless they are kept in YAML."""
    with suppress(PartMovedError):
        resources = hass.data[_part("LOVELACE_DATA")].resources
        if isinstance(resources, _part("ResourceStorageCollection")):
            await resources.async_get_info()  # Loads them.
            return cast("ResourceStorageCollection", resources)
    return None


def in_script() -> bool:
    """Return whether a script or an automation is known to make the running call."""
    stack = PARTS["script_stack_cv"]
    return bool(stack and stack.get())


def rewrite_trace(hass: HomeAssistant, rewrite: Callable[[object], object]) -> None:
    """Rewrite the configuration and the variables that the calling run's trace holds."""
    if (running := _part("trace_id_get")()) is None:
        return
    key, run_id = running
    try:
        traces = hass.data.get(_part("DATA_TRACE"), {}).get(key)
        run = traces and traces.runs.get(run_id)
        places = [(run, name) for name in ("_config", "_blueprint_inputs") if run]
        for steps in (_part("trace_cv").get() or {}).values():
            places += [(step, "_variables") for step in steps]
        for holder, name in places:
            setattr(holder, name, rewrite(getattr(holder, name)))
    except AttributeError as error:
        raise PartMovedError(part=error.name) from error


def automations(hass: HomeAssistant) -> Iterator[tuple[Entity, Mapping[str, Any]]]:
    """Yield each automation with its configuration."""
    for platform in async_get_platforms(hass, "automation"):
        for entity in platform.entities.values():
            yield entity, getattr(entity, "raw_config", None) or {}


async def async_count_wrong_login(request: web.Request) -> None:
    """Count a refused login towards the ban of its address."""
    with suppress(PartMovedError):
        await _part("process_wrong_login")(request)


async def async_fresh_frame(
    camera: Camera, width: int | None, height: int | None
) -> bytes | None:
    """Return the next key frame of a camera's stream, and not its last."""
    get = _part("async_get_stream_image")
    frame = await get(camera, width, height, wait_for_next_keyframe=True)
    return cast(bytes | None, frame)


def end_preloading(stream: Stream) -> None:
    """Let a stream stop, although the user has preloaded it."""
    with suppress(PartMovedError):
        stream.dynamic_stream_settings = _part("DynamicStreamSettings")()


async def async_serve_hls(
    view: str, request: web.Request, stream: Stream, sequence: str, part: str
) -> web.StreamResponse:
    """Answer with a piece of a stream, by one of the views named above."""
    response = await _part(view)().handle(request, stream, sequence, part)
    return cast(web.StreamResponse, response)


def hush_unit_warnings(hass: HomeAssistant, entity_id: str) -> None:
    """Keep the recorder from logging that a sensor's statistics have ended."""
    for name in ("WARN_UNSUPPORTED_UNIT", "WARN_UNSTABLE_UNIT"):
        with suppress(PartMovedError):
            hass.data.setdefault(_part(name), set()).add(entity_id)


def forget_cached(entity: Entity) -> None:
    """Have an entity work out its name, its unit and the like anew."""
    for name in _cached_properties(type(entity)):
        vars(entity).pop(name, None)


@cache
def _cached_properties(kind: type) -> list[str]:
    found = getmembers_static(kind, lambda each: isinstance(each, cached_property))
    return [name for name, _ in found]
