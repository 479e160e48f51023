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


def successors[K](before: Mapping[K, str], after: Mapping[K, str]) -> dict[K, K]:
    """Return what became of each key in an edit. One that was deleted is left out.

    It follows its name to another key. Or it stays, under a name that is new.
    """
    old, new = by_name(before), by_name(after)
    renamed = {
        key: key for name, key in new.items() if key in before and name not in old
    }
    return renamed | {key: new[name] for name, key in old.items() if name in new}


def former_names[K](
    former: Mapping[str, K], before: Mapping[K, str], after: Mapping[K, str]
) -> dict[str, K]:
    """Return the former names after an edit. A name that is in use again is none."""
    current, became = by_name(after), successors(before, after)
    kept = [
        (name, became[key])
        for name, key in {**former, **by_name(before)}.items()
        if key in became and name not in current
    ]
    return dict(kept[-MOST_FORMER_NAMES:])
