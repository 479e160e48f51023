"""The handshakes: a command and its bare byte, a query and its result (§3.2, §3.3)."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
import re
from typing import Final

from ...core import (
    ANY_SHAPE,
    Accept,
    DoubtfulReplyError,
    GarbledRequestError,
    InputError,
    Message,
    NoReplyError,
    NotImplementedByDeviceError,
    OutcomeUnknownError,
    RefusedError,
    Repeat,
    Shape,
    Turn,
    Wire,
)
from . import tables as t
from .frames import FINAL_ACK, FINAL_NAK, HEADER, Bare, Code, Frame
from .results import FORMLESS, RESULTS, Readings
from .routes import Route

BARE: Final = "bare byte"
"""The one shape of every simple response, since none says whom it is from."""
ANSWER_TIME = 0.008
"""A device's time to answer (§3.2.7), in which a "?" may still follow its ACK."""
AFTER_NAK = 0.05
"""The quiet that shows a NAK to be neither noise nor part of an echo."""
LONGEST_PAUSE = 0.4
"""The wait for a stray byte behind a final ACK. A stop may be waiting too."""

type Read[T] = Callable[[bytes], T | None]


class ChecksumRefusedError(GarbledRequestError):
    """The device answered NAK."""

    text = (
        "{device} keeps refusing the checksum of our frames. Check the termination, "
        "the shield and the line speed. Possibly it speaks another revision of its "
        "protocol than revision I."
    )


class UndefinedRelayError(InputError):
    """The payload looks like a relay command that the spec does not have."""

    text = "{payload} was not sent to {device}. The relay commands are L0-L3 and L8-LB."


def guard(frame: bytes) -> None:
    """Refuse what might switch an unknown load."""
    if re.fullmatch(rb"L[4-7C-F]", payload := frame[HEADER:-1]):
        raise UndefinedRelayError(payload=payload.decode())


def shape_of(query: t.Command) -> Shape:
    """Return the shape of a result. It need not name its device (§3.1.2.4)."""
    return ANY_SHAPE if query in FORMLESS else query.name


def result_wait(turn: Turn, route: Route) -> float:
    """Return how long a result may take."""
    return max(route.result_timeout, turn.timeout)


def _code(message: Message, frame: bytes) -> Code | None:
    """Return a simple response to ``frame``, unless it could be a piece of damage."""
    if not isinstance(message, Bare):
        return None
    # Behind one glitch, it could be the group or the port of a frame that lost its F8.
    after_glitch = message.behind == 1 and message.code not in (*frame[1:3], frame[4])
    # Behind an echo that gained a byte, it could be that echo's checksum.
    after_whole_echo = message.behind == len(frame) and message.code != frame[-1]
    return (
        message.code if not message.behind or after_glitch or after_whole_echo else None
    )


def _raise_refusal(code: Code | None, instruction: t.Instruction) -> None:
    if code is Code.NAK:
        raise ChecksumRefusedError
    if code is Code.NOT_IMPLEMENTED:
        raise NotImplementedByDeviceError(command=instruction.text)


def _raise_late_refusal(message: Message, instruction: t.Instruction) -> None:
    if isinstance(message, Bare) and not message.behind:
        if message.code is Code.NAK and instruction.command.repeat is Repeat.NEVER:
            # Either this or the ACK before it was noise.
            raise OutcomeUnknownError
        _raise_refusal(message.code, instruction)


def _other_than_nak(message: Message) -> bool | None:
    return None if isinstance(message, Bare) and message.code is Code.NAK else True


async def _unless_answered[T](
    turn: Turn, waiting: Awaitable[T], accept: Accept[T]
) -> T:
    """Return a reply. A "?" that the real reply follows was another frame's."""
    try:
        return await waiting
    except NotImplementedByDeviceError:
        replies: list[T] = []

        def real(message: Message) -> T | None:
            with suppress(RefusedError):
                if (reply := accept(message)) is not None:
                    replies.append(reply)
                return reply
            return None

        await turn.linger(real, turn.timeout)
        if not replies:
            raise
        return replies[0]


