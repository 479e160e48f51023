"""Accepting, cancelling, enabling and disabling the alarms that the user names."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, override

from homeassistant.core import ServiceCall

from ...actions.action import Action, of_device
from ...actions.fields import optional
from ...actions.permissions import async_select, async_user
from ...capabilities.matrix.alarm_stack import AlarmStack
from ...core import InputError, Wire
from ...entity import MultidropEntity
from ..points.point_ref import PointRef
from .journal import async_note

type Work = Callable[[AlarmStack, int, Wire], Awaitable[bool | None]]
"""It returns False if the alarm was that way already."""


class NoAlarmNamedError(InputError):
    """A device or an area would stand for all of its alarms."""

    text = "Name the alarm: choose its sensor, or choose {device} and give its number."


class MatrixAlarm(NamedTuple):
    """One alarm of a node."""

    stack: AlarmStack
    number: int | None
    """None until the call has been looked at."""

    async def run(
        self, work: Work, done: str, entity: MultidropEntity, call: ServiceCall
    ) -> None:
        """Send a command, and put in the logbook what it has changed."""
        if self.number is None:
            raise NoAlarmNamedError
        device, user = self.stack.device, await async_user(call.hass, call.context)
        if await device.command(partial(work, self.stack, self.number)) is not False:
            node, who = int(device.address), user.name if user else None
            async_note(
                entity.coordinator, device, node, self.number, done, call.context, who
            )


def node_of(entity: MultidropEntity) -> MatrixAlarm | None:
    """Return the node that an entity belongs to."""
    stack = of_device(AlarmStack)(entity)
    return MatrixAlarm(stack, None) if stack else None


async def async_named(
    node: MatrixAlarm, entity: MultidropEntity, call: ServiceCall
) -> dict[MatrixAlarm, MultidropEntity]:
    """Return each alarm of a node that a call names, so that each has its own outcome."""
    if "alarm" in call.data:
        return {node._replace(number=call.data["alarm"]): entity}
    named = (await async_select(call)).named
    alarms = {
        node._replace(number=int(number)): ref.as_subject(entity_id)
        for entity_id in named
        if (ref := PointRef.of_entity_id(call.hass, entity_id))
        and ref.device is node.stack.device
        and (number := ref.key.removeprefix("alarm_")).isdecimal()
    }
    return dict(sorted(alarms.items(), key=lambda a: a[0].number or 0)) or {
        node: entity
    }


@dataclass(frozen=True, kw_only=True)
class _AlarmAction(Action[MatrixAlarm]):
    @override
    async def async_resolve(
        self, call: ServiceCall
    ) -> dict[MatrixAlarm, MultidropEntity]:
        alarms: dict[MatrixAlarm, MultidropEntity] = {}
        for node, entity in (await super().async_resolve(call)).items():
            alarms |= await async_named(node, entity, call)
        return alarms


def _action(
    name: str, done: str, work: Work, *, changes_set_up: bool = False
) -> Action[MatrixAlarm]:
    return _AlarmAction(
        name=name,
        fields=optional("alarm"),
        subject=node_of,
        run=lambda alarm, entity, call: alarm.run(work, done, entity, call),
        changes_set_up=changes_set_up,
    )


ACTIONS = (
    _action("unaccept_alarm", "unaccepted", lambda s, n, wire: s.unaccept(wire, n)),
    _action("cancel_alarm", "cancelled", lambda s, n, wire: s.cancel(wire, n)),
    _action(
        "enable_alarm",
        "enabled",
        lambda s, n, wire: s.set_enabled(wire, n, True),
        changes_set_up=True,
    ),
    _action(
        "disable_alarm",
        "disabled",
        lambda s, n, wire: s.set_enabled(wire, n, False),
        changes_set_up=True,
    ),
)
"""``accept_alarm`` serves every protocol, and is with the alarm list."""
