"""What one device adds to the parts of the report that tell of its period."""

from collections.abc import Iterator, Mapping
import time
from typing import Any

from ...actions.live_list import iso
from ...actions.point_ref import PointRef
from ...capabilities import Overrides, Role
from ...capabilities.alarms.alarm import BUS_LOST, SILENT, Fault
from ...capabilities.alarms.faults.evidence import at_full
from ...capabilities.alarms.faults.progress import FULL_SHARE, LEAST_OCCUPIED
from ...capabilities.alarms.faults.rules import DAY, HOUR, POSITIONS
from ...capabilities.alarms.faults.watch import RULES_OFF, Tally
from ...core.health import Health, health_of
from ..alarms.feature import AlarmsFeature, entities_behind, sources_of
from ..alarms.tallies import COUNTED

type Row = dict[str, Any]


class DevicePeriod:
    """Each method yields the device's rows of the part that has its name."""

    PARTS = ("findings", "zones", "motors", "overrides", "silent", "alarms", "rules")

    def __init__(self, ref: PointRef, totals: Mapping[str, float]) -> None:
        """Take a device's tallies."""
        self._ref, self._totals = ref, totals
        self._alarms = sources_of(ref).alarms
        self._watch = ref.bus.feature(AlarmsFeature).faults.watches.get(ref.device)

    @property
    def was_watched(self) -> bool:
        """Whether a rule had values of it while it was in use."""
        counts = (Tally.OCCUPIED, Tally.DEMAND_KNOWN, Tally.RUNNING)
        return any(what in self._totals for what in counts)

    def _hours(self, *what: str) -> float:
        return round(sum(self._totals.get(one, 0) for one in what) / HOUR, 2)

    def findings(self) -> Iterator[Row]:
        """Yield the faults that stood in the period, with their latest evidence."""
        alarms, totals = self._alarms, self._totals
        latest = {
            alarm.key: alarm for alarm in (*alarms.history, *alarms.open.values())
        }
        for kind in Fault:
            alarm, hours = latest.get(kind), self._hours(kind)
            evidence, roles = (alarm.evidence, alarm.roles) if alarm else (None, ())
            stood = kind in totals or f"{COUNTED} {kind} {kind}" in totals
            if kind is Fault.FULL_DEMAND and (share := self._full_share()):
                stood, hours, evidence = True, self._hours(Tally.FULL), at_full(share)
                roles = (*POSITIONS, Role.TEMPERATURE)
            if stood:
                yield {
                    "kind": kind.value,
                    "hours": hours,
                    "active": bool(alarm and alarm.active),
                    "evidence": evidence,
                    "entity_ids": entities_behind(self._ref, roles),
                }

    def _full_share(self) -> float | None:
        """Return the share of the period at full demand, if that is a finding."""
        known = self._totals.get(Tally.DEMAND_KNOWN, 0)
        off = Fault.FULL_DEMAND in RULES_OFF.get(self._ref.device)
        if off or known < LEAST_OCCUPIED:
            return None
        share = self._totals.get(Tally.FULL, 0) / known
        return share if share >= FULL_SHARE else None

    def zones(self) -> Iterator[Row]:
        """Yield the zone, if it was out of comfort while it was occupied."""
        if hours := self._hours(Tally.WARM, Tally.COLD):
            sensors = entities_behind(self._ref, [Role.TEMPERATURE])
            yield {
                "entity_id": next(iter(sensors), None),
                "hours": hours,
                "too_warm": self._hours(Tally.WARM),
                "too_cold": self._hours(Tally.COLD),
                "occupied": self._hours(Tally.OCCUPIED),
                **dict.fromkeys(("lowest", "highest", "unit")),
            }

    def motors(self) -> Iterator[Row]:
        """Yield the fan or the pump."""
        if self._watch and self._watch.points.motor:
            yield {
                "run_hours": self._hours(Tally.RUNNING),
                "starts": int(self._totals.get(Tally.STARTS, 0)),
                "total_run_hours": round(self._watch.motor.seconds / HOUR, 2),
            }

    def overrides(self) -> Iterator[Row]:
        """Yield the manual overrides that are more than a day old now."""
        bus, device = self._ref.bus, self._ref.device
        overrides = device.capability(Overrides)
        for one in overrides.listed() if overrides else ():
            if one.by is None or one.priority is not None or one.ending:
                continue
            manual = not (one.by.id or "").startswith("automation.")
            if manual and one.since and one.since < time.time() - DAY:
                ref, point = PointRef(bus, device, one.key), device.points.get(one.key)
                yield {
                    "entity_id": ref.entity_id,
                    "name": ref.name or one.key,
                    "value": one.text or one.value,
                    "unit": point.unit if point else None,
                    "by": one.by.name,
                    "since": iso(one.since),
                }

    def silent(self) -> Iterator[Row]:
        """Yield the device if it is silent now, or fell silent in the period."""
        device = self._ref.device
        is_bus = device is device.master.bus_device
        kind, health = (BUS_LOST, Health.NO_BUS) if is_bus else (SILENT, Health.SILENT)
        times = int(self._totals.get(f"{COUNTED} {kind} {kind}", 0))
        if (active := health_of(device) is health) or times:
            alarm = self._alarms.open.get(kind) if active else None
            # The list knows only when an alarm first came.
            since = alarm.since if alarm and alarm.count == 1 else None
            yield {"times": times, "active": active, "since": iso(since)}

    def alarms(self) -> Iterator[Row]:
        """Yield how often each alarm became active."""
        for what, times in self._totals.items():
            if what.startswith(f"{COUNTED} "):
                _, kind, key = what.split(" ", 2)
                ref = PointRef(self._ref.bus, self._ref.device, key)
                fallback = None if key == kind else key.replace("_", " ").capitalize()
                yield {
                    "entity_id": ref.entity_id,
                    "name": ref.name or fallback,
                    "kind": kind,
                    "times": int(times),
                }

    def rules(self) -> Iterator[Row]:
        """Yield which rules fit the device, and which of them are off."""
        if (watch := self._watch) and watch.fitting:
            off, handler = RULES_OFF.get(watch.device), watch.air_handler
            yield {
                "entity_id": next(
                    iter(entities_behind(self._ref, watch.points.keys)), None
                ),
                "air_handler": handler.device.name if handler else None,
                "enabled": {kind.value: kind not in off for kind in watch.fitting},
            }
