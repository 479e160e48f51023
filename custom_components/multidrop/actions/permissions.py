"""The one check of what an actor may do."""

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.config_entries import ConfigEntry
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN, OPERATORS, SUPERVISORS
from ..core import InputError, Setting
from ..runtime.translate import translate
from .actors import Actor
from .point_ref import PointRef, may
from .rights import Right

SUPERVISORS_ADD = Setting(key="set_up_for_admins", default=False)
"""If it is on, operators may not even add to the set-up."""

SIGNAL_RIGHTS: SignalType[()] = SignalType(f"{DOMAIN}_rights")
"""What some user may do has changed."""


class NotOperatorError(InputError):
    """The caller is not on the bus's list of operators."""

    text = (
        "Only an operator of {bus} may do that, so nothing was done. An administrator "
        "chooses the operators in the options of the bus."
    )


class NotSupervisorError(InputError):
    """The caller would replace or delete set-up."""

    text = (
        "Only a supervisor of {bus} may change that, so nothing was changed. An "
        "administrator chooses the supervisors in the options of the bus."
    )


def right_on(entry: ConfigEntry, by: Actor) -> Right:
    """Return what the lists of a bus give an actor."""
    if (user := by.user) is None:
        return by.right
    if user.is_admin:
        return Right.ADMIN
    if user.id in entry.options.get(SUPERVISORS, ()):
        return Right.SUPERVISE
    if (operators := entry.options.get(OPERATORS)) and user.id not in operators:
        return Right.STOP
    return Right.OPERATE if entry.options.get(SUPERVISORS_ADD.key) else Right.ADD


def right_of(by: Actor, ref: PointRef) -> Right:
    """Return what an actor may do to a point. No list lifts Home Assistant's own rules."""
    if not may(by.user, POLICY_CONTROL, ref):
        return Right.NONE
    return right_on(ref.bus.config_entry, by)


def allows(by: Actor, ref: PointRef, needs: Right) -> bool:
    """Return whether an actor has a right, as a card asks. Commands use a `Deed`."""
    return right_of(by, ref) >= needs


def refusal(by: Actor, ref: PointRef, needs: Right) -> HomeAssistantError | None:
    """Return the error for an actor who lacks a right."""
    if (has := right_of(by, ref)) >= needs:
        return None
    if has is Right.NONE:
        return Unauthorized(
            by.context, entity_id=ref.entity_id, permission=POLICY_CONTROL
        )
    if needs is Right.ADMIN:
        return Unauthorized(by.context)
    kind = NotOperatorError if needs is Right.OPERATE else NotSupervisorError
    if has < Right.OPERATE and needs is Right.ADD:
        kind = NotOperatorError
    error = translate(cause := kind(bus=ref.bus.config_entry.title))
    error.__cause__ = cause
    return error