async def _send[T](
    turn: Turn, frame: bytes, instruction: t.Instruction, accept: Accept[T]
) -> T:
    """Send a frame. A NAK has an unsafe one repeated only if quiet follows."""
    try:
        reply = turn.exchange(frame, accept, shape=BARE)
        return await _unless_answered(turn, reply, accept)
    except ChecksumRefusedError as refusal:
        unsafe = instruction.command.repeat is Repeat.NEVER
        if unsafe and not await turn.linger(_other_than_nak, AFTER_NAK):
            raise OutcomeUnknownError from refusal
        raise


async def command(
    turn: Turn,
    route: Route,
    instruction: t.Instruction,
    listen_for: float = ANSWER_TIME,
) -> bytes | None:
    """Send a command until its ACK, and return a result that follows all the same."""
    frame = route.frame(instruction.payload)

    def acknowledged(message: Message) -> bool | None:
        _raise_refusal(code := _code(message, frame), instruction)
        return code is Code.ACK or None

    await _send(turn, frame, instruction, acknowledged)
    # §3.2.3 and §3.2.5 both apply to an unknown command, so both bytes may come.
    return await listen(turn, route, instruction, listen_for)


async def listen(
    turn: Turn, route: Route, instruction: t.Instruction, seconds: float
) -> bytes | None:
    """Return the payload of a result, if one begins soon. A late refusal raises."""
    heard: bytes | None = None

    def result(message: Message) -> bytes | None:
        nonlocal heard
        _raise_late_refusal(message, instruction)
        return (heard := result_in(message, route, bytes))

    await turn.linger(result, seconds)
    return heard


def result_in[T](message: Message, route: Route, read: Read[T]) -> T | None:
    """Return the meaning of a message, if it is this device's result."""
    if isinstance(message, Frame) and route.leads_back(message):
        return read(message.payload)
    return None


async def request[T](
    turn: Turn, route: Route, instruction: t.Instruction, read: Read[T], shape: Shape
) -> T:
    """Send a query and return its result, which the caller must then `conclude`."""
    frame = route.frame(instruction.payload)

    def acknowledged(message: Message) -> tuple[T | None] | None:
        _raise_refusal(code := _code(message, frame), instruction)
        # A sound result also stands for an ACK that was lost.
        early = result_in(message, route, read)
        return (early,) if code is Code.ACK or early is not None else None

    def result(message: Message) -> T | None:
        _raise_late_refusal(message, instruction)
        return result_in(message, route, read)

    (early,) = await _send(turn, frame, instruction, acknowledged)
    if early is not None:
        return early
    wait = result_wait(turn, route)
    reply = turn.receive(result, shape=shape, timeout=wait, shortest=HEADER)
    return await _unless_answered(turn, reply, result)


async def conclude(turn: Turn, route: Route, final: bytes = FINAL_ACK) -> None:
    """Send the final ACK or NAK, which clears the device's link (§3.3.7)."""
    # Its payload is a guess. A device that answers it all the same must have done
    # so before the next frame, or that byte would pass for the next reply.
    pause = min(max(turn.delay or 0.0, 0.0) + ANSWER_TIME / 2, LONGEST_PAUSE)
    if route.sends_final_ack:
        await turn.send(route.frame(final), pause=pause)


async def query[T](
    turn: Turn, route: Route, instruction: t.Instruction, read: Read[T], shape: Shape
) -> T:
    """Run a whole query: its ACK, its result, and our final ACK or NAK."""
    try:
        result = await request(turn, route, instruction, read, shape)
    except DoubtfulReplyError:
        raise
    except NoReplyError:
        if turn.delay is not None:
            await conclude(turn, route, FINAL_NAK)
        raise
    await conclude(turn, route)
    return result


async def ask(wire: Wire, route: Route, question: t.Command) -> Readings:
    """Return what a device answers to one of the spec's queries."""
    shape = shape_of(question)
    return await wire.transact(
        lambda turn: query(turn, route, question(), RESULTS[question], shape),
        repeat=question.repeat,
        shape=shape,
    )


async def ping(wire: Wire, route: Route) -> None:
    """Return if the device is awake."""
    await wire.transact(
        lambda turn: command(turn, route, t.PING()), repeat=t.PING.repeat, shape=BARE
    )
