"""The unit of a number that has none.

It is the one that the entity shows. Anybody can change that, long after an automation
was written. So the unit in which an automation's numbers were first read is stored.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any

from homeassistant.components.automation import entities_in_automation
from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.components.script import entities_in_script
from homeassistant.core import HomeAssistant
from homeassistant.helpers import issue_registry as ir

from ...actions.actors import Actor, Kind
from ...core import Rows
from ...entity import PointEntity
from ...runtime.loaded import loaded_entity, running_buses
from .troubles import UNIT_CHANGED, UnitChangedError, name_of, troubles

NUMBERS_KEPT = 16


@dataclass(frozen=True, slots=True)
class _Units:
    shown: str | None = None
    listed: str | None = None
    numbers: tuple[float, ...] = ()
    """The latest that were read in them."""


_READ_IN = Rows[_Units]("bare_numbers", sparse=True)


def _now(entity: PointEntity, numbers: Iterable[float] = ()) -> _Units:
    latest = tuple(dict.fromkeys(numbers))[-NUMBERS_KEPT:]
    return _Units(entity.unit_of_measurement, entity.point.unit, latest)


def unit_of_bare(
    entity: PointEntity, by: Actor, numbers: Collection[float] = ()
) -> str | None:
    """Return the unit to read a caller's numbers in, or raise if nobody can tell.

    After a change, numbers that an automation has sent before keep their meaning.
    """
    now, row = _now(entity), f"{by.id} {entity.key}"
    if by.kind is not Kind.AUTOMATION:
        return now.shown
    then = _READ_IN.get(entity.device, row) or now
    told = troubles(entity.hass, UNIT_CHANGED)
    # While its list gave no unit, a number went to the device as it was.
    meant = then.shown if then.listed else now.listed
    same_point = then.listed in (None, now.listed)
    if same_point and meant == now.shown:
        read = _now(entity, (*then.numbers, *numbers))
        _READ_IN.set(entity.device, row, read, lazily=bool(then.numbers))
        told.note(by, entity.unique_id, None)
        return now.shown
    old, new = (meant, now.shown) if same_point else (then.listed, now.listed)
    told.note(by, entity.unique_id, f"{name_of(entity.ref)}: {old} → {new or '?'}")
    if same_point and numbers and set(numbers) <= set(then.numbers):
        return meant
    raise UnitChangedError(point=str(entity.name))


def unit_given(entity: PointEntity, by: Actor) -> None:
    """Note that a caller has said in which unit its numbers are."""
    troubles(entity.hass, UNIT_CHANGED).note(by, entity.unique_id, None)


def note_units(hass: HomeAssistant, automation: str) -> None:
    """Note the units in which an automation was written, ahead of its first run."""
    is_script = automation.startswith("script.")
    entities_in = entities_in_script if is_script else entities_in_automation
    for entity_id in entities_in(hass, automation):
        entity = loaded_entity(hass, entity_id, PointEntity)
        if entity and (entity.point.unit or entity.point.state_class):
            row = f"{automation} {entity.key}"
            if not _READ_IN.get(entity.device, row):
                _READ_IN.set(entity.device, row, _now(entity))


def forget_units(hass: HomeAssistant, automation: str) -> None:
    """Have an automation's numbers read in the units that are shown now."""
    for bus in running_buses(hass):
        for device in bus.master.devices.values():
            for row in list(_READ_IN.all(device)):
                if row.partition(" ")[0] == automation:
                    _READ_IN.set(device, row, None)
    troubles(hass, UNIT_CHANGED).forget(automation)


class NewUnitsFlow(RepairsFlow):
    """Takes the user's word that an automation's numbers are in the new units."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """List the points. A plain Submit would be pressed without a thought."""
        issue = ir.async_get(self.hass).async_get_issue(self.handler, self.issue_id)
        return self.async_show_menu(
            step_id="init",
            menu_options=["changed"],
            description_placeholders=issue.translation_placeholders if issue else None,
        )

    async def async_step_changed(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Forget the old units."""
        if self.data:
            forget_units(self.hass, automation := str(self.data["subject"]))
            note_units(self.hass, automation)
        return self.async_create_entry(data={})
