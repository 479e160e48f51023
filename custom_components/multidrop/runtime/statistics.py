"""Keeping a sensor's long-term statistics going when its point gets another unit.

The recorder fixes their unit by the first state that it sees, and then passes over
every state that it cannot convert. A list changes the unit and not the device's
numbers, so it is right to give the old statistics the new unit.
"""

import asyncio
from functools import partial

from homeassistant.components.recorder import get_instance, statistics
from homeassistant.components.recorder.models import (
    StatisticMeanType,
    StatisticMetaData,
)
from homeassistant.components.sensor import SensorEntity, SensorStateClass
from homeassistant.components.sensor.const import UNIT_CONVERTERS
from homeassistant.core import HomeAssistant
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.singleton import singleton

from ..const import DOMAIN
from .private import hush_unit_warnings


class StatisticsUnits:
    """Looks at the statistics of many sensors in one query."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start with none waiting."""
        self._hass = hass
        self._waiting: dict[str, tuple[SensorEntity, bool]] = {}
        self._task: asyncio.Task[None] | None = None

    def check(self, sensor: SensorEntity, *, changed: bool) -> None:
        """Look at a sensor soon. ``changed`` is whether it had another unit just now."""
        hass = self._hass
        if not sensor.state_class or "recorder" not in hass.config.components:
            return
        self._waiting[sensor.entity_id] = sensor, changed
        if changed:
            hush_unit_warnings(hass, sensor.entity_id)
        if not self._task or self._task.done():
            self._task = hass.async_create_background_task(
                self._run(), f"{DOMAIN} statistics", eager_start=False
            )

    async def _run(self) -> None:
        recorder = get_instance(self._hass)
        while self._waiting:
            batch, self._waiting = self._waiting, {}
            await recorder.async_block_till_done()
            stored = await recorder.async_add_executor_job(
                partial(
                    statistics.get_metadata, self._hass, statistic_source="recorder"
                )
            )
            for entity_id, (sensor, changed) in batch.items():
                old = stored[entity_id][1] if entity_id in stored else None
                recorded = not recorder.entity_filter or recorder.entity_filter(
                    entity_id
                )
                if recorded and sensor.entity_id == entity_id:
                    self._mend(sensor, old, changed)

    def _mend(
        self, sensor: SensorEntity, old: StatisticMetaData | None, changed: bool
    ) -> None:
        unit = sensor.unit_of_measurement
        if old is None:
            # Or they would take the unit of a state from before the change.
            if changed:
                self._store(sensor, unit)
            return
        was = old["unit_of_measurement"]
        converter = statistics.STATISTIC_UNIT_TO_UNIT_CONVERTER.get(was)
        goes_on = unit in converter.VALID_UNITS if converter else unit == was
        # From no unit to %, the recorder would multiply the past by 100.
        if not goes_on or (changed and None in (was, unit)):
            self._store(sensor, sensor.native_unit_of_measurement)
            ir.async_delete_issue(
                self._hass, "sensor", f"units_changed_{sensor.entity_id}"
            )

    def _store(self, sensor: SensorEntity, unit: str | None) -> None:
        converter = UNIT_CONVERTERS.get(sensor.device_class)
        if not converter or unit not in converter.VALID_UNITS:
            converter = statistics.STATISTIC_UNIT_TO_UNIT_CONVERTER.get(unit)
        is_total = sensor.state_class is not SensorStateClass.MEASUREMENT
        means = StatisticMeanType
        metadata = StatisticMetaData(
            statistic_id=sensor.entity_id,
            source="recorder",
            name=None,
            has_sum=is_total,
            mean_type=means.NONE if is_total else means.ARITHMETIC,
            unit_class=converter.UNIT_CLASS if converter else None,
            unit_of_measurement=unit,
        )
        statistics.async_import_statistics(self._hass, metadata, [])


@singleton(f"{DOMAIN}_statistics")
def statistics_units(hass: HomeAssistant) -> StatisticsUnits:
    """Return the one for all buses."""
    return StatisticsUnits(hass)
