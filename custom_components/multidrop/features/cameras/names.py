"""The names of cameras, presets and patrols. A former name goes on working."""

from collections.abc import Iterable, Mapping

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN, Platform
from homeassistant.helpers import entity_registry as er

from ...coordinator import BusCoordinator
from ...core import Device
from .errors import BadHeadNameError, HeadNameTakenError

LONGEST_NAME = 64
MOST_FORMER_NAMES = 256


def camera_name(coordinator: BusCoordinator, device: Device, key: str) -> str:
    """Return the name that the user knows a camera point by."""
    place = coordinator.entity_sync.device_entry(device, device.points[key].part)
    entity_id = coordinator.entity_sync.entity_id(device, Platform.CAMERA, key)
    entity = er.async_get(coordinator.hass).async_get(entity_id or "")
    own_name = entity.original_name if entity else None
    return " ".join(filter(None, (place.name_by_user or place.name, own_name)))


def tidy(name: object) -> str:
    """Return a name with single spaces. One that is far too long is cut short."""
    return " ".join(str(name).split())[: 2 * LONGEST_NAME]


def checked_name(name: str, others: Iterable[str]) -> str:
    """Return a name as it is stored, or raise."""
    name = tidy(name)
    if (
        not 0 < len(name) <= LONGEST_NAME
        or name.isdecimal()
        or name in (STATE_UNKNOWN, STATE_UNAVAILABLE)
    ):
        raise BadHeadNameError(name=name, longest=LONGEST_NAME)
    if name.casefold() in map(str.casefold, others):
        raise HeadNameTakenError(name=name)
    return name


def by_name[K](names: Mapping[K, str]) -> dict[str, K]:
    """Return what each name stands for, in lower case."""
    return {name.casefold(): key for key, name in names.items()}


def former_names[K](
    former: Mapping[str, K], before: Mapping[K, str], after: Mapping[K, str]
) -> dict[str, K]:
    """Return the former names after an edit. A name that is in use again is none."""
    current = by_name(after)
    kept = {}
    for name, key in {**former, **by_name(before)}.items():
        # A preset that got another number takes its former names along.
        now = key if key in after else current.get(before.get(key, "").casefold())
        if now is not None and name not in current:
            kept[name] = now
    return dict(list(kept.items())[-MOST_FORMER_NAMES:])
