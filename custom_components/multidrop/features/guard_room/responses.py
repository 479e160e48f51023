"""A row of the alarm table as it is stored, and carrying it out.

A row is stored with its camera's device, so it moves with that and is deleted with it.
"""

import asyncio
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from typing import Any, NamedTuple

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ...actions.action import UnavailableError
from ...actions.actors import Actor
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...capabilities import MatrixKey, Monitor
from ...capabilities.heads.holds import DEFAULT_PRIORITY, Claim
from ...core import MultidropError, NotCapableError, Record, Rows
from ..cameras.feature import CamerasFeature

CHATTER = 60.0
"""Repeats of one alarm that are no further apart are one entry in the audit trail."""


class When(StrEnum):
    """What an entity does to raise its alarm."""

    ON = "on"
    OFF = "off"
    ALARM = "alarm"
    """A point goes into alarm, by its controller's word or by a limit in its list."""


type Cause = tuple[str, When | int]


@dataclass(frozen=True, slots=True, kw_only=True)
class Response:
    """What one alarm does to one camera. The field names are stored."""

    camera: str
    """The key of its point."""
    entity: str = ""
    """Its id in the entity registry if it has one, which outlives a new entity id."""
    when: When = When.ON
    matrix: str = ""
    """In place of an entity, the identifier of the node that has the ``alarm``."""
    alarm: int = 0
    preset: str = ""
    """A number or a name."""
    monitor: str = ""
    """The unique id of its entity."""
    input: int | None = None
    """Where the picture comes into the monitor's matrix, if it is no camera of that."""
    hold: int = 0
    priority: int = DEFAULT_PRIORITY

    @property
    def cause(self) -> Cause:
        """What is equal for the rows of one alarm."""
        return (self.matrix, self.alarm) if self.matrix else (self.entity, self.when)

    def entity_id(self, hass: HomeAssistant) -> str | None:
        """Return the id of its entity, if there still is one."""
        return er.async_resolve_entity_id(er.async_get(hass), self.entity)

    def alarm_name(self, hass: HomeAssistant) -> str:
        """Return its alarm in words."""
        if self.matrix:
            key = MatrixKey.ALARM.of(self.alarm)
            ref = PointRef.find(hass, f"{self.matrix}-{key}")
            own = ref and (ref.name or f"alarm {self.alarm}")
            return f"{ref.device.name} {own}" if ref else f"Matrix alarm {self.alarm}"
        entity_id = self.entity_id(hass)
        state = hass.states.get(entity_id or "")
        return state.name if state else entity_id or "A deleted sensor"


RESPONSES = Rows[Response]("alarm_responses", sparse=True)


class Outcome(NamedTuple):
    """How a row was carried out."""

    waits: bool
    """The head is in other hands, and will turn when it is free."""
    errors: list[MultidropError]


async def async_respond(ref: PointRef, row: Response, by: Actor) -> Outcome:
    """Send a camera to its preset, and show it. Neither waits on the other."""
    hass, cameras = ref.bus.hass, ref.bus.feature(CamerasFeature)
    claim = Claim(priority=row.priority, hold=row.hold, patient=True)
    errors: list[MultidropError] = []

    async def turn() -> None:
        if not (control := cameras.control(ref.device, ref.key)):
            raise NotCapableError(function="presets")
        new = {"preset": row.preset, "alarm": row.alarm_name(hass)}
        with Deed(by, ref, "goto_preset", new=new, session=0 if by.user else CHATTER):
            await control.goto_preset(row.preset, claim)

    async def show() -> None:
        screen = PointRef.find(hass, row.monitor)
        if not (screen and (monitor := screen.device.capability(Monitor, screen.key))):
            raise UnavailableError(device="The monitor")
        camera, node = row.input, 0
        if camera is None:
            camera, node = MatrixKey.CAMERA.number_in(ref.key), int(ref.device.address)
        assert camera
        await monitor.device.command(partial(monitor.show, camera=camera, node=node))

    async def attempt(step: Callable[[], Awaitable[None]]) -> None:
        try:
            await step()
        except MultidropError as error:
            errors.append(error.about(ref.device_name, even_if_named=step is turn))
            if step is turn:
                # The card must not pass the wrong view off as the alarm's.
                alarm.failed = True
                cameras.on_change(ref.device, ref.key)()

    alarm = cameras.note_alarm(ref.device, ref.key, claim)
    steps = [
        step for step, wanted in ((turn, row.preset), (show, row.monitor)) if wanted
    ]
    await asyncio.gather(*map(attempt, steps))
    control = cameras.control(ref.device, ref.key)
    waiting = control.auto_moves.holds.waiting if control else ()
    return Outcome(any(hold.claim is claim for hold in waiting), errors)


@dataclass(frozen=True, slots=True, kw_only=True)
class _OldRow:
    alarm: int
    camera: int
    preset: str | None = None
    monitor: int | None = None
    node: int | None = None
    hold: int | None = None
    priority: int | None = None


_OLD_ROW = Record[_OldRow | None]("row", None)


def from_matrix_tables(
    _: HomeAssistant, entry: ConfigEntry, memory: dict[str, dict[str, Any]]
) -> None:
    """Move the rows that 0.1 and 0.2 stored with an alarm's node to their cameras.

    One that is damaged, or whose camera's node has been deleted, stays where it is.
    """
    nodes = {subentry.unique_id for subentry in entry.subentries.values()}
    for address in nodes & memory.keys():
        assert address
        if not isinstance(table := memory[address].get("alarm_table"), list):
            continue
        left = []
        for place, stored in enumerate(table):
            old = _OLD_ROW.read({_OLD_ROW.key: stored})
            node = address if old is None or old.node is None else str(old.node)
            if old is None or node not in nodes:
                left.append(stored)
                continue
            monitor = MatrixKey.MONITOR.of(old.monitor) if old.monitor else ""
            row = Response(
                camera=MatrixKey.CAMERA.of(old.camera),
                matrix=f"{entry.entry_id}-{address}",
                alarm=old.alarm,
                preset=old.preset or "",
                monitor=monitor and f"{entry.entry_id}-0-{monitor}",
                hold=old.hold or 0,
                priority=old.priority or DEFAULT_PRIORITY,
            )
            rows = memory.setdefault(node, {}).setdefault(RESPONSES.key, {})
            rows |= RESPONSES.encode({f"{address} {place}": row})
        memory[address]["alarm_table"] = left or None
