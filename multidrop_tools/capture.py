"""Traffic that was only listened to: decoding it, saving it, and reading it back.

A capture is a text file of JSON lines, each with ``time`` (seconds since 1970) and
``hex``. It keeps noise too, but never the bytes of a frame that holds a secret. A
line that begins with ``#`` is a note. The frames in a diagnostics download are read as
a capture too.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
import json
from pathlib import Path
from typing import NamedTuple

from multidrop.core import InputError, Message, Plugin, Reader
from multidrop.core.bus.traffic import REDACTED
from multidrop.core.discovery.overhear import best_fit

ENOUGH_TO_TELL = 48
"""Bytes. Fewer fit a protocol without a checksum too easily."""
WINDOW = 1024
LATEST_TIME = 2**35
_UNREADABLE = (ValueError, KeyError, TypeError, OverflowError, RecursionError)


class CaptureError(InputError):
    """A line of a capture cannot be read."""

    text = (
        "Line {line} is not part of a capture that multidrop monitor --save wrote, "
        "or of a diagnostics download. Remove it, or put # in front of it."
    )


class Chunk(NamedTuple):
    """Bytes that arrived together."""

    time: float
    data: bytes
    from_master: bool | None = None
    """Who sent them, where that is known. A monitor cannot tell."""

    def as_line(self) -> str:
        """Return the chunk as a line of a capture."""
        record: dict[str, object] = {
            "time": round(self.time, 4),
            "hex": self.data.hex(" "),
        }
        if self.from_master is not None:
            record["from_master"] = self.from_master
        return json.dumps(record) + "\n"


def read_capture(path: Path) -> Iterator[Chunk]:
    """Yield the chunks of a capture or of diagnostics, or raise a `CaptureError`."""
    text = path.read_text(encoding="utf-8-sig", errors="replace")
    try:
        frames = json.loads(text)["data"]["frames"]
        end = path.stat().st_mtime
        chunks = [
            Chunk(
                end - f["seconds_ago"],
                bytes.fromhex(f["bytes"]),
                f["direction"] == "sent",
            )
            for f in frames
            if f["bytes"] != REDACTED and 0 <= f["seconds_ago"] <= end
        ]
    except _UNREADABLE:
        return _read_lines(text.split("\n"))
    return iter(chunks)


def _read_lines(lines: Iterable[str]) -> Iterator[Chunk]:
    for number, line in enumerate(lines, 1):
        if line.strip()[:1] in ("", "#"):
            continue
        try:
            record = json.loads(line)
            chunk = Chunk(
                float(record["time"]),
                bytes.fromhex(record["hex"]),
                record.get("from_master"),
            )
        except _UNREADABLE:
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
