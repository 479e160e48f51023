"""The part of the report for whoever takes the building over."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from homeassistant.const import CONF_DEVICE, STATE_ON
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ...actions.point_ref import PointRef
from ...actions.selection import Selection
from ...capabilities import Overrides, PointList
from ...capabilities.alarms.faults.watch import RULES_OFF
from ...coordinator import BusCoordinator
from ...core.master import line_of
from ...runtime import private
from ..alarms.feature import AlarmsFeature
from .week import Row

_TIMETABLES = ("schedule.", "calendar.")


class Automation(NamedTuple):
    """An automation, and what it names."""

    entity_id: str
    name: str
    enabled: bool
    timetables: list[str]
    device_ids: set[str]


def _texts(config: Any, under: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(config, Mapping):
        for key, value in config.items():
            yield from _texts(value, key)
    elif isinstance(config, list):
        for value in config:
            yield from _texts(value, under)
    elif isinstance(config, str):
        yield under, config


def automations(hass: HomeAssistant) -> Iterator[Automation]:
    """Yield all. Home Assistant's own references miss what a blueprint puts in variables."""
    entities, devices = er.async_get(hass), dr.async_get(hass)
    for entity, config in private.automations(hass):
        pairs = list(_texts(config))
        texts = dict.fromkeys(text for _, text in pairs)
        groups = {
            key: [text for under, text in pairs if under == key]
            for key in ("area_id", "floor_id", "label_id")
        }
        entries = map(entities.async_get, (*texts, *Selection(hass, groups).implied))
        timetables = (hass.states.get(t) for t in texts if t.startswith(_TIMETABLES))
        yield Automation(
            entity.entity_id,
            str(entity.name),
            entity.state == STATE_ON,
            [timetable.name for timetable in timetables if timetable],
            {entry.device_id for entry in entries if entry and entry.device_id}
            | {text for text in texts if devices.async_get(text)},
        )


def bus_row(bus: BusCoordinator, *, with_port: bool) -> Row:
    """Return a bus. Only admins see its port, and nobody the keys after a "?"."""
    entry, plugin = bus.config_entry, bus.master.plugin
    line = line_of(plugin, entry.data)
    return {
        "bus": entry.title,
        "protocol": plugin.name,
        "port": entry.data[CONF_DEVICE].partition("?")[0] if with_port else None,
        "line": f"{line.baudrate} 8{line.parity}{line.stopbits}",
        "devices": len(bus.master.devices),
    }


def device_row(ref: PointRef, used_by: list[Automation]) -> Row:
    """Return a device, with what it would lose without Multidrop."""
    device, identity = ref.device, ref.device.identity
    points, overrides = device.capability(PointList), device.capability(Overrides)
    watch = ref.bus.feature(AlarmsFeature).faults.watches.get(device)
    rows = points.rows.values() if points else ()
    held = [o for o in overrides.listed() if o.by and not o.ending] if overrides else []
    return {
        "bus": ref.bus.config_entry.title,
        "address": device.address,
        "model": " ".join(filter(None, (identity.manufacturer, identity.model)))
        or None,
        "points": len({*points.known(), *points.rows} if points else device.points),
        "loses": {
            "automations": [a.name for a in used_by if a.enabled],
            "overrides": list(
                dict.fromkeys(
                    PointRef(ref.bus, device, o.key).name or o.key for o in held
                )
            ),
            "limits": [
                row.name or row.id.label
                for row in rows
                if (row.low_limit, row.high_limit) != (None, None)
            ],
            "fault_rules": len({*watch.fitting} - RULES_OFF.get(device))
            if watch
            else 0,
        },
    }


def point_rows(ref: PointRef) -> Iterator[Row]:
    """Yield the points that a device's list names."""
    points = ref.device.capability(PointList)
    for row in points.rows.values() if points else ():
        yield {
            "point": row.id.label,
            "name": row.name,
            "unit": row.unit,
            "role": row.role,
            "entity_id": PointRef(ref.bus, ref.device, row.id.key).entity_id,
        }
