"""What we start, we end: a stop, a Down, the end of a pulse, a timed release."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
import math
from typing import TYPE_CHECKING

from ..bus.stops import Stop
from ..bus.wire import Job, Wire
from ..callbacks import Callbacks
from ..clock import Timer, now
from ..errors import NoReplyError
from ..store.steady_clock import Deadline

if TYPE_CHECKING:
    from .device import Device

OVERDUE_AFTER = 30.0
"""By then a brief outage is over, and the user should know."""


class Owed[P: str | int = str]:
    """One thing that a device may be owed, and the job that pays it.

    It is on disk before the command that makes it owed. Once due, it goes ahead of
    all commands and is tried until the job returns. It is paid when the device is
    closed, and when it starts after a crash. It may have *parts*, such as the axes
    of a head. The job then calls `clear` with those that it has ended.
    """

    def __init__(
        self,
        device: Device,
        name: str,
        job: Job[None],
        *,
        what: str,
        key: str | None = None,
        lasting: bool = False,
        linger: float = 0.0,
    ) -> None:
        """Take up what is stored under ``key``. Without one, the owner stores it.

        ``name`` is the motion that it ends. ``what`` is for the user, such as "the
        release of AO 1". What is ``lasting`` keeps its time over a restart, and
        waits for a silent device. ``linger`` keeps the note on disk for so many
        seconds after it is paid, so that the next command need not wait for it.
        """
        self.what = what
        self.overdue = False
        """Whether it has long been due, and is still not confirmed."""
        self.on_due = Callbacks[[]]()
        self._device, self._name, self._job = device, name, job
        self._key, self._lasting, self._linger = key, lasting, linger
        stored = device.memory.get(key) if key else None
        self.parts = frozenset[P](stored if isinstance(stored, list) else ())
        self._owing = bool(stored)
        self._noted = self.parts if stored else None
        self._expected: list[frozenset[P]] = []
        self._repeated = frozenset[P]()
        self._notes = self._notes_saved = 0
        self._payment: Job[None] | None = None
        self._due, self._late, self._lingering = Timer(), Timer(), Timer()
        self._deadline: Deadline | None = None
        self._closed = self._lingers = False
        self._closed_at = math.inf
        device.owed[name] = self

    def __bool__(self) -> bool:
        """Return whether it is owed, now or later."""
        return self._owing

    @property
    def due(self) -> float | None:
        """When it falls due on the loop's clock, if it is waiting for that."""
        return self._due.when

    @contextmanager
    def starting(
        self, wire: Wire, parts: Iterable[P] = (), seconds: float | None = None
    ) -> Iterator[None]:
        """Enclose the command that makes it owed, to fall due ``seconds`` afterwards.

        It is owed from the first byte, since an unanswered command may be obeyed.
        """
        started, sent = frozenset(parts), False

        def sending() -> None:
            nonlocal sent
            if started >= self.parts and not (sent or wire.replaced):
                self.withdraw()
            sent = True
            self.incur(started)

        try:
            with self.expected(wire, started), wire.when_sent(sending):
                yield
        finally:
            if sent and self and seconds is not None:
                self.due_in(seconds)

    @contextmanager
    def expected(self, wire: Wire | None, parts: Iterable[P] = ()) -> Iterator[None]:
        """Keep it on disk while a command may `incur` it. The wire waits for that."""
        self._expected.append(expected := frozenset(parts))
        self._notes += self._key is None
        self._lingers = self._linger > 0
        self._note()
        try:
            with wire.only_after(self._on_disk) if wire else nullcontext():
                yield
        finally:
            self._expected.remove(expected)
            if not self._closed:
                self._note()

    def incur(self, parts: Iterable[P] = ()) -> None:
        """Owe it from now on. That does not make it due."""
        self._owing, self.parts = True, self.parts.union(parts)
        self._note()

    def due_in(self, seconds: float) -> None:
        """Have it paid after so long, in place of any other time."""
        self._deadline = None
        if not self._closed:
            self._due.start(seconds, self.pay)

    def due_by(self, deadline: Deadline) -> None:
        """Have it paid at a stored deadline, whatever the wall clock does."""
        self.due_in(max(self._device.master.clock.left(deadline), 0.0))
        self._deadline = deadline

    def pay(self) -> Stop:
        """Make it due now. Await ``confirmed()`` of the result to learn the outcome."""

        async def job(wire: Wire) -> None:
            await self._attempt(wire)
            if self._payment is job:
                self._set_overdue(False)
                if not self.parts and self.due is None:
                    self.clear()

        self._due.cancel()
        self.on_due()
        if self._late.when is None and not self._closed:
            self._late.start(OVERDUE_AFTER, lambda: self._set_overdue(self._paying))
        self._payment = job
        return self._device.owe_stop(self._name, job, insist=True)

    def withdraw(self) -> None:
        """Make it no longer due, because a newer command is on the wire."""
        self._due.cancel()
        self._device.stops.withdraw(self._name)
        self._set_overdue(False)

    def clear(self, parts: Iterable[P] | None = None) -> None:
        """Owe these parts no more, or by default anything."""
        self.parts = frozenset() if parts is None else self.parts.difference(parts)
        if not self.parts:
            self._owing = False
            self._due.cancel()
            self._set_overdue(False)
        self._note()

    def repeat_at_start(self, parts: Iterable[P]) -> None:
        """Have parts that were paid and never confirmed paid again at the next start."""
        self._repeated = self._repeated.union(parts)
        self._note()

    def stop_lingering(self) -> None:
        """Take a note that is paid off the disk, since paying it again would do harm."""
        self._lingers = False
        self._note()

    # What its device calls.

    def start(self) -> None:
        """Pay what was left when the device was last closed, or the process died."""
        if self and not (self._lasting or self._paying):
            self.pay()

    def clock_set(self) -> None:
        """Fall due sooner, if the bus turns out to have been off for longer."""
        if self._deadline and self.due is not None:
            self.due_by(self._deadline)

    def close(self) -> None:
        """Pay now, unless it can wait for a device that will be back."""
        self._closed, self._closed_at = True, now()
        self._due.cancel()
        self._set_overdue(False)
        self.stop_lingering()
        if self and (self._device.removed if self._lasting else not self._paying):
            self.pay()

    @property
    def _paying(self) -> bool:
        return self._name in self._device.stops

    async def _attempt(self, wire: Wire) -> None:
        device = self._device
        async with device.one_at_a_time if self._lasting else nullcontext():
            last_try = self._closed and device.peer.last_asked <= self._closed_at
            if self._lasting and device.peer.offline and not last_try:
                # Hundreds may be due. A probe finds the device, and they are hurried.
                raise NoReplyError
            if self:
                await self._job(wire)

    def _set_overdue(self, overdue: bool) -> None:
        self._late.cancel()
        if overdue != self.overdue:
            self.overdue = overdue
            self._device.master.on_overdue(self._device)

    def _note(self) -> None:
        if self._key is None:
            return
        expected = [] if self._closed else self._expected
        needed = self or expected or self._repeated
        note = self.parts.union(self._repeated, *expected) if needed else None
        self._lingering.cancel()
        if self._lingers and self._noted is not None:
            note = self._noted.union(note or ())
            if not needed:
                self._lingering.start(self._linger, self.stop_lingering)
        if note is not None and (self._noted is None or note - self._noted):
            self._notes += 1
        self._noted = note
        stored = None if note is None else sorted(note) or True
        self._device.remember(self._key, stored)

    async def _on_disk(self) -> None:
        if (notes := self._notes) > self._notes_saved:
            await self._device.saved()
            self._notes_saved = notes
