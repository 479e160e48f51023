"""A capture played back as the devices that were on the bus."""

from collections import defaultdict, deque
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple, override

from multidrop.core import Damaged, InputError, Message, Plugin

from .capture import Chunk, read_capture
from .simulators.simulator import Simulator


class NoRequestsError(InputError):
    """Nothing in a capture could draw an answer."""

    text = "{file} holds no {protocol} request, so there is nothing to play back."


class Reply(NamedTuple):
    """Bytes that followed a request, and the seconds from its end to theirs."""

    data: bytes
    after: float


class Replay(Simulator):
    """Answers each request as the capture does, with the same bytes and delays.

    A request that was captured several times gets its answers in their order, silence
    included, and the last one from then on.
    """

    def __init__(
        self, path: Path, plugin: Plugin, *, otherwise: Simulator | None = None
    ) -> None:
        """Read a capture. ``otherwise`` answers the requests that it does not hold."""
        super().__init__()
        self.unknown: deque[bytes] = deque(maxlen=10_000)
        """The requests that were not in the capture."""
        self._answers = _answers(read_capture(path), plugin)
        if not self._answers:
            raise NoRequestsError(file=path, protocol=plugin.name)
        self._byte_time = plugin.line.byte_time
        self._reader = plugin.dialect.reader()
        self._otherwise = otherwise
        if otherwise:
            self.bits_per_byte = otherwise.bits_per_byte
            otherwise.transmit = lambda frame, delay: self.answer(frame, delay=delay)

    @override
    def feed(self, data: bytes) -> None:
        for message in self._reader.feed(data):
            if answers := self._answers.get(message.raw):
                for reply in answers.popleft() if len(answers) > 1 else answers[0]:
                    began = reply.after - len(reply.data) * self._byte_time
                    self.answer(reply.data, delay=max(began, 0.0))
            else:
                self.unknown.append(message.raw)
                if self._otherwise:
                    self._otherwise.feed(message.raw)

    @override
    def snapshot(self) -> object:
        return self._otherwise and self._otherwise.snapshot()

    @override
    def switch_off(self) -> None:
        if self._otherwise:
            self._otherwise.switch_off()


def _answers(
    chunks: Iterable[Chunk], plugin: Plugin
) -> dict[bytes, deque[list[Reply]]]:
    """Return what followed each request, every time that it was sent."""
    answers = defaultdict[bytes, deque[list[Reply]]](deque)
    reader, asked_at = plugin.dialect.reader(), 0.0
    replies: list[Reply] = []
    kinds: set[type[Message]] = set()
    for chunk in chunks:
        messages = reader.feed(chunk.data)
        if chunk.from_master is not None:
            # It is one frame, even if a reader would wait for more of it.
            messages, reader = [Message(raw=chunk.data)], plugin.dialect.reader()
        for message in messages:
            is_request = chunk.from_master
            if is_request is None:
                # Some requests look like replies, but none draws two of a kind.
                is_request = message.from_master or type(message) in kinds
            if is_request:
                replies, kinds, asked_at = [], set(), chunk.time
                if chunk.from_master:
                    # A sender notes when its frame begins, and a monitor when it ends.
                    asked_at += len(message.raw) * plugin.line.byte_time
                answers[message.raw].append(replies)
            else:
                replies.append(Reply(message.raw, chunk.time - asked_at))
                if not isinstance(message, Damaged):
                    kinds.add(type(message))
    # The capture may have ended before the last request could be answered.
    for times in answers.values():
        if len(times) > 1 and times[-1] is replies and not replies:
            times.pop()
    return dict(answers)
