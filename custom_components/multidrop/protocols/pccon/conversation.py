"""Commands and replies within one turn, with the recovery of spec 2.5.

Most replies are a bare ``OK``. If a late one were taken for the answer to a
selection, the next command could reach the wrong camera. So after any reply that
went missing, a query with an unmistakable answer is sent first.
"""

from collections import Counter
from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from ...core import (
    Accept,
    DamagedReplyError,
    LineError,
    Message,
    MultidropError,
    NoReplyError,
    NotImplementedByDeviceError,
    OutcomeUnknownError,
    Repeat,
    Turn,
)
from . import tables
from .errors import (
    ChecksumRejectedError,
    CommandRejectedError,
    NoControlError,
    NodeOffLineError,
)
from .frames import Reply, encode
from .tables import CheckedCommand

RESENDS = {"CS": 3, "ER": 1}
"""Neither was carried out. ``ER`` can also mean a bad value, which no resend mends."""
REPLAYS = 2
SHORTEST_REPLY = len(b"OK\r")

_ERRORS: dict[str, type[MultidropError]] = {
    "CS": ChecksumRejectedError,
    "ER": CommandRejectedError,
    "NC": NoControlError,
    "NI": NotImplementedByDeviceError,
    "OL": NodeOffLineError,
}
# A replayed OK could be the one before. These must be certain, and are safe to resend.
_NEVER_REPLAYED = (tables.SELECT_MONITOR, tables.SELECT_CAMERA, tables.FUNCTION_OFF)


@dataclass(slots=True, kw_only=True)
class Line:
    """What outlasts a turn."""

    checksums: bool
    on_reply: Callable[[Reply], None] = lambda _: None
    """Called with each fresh reply, for its alarm flag."""
    in_step: bool = False
    """Whether no earlier reply can still come, and the matrix holds no half line."""


class Conversation:
    """One turn on the line."""

    def __init__(self, line: Line, turn: Turn) -> None:
        """Begin with nothing said."""
        self._line = line
        self._turn = turn
        self._last_code = ""

    async def send(
        self,
        order: CheckedCommand,
        *,
        confirm: Callable[[], Awaitable[object]] | None = None,
    ) -> Reply:
        """Send a command and return its reply, or raise the matrix's refusal.

        One that must not be repeated has to be the last of its turn, which is run
        again on `NoReplyError`. ``confirm`` runs just before each time that it is
        sent. It ends with a query, and raises if the command would go astray.
        """
        failures = Counter[str]()
        while True:
            if order.repeat is Repeat.NEVER:
                await (confirm() if confirm else self.send(tables.READ_USER()))
                reply = await self._send_once(order)
            else:
                reply = await self._send_safe(order)
            if reply.code not in _ERRORS:
                return reply
            failures[reply.code] += 1
            if failures[reply.code] > RESENDS.get(reply.code, 0):
                raise _ERRORS[reply.code](command=f'"{order.command.name}"')

    async def send_unchecked(self, frame: bytes) -> Reply:
        """Send a frame once, and return whatever the matrix answers."""
        await self.get_in_step()
        try:
            return await self._exchange(frame, lambda _: True)
        except NoReplyError as error:
            raise OutcomeUnknownError from error

    async def exchange(self, order: CheckedCommand) -> Reply:
        """Send a command once, and return its reply even if that is a refusal."""
        await self.get_in_step()
        return await self._exchange(
            self._frame(order), lambda r: order.is_answered_by(r.code, r.values)
        )

    async def get_in_step(self) -> None:
        """Let overdue replies pass, and end any half line that the matrix holds."""
        if self._line.in_step:
            return
        # A rack without checksums is older than the versions command.
        order = tables.READ_VERSIONS() if self._line.checksums else tables.READ_USER()
        refusals: list[Reply] = []

        def accept(message: Message) -> Reply | None:
            assert isinstance(message, Reply)
            if message.code in (*RESENDS, order.command.reply):
                return message
            if message.code in _ERRORS:
                refusals.append(message)
            return None

        for _ in range(1 + RESENDS["CS"]):
            try:
                reply = await self._ask(self._frame(order), accept)
            except NoReplyError:
                if not refusals:
                    raise
                # Nothing followed the refusal, so it was this query's own answer.
                reply = refusals[-1]
            if reply.code not in RESENDS:
                self._line.in_step = True
                return
        raise _ERRORS[reply.code](command=f'"{order.command.name}"')

    async def _send_safe(self, order: CheckedCommand) -> Reply:
        await self.get_in_step()
        try:
            return await self.exchange(order)
        except DamagedReplyError:
            if order.repeat is Repeat.READ or order.command in _NEVER_REPLAYED:
                raise
            if (reply := await self._replay("OK")).code in RESENDS:
                raise
            return reply

    async def _send_once(self, order: CheckedCommand) -> Reply:
        # The query that went just before leaves a reply that no command gives.
        # If that is what the matrix repeats, the command never arrived.
        marker = self._last_code
        try:
            try:
                return await self.exchange(order)
            except NoReplyError:
                reply = await self._replay("OK", marker)
        except (NoReplyError, LineError) as error:
            raise OutcomeUnknownError from error
        if reply.code == marker:
            raise NoReplyError
        if reply.code in RESENDS:
            # This may be about the request to repeat, and not about the command.
            raise OutcomeUnknownError
        return reply

    async def _replay(self, *codes: str) -> Reply:
        """Ask for the last reply again. Its flag is old, and its checksum optional."""

        def accept(message: Message) -> Reply | None:
            assert isinstance(message, Reply)
            return message if message.code in (*codes, *_ERRORS) else None

        frame = self._frame(tables.REPEAT_REPLY())
        for _ in range(REPLAYS - 1):
            try:
                return await self._ask(frame, accept)
            except DamagedReplyError:
                continue
        return await self._ask(frame, accept)

    async def _exchange(self, frame: bytes, wanted: Callable[[Reply], bool]) -> Reply:
        line = self._line

        def accept(message: Message) -> Reply | None:
            assert isinstance(message, Reply)
            # The matrix cannot know that a damaged command had a checksum.
            sound = message.checked or not line.checksums or message.code in RESENDS
            fits = message.code in _ERRORS or wanted(message)
            return message if sound and fits else None

        line.in_step = False
        reply = await self._ask(frame, accept)
        # One command that noise has cut in two draws two of these.
        line.in_step = reply.code not in RESENDS
        self._last_code = reply.code
        if reply.checked or not line.checksums:
            line.on_reply(reply)
        return reply

    async def _ask(self, frame: bytes, accept: Accept[Reply]) -> Reply:
        await self._turn.send(frame)
        return await self._turn.receive(accept, shortest=SHORTEST_REPLY)

    def _frame(self, order: CheckedCommand) -> bytes:
        return encode(
            order.command.number,
            order.values,
            node=order.node,
            checksum=self._line.checksums,
        )
