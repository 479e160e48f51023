"""The road that every command takes: it is checked, and put in the audit trail."""

from asyncio import CancelledError, current_task
from contextvars import ContextVar
from types import TracebackType
from typing import Final, Self

from homeassistant.exceptions import ServiceValidationError

from ..core import InputError
from ..core.audit import Outcome
from .actors import Actor
from .audit import Audit
from .permissions import refusal
from .point_ref import PointRef
from .rights import Right

RETRIES_WITHIN: Final = 900.0
"""A machine's repeats of what fails or is refused are one entry, up to this far apart."""

_RUNNING = ContextVar["Deed | None"]("deed", default=None)


class Deed:
    """One thing that one actor does to one point or device.

    Entering it raises if the actor lacks the right. Leaving it makes the entry, unless
    the input was wrong and so nothing was tried.
    """

    def __init__(
        self,
        by: Actor,
        ref: PointRef,
        what: str,
        *,
        needs: Right = Right.OPERATE,
        old: object = None,
        new: object = None,
        session: float = 0.0,
    ) -> None:
        """Describe it. Values are text, numbers, or small lists and mappings."""
        self.by, self.ref, self.needs = by, ref, needs
        self.what, self.old, self.new = what, old, new
        self.session = session
        """Repeats that are no more than so many seconds apart are one entry."""
        self._wanted = True
        # A device that gets a new address, or is deleted, is gone before the entry.
        self._device_id = ref.device_id

    def require(self, needs: Right) -> None:
        """Raise, and record the refusal, unless the actor has a right."""
        if error := refusal(self.by, self.ref, needs):
            self._record(Outcome.REFUSED)
            raise error

    def note(self, *, old: object = ..., new: object = ..., what: str = "") -> None:
        """Say more exactly what is done."""
        self.what = what or self.what
        self.old = self.old if old is ... else old
        self.new = self.new if new is ... else new

    def skip(self) -> None:
        """Make no entry, since nothing changes. A refusal still makes one."""
        self._wanted = False

    def record(self) -> None:
        """Make the entry now: before a long wait, or for what has happened already."""
        if self._wanted:
            self._record(Outcome.DONE)

    def is_running_for(self, entity_id: str) -> bool:
        """Return whether the calling code is part of this deed on an entity."""
        return self._task is current_task() and self.ref.entity_id == entity_id

    def __enter__(self) -> Self:
        """Check the right."""
        self.require(self.needs)
        self._task, self._token = current_task(), _RUNNING.set(self)
        return self

    def __exit__(
        self, kind: object, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        """Make the entry."""
        _RUNNING.reset(self._token)
        # What a caller has stopped waiting for may be on the wire already.
        if error is None or isinstance(error, CancelledError):
            self.record()
        elif self._wanted and not isinstance(
            error, InputError | ServiceValidationError
        ):
            self._record(Outcome.FAILED)
        self._task, self._wanted = None, False

    def _record(self, outcome: Outcome) -> None:
        self._wanted, session = False, self.session
        if outcome is not Outcome.DONE and not self.by.user:
            session = max(session, RETRIES_WITHIN)
        self.ref.bus.feature(Audit).add(
            self.by,
            self.ref,
            self._device_id,
            self.what,
            self.old,
            self.new,
            outcome,
            session,
        )


def running_deed() -> Deed | None:
    """Return the deed that the calling code stems from, if there is one."""
    return _RUNNING.get()


def deed() -> Deed:
    """Return the deed of the running action, or of the entity's running command."""
    running = _RUNNING.get()
    assert running, "only an action or an entity's command has a deed"
    return running
