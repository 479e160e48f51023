"""Accepting, cancelling, enabling and disabling the alarms that the user names."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import NamedTuple

from homeassistant.core import ServiceCall

from ...actions.action import Action, Found
from ...actions.deeds import deed
from ...actions.fields import optional
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities import AlarmStack, MatrixKey
from ...core import InputError, Wire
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

    async def run(self, work: Work, done: str, ref: PointRef) -> None:
        """Send a command, and put in the logbook what it has changed."""
        if self.number is None:
            raise NoAlarmNamedError
        device, by = self.stack.device, deed().by
        if await device.command(partial(work, self.stack, self.number)) is not False:
            node, who = int(device.address), by.name if by.user else None
            async_note(ref.bus, device, node, self.number, done, by.context, who)


def alarm_of(ref: PointRef) -> MatrixAlarm | None:
    """Return the alarm whose sensor was named, or else the node with no number."""
    stack = ref.device.capability(AlarmStack)
    number = MatrixKey.ALARM.number_in(ref.key) if ref.named else None
    return MatrixAlarm(stack, number) if stack else None


def named_alarms(found: Found[MatrixAlarm], call: ServiceCall) -> Found[MatrixAlarm]:
    """Return each alarm that a call names, so that each has its own outcome."""
    if "alarm" in call.data:
        return {a._replace(number=call.data["alarm"]): r for a, r in found.items()}
    with_number = {alarm.stack for alarm in found if alarm.number is not None}
    return {
        alarm: found[alarm]
        for alarm in sorted(found, key=lambda alarm: alarm.number or 0)
        if alarm.number is not None or alarm.stack not in with_number
    }


def _action(
    name: str, done: str, work: Work, *, needs: Right = Right.OPERATE
) -> Action[MatrixAlarm]:
    return Action(
        name=name,
        fields=optional("alarm"),
        subject=alarm_of,
        spread=named_alarms,
        run=lambda alarm, ref, _: alarm.run(work, done, ref),
        needs=needs,
    )


ACTIONS = (
    _action("unaccept_alarm", "unaccepted", lambda s, n, wire: s.unaccept(wire, n)),
    _action("cancel_alarm", "cancelled", lambda s, n, wire: s.cancel(wire, n)),
    _action(
        "enable_alarm",
        "enabled",
        lambda s, n, wire: s.set_enabled(wire, n, True),
        needs=Right.SUPERVISE,
    ),
    _action(
        "disable_alarm",
        "disabled",
        lambda s, n, wire: s.set_enabled(wire, n, False),
        needs=Right.SUPERVISE,
    ),
)
"""``accept_alarm`` serves every protocol, and is with the alarm list."""
