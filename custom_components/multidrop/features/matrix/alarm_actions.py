"""Accepting, cancelling, enabling and disabling the alarms that the user names."""

from collections.abc import Awaitable, Callable
from functools import partial

from homeassistant.const import Platform
from homeassistant.core import ServiceCall
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ...actions.action import Action, of_device
from ...actions.fields import optional
from ...capabilities.alarm_stack import AlarmStack
from ...core import InputError, MultidropError, Wire
from ...entity import MultidropEntity
from .journal import async_note

type Work = Callable[[AlarmStack, int, Wire], Awaitable[None]]


class NoAlarmNamedError(InputError):
    """A device or an area would stand for all of its alarms."""

    text = "Name the alarm: choose its sensor, or choose {device} and give its number."


def _named(stack: AlarmStack, entity: MultidropEntity, call: ServiceCall) -> list[int]:
    if "alarm" in call.data:
        return [call.data["alarm"]]
    targets = async_extract_referenced_entity_ids(call.hass, TargetSelection(call.data))
    entity_id = partial(
        entity.coordinator.entity_sync.entity_id, stack.device, Platform.BINARY_SENSOR
    )
    numbers = [
        n for n in stack.numbers if entity_id(f"alarm_{n}") in targets.referenced
    ]
    if not numbers:
        raise NoAlarmNamedError
    return numbers


def _action(name: str, done: str, work: Work) -> Action[AlarmStack]:
    async def run(
        stack: AlarmStack, entity: MultidropEntity, call: ServiceCall
    ) -> None:
        device, user_id = stack.device, call.context.user_id
        user = await call.hass.auth.async_get_user(user_id) if user_id else None
        failures = []
        for number in _named(stack, entity, call):
            try:
                await device.command(partial(work, stack, number))
            except MultidropError as error:
                # One alarm that has cleared meanwhile must not leave the rest undone.
                failures.append(error)
            else:
                node, who = int(device.address), user.name if user else None
                async_note(
                    entity.coordinator, device, node, number, done, call.context, who
                )
        if failures:
            raise failures[0]

    return Action(
        name=name, fields=optional("alarm"), subject=of_device(AlarmStack), run=run
    )


ACTIONS = (
    _action("accept_alarm", "accepted", lambda s, n, wire: s.accept(wire, n)),
    _action("unaccept_alarm", "unaccepted", lambda s, n, wire: s.unaccept(wire, n)),
    _action("cancel_alarm", "cancelled", lambda s, n, wire: s.cancel(wire, n)),
    _action("enable_alarm", "enabled", lambda s, n, wire: s.set_enabled(wire, n, True)),
    _action(
        "disable_alarm", "disabled", lambda s, n, wire: s.set_enabled(wire, n, False)
    ),
)
