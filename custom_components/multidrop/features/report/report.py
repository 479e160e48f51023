"""Gathering the report from every bus that its reader may see."""

import asyncio
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components.recorder import get_instance, statistics
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant

from ...actions.point_ref import PointRef, may
from ...actions.selection import Selection
from ...const import DOMAIN
from ...runtime.loaded import running_buses
from ..alarms.feature import AlarmsFeature
from . import handover
from .week import DevicePeriod, Row

WORST = 10
"""Of the zones, and of the alarms."""
_WORST_BY = {"findings": "hours", "zones": "hours", "alarms": "times"}

type Report = dict[str, Any]


@dataclass(frozen=True, slots=True, kw_only=True)
class Request:
    """What a report is to cover."""

    since: datetime
    until: datetime
    target: Mapping[str, Any]
    readers: Sequence[User]
    """It holds only what each of them may see."""
    with_points: bool = False


async def async_report(hass: HomeAssistant, request: Request) -> Report:
    """Return the parts by their names, each a list of rows."""
    names = (*DevicePeriod.PARTS, "buses", "devices", "schedules")
    parts: dict[str, list[Row]] = {name: [] for name in names}
    covers, automations = (
        Selection(hass, request.target).covers,
        list(handover.automations(hass)),
    )
    is_admin = all(reader.is_admin for reader in request.readers)
    points: list[Row] = []
    watched = 0

    def wanted(whole: PointRef) -> bool:
        refs = (PointRef(whole.bus, whole.device, key) for key in whole.device.points)
        allowed = all(may(reader, POLICY_READ, whole) for reader in request.readers)
        return allowed and (covers(whole) or any(map(covers, refs)))

    for bus in list(running_buses(hass)):
        alarms, covered = bus.feature(AlarmsFeature), False
        period = request.since.timestamp(), request.until.timestamp()
        totals = await alarms.tallies.totals(*period)
        for device in list(alarms.devices):
            await asyncio.sleep(0)
            if device not in alarms.devices or not wanted(ref := PointRef(bus, device)):
                continue
            covered, where = (
                True,
                {"device_id": ref.device_id, "device_name": device.name},
            )
            own = DevicePeriod(ref, totals.get(alarms.ids[device], {}))
            watched += own.was_watched
            for name in DevicePeriod.PARTS:
                parts[name] += (where | row for row in getattr(own, name)())
            if device is not bus.master.bus_device:
                used_by = [a for a in automations if ref.device_id in a.device_ids]
                parts["devices"].append(where | handover.device_row(ref, used_by))
            if request.with_points:
                points += (where | row for row in handover.point_rows(ref))
        if covered:
            parts["buses"].append(handover.bus_row(bus, with_port=is_admin))
    for name, by in _WORST_BY.items():
        parts[name].sort(key=lambda row: -row[by])
    del parts["zones"][WORST:], parts["alarms"][WORST:]
    await _async_add_extremes(hass, request, parts["zones"])
    devices = {row["device_id"]: row["device_name"] for row in parts["devices"]}
    parts["schedules"] = [
        {
            "entity_id": automation.entity_id,
            "name": automation.name,
            "enabled": automation.enabled,
            "follows": automation.timetables,
            "devices": [n for i, n in devices.items() if i in automation.device_ids],
        }
        for automation in automations
        if not automation.device_ids.isdisjoint(devices)
    ]
    entries = hass.config_entries.async_entries(DOMAIN, False, False)
    return {
        "since": request.since.isoformat(timespec="seconds"),
        "until": request.until.isoformat(timespec="seconds"),
        "not_running": [
            e.title for e in entries if e.state is not ConfigEntryState.LOADED
        ],
        "watched": watched,
        **parts,
        **({"points": points} if request.with_points else {}),
    }


async def _async_add_extremes(
    hass: HomeAssistant, request: Request, zones: list[Row]
) -> None:
    """Add each zone's lowest and highest temperature, where the recorder has them."""
    for zone in zones if "recorder" in hass.config.components else ():
        if not (state := hass.states.get(zone["entity_id"] or "")):
            continue
        found = await get_instance(hass).async_add_executor_job(
            statistics.statistic_during_period,
            *(
                hass,
                request.since,
                request.until,
                state.entity_id,
                {"min", "max"},
                None,
            ),
        )
        if found.get("min") is not None:
            zone["lowest"], zone["highest"] = (
                round(found[e], 1) for e in ("min", "max")
            )
            zone["unit"] = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
