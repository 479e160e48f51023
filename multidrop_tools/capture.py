"""Traffic that was only listened to: decoding it, saving it, and reading it back.

A capture is a text file of JSON lines, each with ``time`` (seconds since 1970) and
``hex``. It keeps noise too, but never the bytes of a frame that holds a secret. A
line that begins with ``#`` is a note.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
import json
from typing import NamedTuple

from custom_components.multidrop.core import InputError, Message, Plugin, Reader
from custom_components.multidrop.core.discovery.overhear import best_fit

ENOUGH_TO_TELL = 48
"""Bytes. Fewer fit a protocol without a checksum too easily."""
WINDOW = 1024
LATEST_TIME = 2**35


class CaptureError(InputError):
    """A line of a capture cannot be read."""

    text = (
        "Line {line} is not part of a capture that multidrop monitor --save wrote. "
        "Remove it, or put # in front of it."
    )


class Chunk(NamedTuple):
    """Bytes that arrived together."""

    time: float
    data: bytes

    def as_line(self) -> str:
        """Return the chunk as a line of a capture."""
        return (
            json.dumps({"time": round(self.time, 4), "hex": self.data.hex(" ")}) + "\n"
        )


def read_capture(lines: Iterable[str]) -> Iterator[Chunk]:
    """Yield the chunks of a capture, or raise a `CaptureError`."""
    for number, line in enumerate(lines, 1):
        if line.strip()[:1] in ("", "#"):
            continue
        try:
            record = json.loads(line)
            chunk = Chunk(float(record["time"]), bytes.fromhex(record["hex"]))
        except ValueError, KeyError, TypeError:
            raise CaptureError(line=number) from None
        if not 0 <= chunk.time < LATEST_TIME:
            raise CaptureError(line=number)
        yield chunk


class Decoder:
    """Turns chunks into messages, once it knows the protocol."""

    def __init__(
        self,
        plugins: Sequence[Plugin],
        on_message: Callable[[float, Plugin, Message], None],
        on_chunk: Callable[[Chunk], object],
    ) -> None:
        """Choose among ``plugins``. ``on_chunk`` gets the chunks that may be saved."""
        self._plugins = plugins
        self._on_message = on_message
        self._on_chunk = on_chunk
        self._chosen: tuple[Plugin, Reader] | None = None
        self._held: list[Chunk] = []
        self._holds_secret = False
        self.heard = False
        self.unread = 0
        """Bytes that no protocol could read."""
        if len(plugins) == 1:
            self._chosen = plugins[0], plugins[0].dialect.reader()

    def feed(self, chunk: Chunk) -> None:
        """Take the next bytes."""
        self.heard = True
        self._held.append(chunk)
        if self._chosen:
            self._decode(chunk, *self._chosen)
        elif (size := sum(len(held.data) for held in self._held)) >= ENOUGH_TO_TELL:
            self._choose()
            if not self._chosen and size > WINDOW:
                self._give_up()

    def finish(self) -> None:
        """Make the best of what is left."""
        if not self._chosen:
            self._choose()
        if not self._chosen:
            self._give_up()

    def _choose(self) -> None:
        if plugin := best_fit(self._plugins, b"".join(c.data for c in self._held)):
            self._chosen = plugin, plugin.dialect.reader()
            held, self._held = self._held, []
            for chunk in held:
                self.feed(chunk)

    def _give_up(self) -> None:
        self.unread += sum(len(chunk.data) for chunk in self._held)
        self._release()

    def _decode(self, chunk: Chunk, plugin: Plugin, reader: Reader) -> None:
        for message in reader.feed(chunk.data):
            self._holds_secret |= message.secret
            self._on_message(chunk.time, plugin, message)
        # Whether a frame is secret shows only when it is whole.
        if not reader.pending or len(self._held) > WINDOW:
            self._release()

    def _release(self) -> None:
        if not self._holds_secret:
            for chunk in self._held:
                self._on_chunk(chunk)
        self._held, self._holds_secret = [], False
