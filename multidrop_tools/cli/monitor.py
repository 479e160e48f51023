"""``multidrop monitor``."""

import asyncio
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime
from functools import partial
import json
from pathlib import Path
import time
from typing import Annotated, TextIO

import typer

from multidrop.core import Damaged, LineSettings, Message, Plugin
from multidrop.core.bus.bus import LISTEN_TIME
from multidrop.core.bus.traffic import Frame
from multidrop.core.link.connection import Connection
from multidrop.core.link.port import (
    ConnectionLostError,
    as_port,
    printable,
)
from multidrop.core.plugin import AUTO
from multidrop_tools.capture import Chunk, Decoder, read_capture
from multidrop_tools.cli.terminal import (
    Baudrate,
    Exit,
    Json,
    Parity,
    Protocol,
    fail,
    plugins_for,
    reported,
    run_until_stopped,
    visible,
)


def command(
    port: Annotated[
        str,
        typer.Argument(
            metavar="PORT",
            help="A port as for scan, a file that --save wrote, or diagnostics.",
        ),
    ],
    protocol: Protocol = AUTO,
    baudrate: Baudrate = None,
    parity: Annotated[Parity, typer.Option(case_sensitive=False)] = Parity.N,
    seconds: Annotated[
        float | None, typer.Option(min=0, help="Stop after this long, not on Ctrl-C.")
    ] = None,
    save: Annotated[
        Path | None, typer.Option(help="Also write the bytes to this new file.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Show the traffic on a bus, decoded. It never sends a byte.

    With --json, each frame is one line of JSON. Frames that hold PINs are neither
    shown nor saved. Exit codes: 0 done, 1 nothing was heard or it fits no protocol,
    2 bad input, 3 bad port.
    """
    plugins = plugins_for(protocol)
    usual = plugins[0].line if len(plugins) == 1 else LineSettings()
    line = LineSettings(baudrate=baudrate or usual.baudrate, parity=parity.upper())
    with ExitStack() as files, reported():
        try:
            saved = save and files.enter_context(_new_file(save))
            decoder = Decoder(
                plugins,
                partial(_show, as_json),
                lambda chunk: saved and saved.write(chunk.as_line()),
            )
            if Path(port).is_file():
                for chunk in read_capture(Path(port)):
                    decoder.feed(chunk)
            else:
                run_until_stopped(_listen(as_port(port), line, seconds, decoder))
        except BrokenPipeError:
            # The reader, such as head, has had enough. Typer ends quietly on this.
            raise
        except OSError as error:
            file = error.filename or "the output"
            fail(f"Cannot use {file}: {error.strerror}.", Exit.BAD_INPUT)
        decoder.finish()
    if not decoder.heard:
        fail(
            f"There was no traffic in {printable(port)}. Devices speak only when a "
            "master asks them: check that one is running, and check the wiring.",
            Exit.FAILED,
        )
    if decoder.unread:
        fail(
            f"{decoder.unread} bytes fit no protocol. Check the speed and the parity, "
            "try swapping wires A and B, or name the protocol.",
            Exit.FAILED,
        )


@contextmanager
def _new_file(path: Path) -> Iterator[TextIO]:
    """Make a file, and remove it if it stays empty, so that the command can be repeated."""
    with path.open("x", 1, encoding="ascii") as file:
        try:
            yield file
        finally:
            if not file.tell():
                file.close()
                path.unlink(missing_ok=True)


async def _listen(
    port: str, line: LineSettings, seconds: float | None, decoder: Decoder
) -> None:
    failures: list[OSError] = []
    listening = asyncio.current_task()
    assert listening

    def heard(data: bytes) -> None:
        # Raised from here, a closed pipe or a full disk would only be logged.
        if not failures:
            try:
                decoder.feed(Chunk(time.time(), data))
            except OSError as error:
                failures.append(error)
                listening.cancel()

    connection = await Connection.open(port, line, heard, listen_only=True)
    try:
        typer.echo(f"Listening on {printable(port)} at {line}.", err=True)
        # A telnet server would change the bytes, and the capture would mislead.
        first = LISTEN_TIME if seconds is None else min(seconds, LISTEN_TIME)
        await connection.lost(within=first)
        connection.refuse_telnet()
        if await connection.lost(within=seconds and seconds - first):
            raise ConnectionLostError(port=printable(port), reason=connection.reason)
    finally:
        await connection.close()
        if failures:
            raise failures[0]


def _show(as_json: bool, at: float, plugin: Plugin, message: Message) -> None:
    data, meaning = Frame(at, message).show(plugin.dialect.reader)
    moment = datetime.fromtimestamp(at, UTC).astimezone()
    if as_json:
        record = {
            "time": moment.isoformat(timespec="milliseconds"),
            "protocol": plugin.key,
            "from_master": message.from_master,
            "damaged": isinstance(message, Damaged),
            "hex": data,
            "meaning": meaning,
        }
        typer.echo(json.dumps(record))
    else:
        clock = moment.time().isoformat("milliseconds")
        arrow = (
            "!!"
            if isinstance(message, Damaged)
            else "->"
            if message.from_master
            else "  "
        )
        typer.echo(f"{clock} {plugin.key} {arrow} {visible(meaning)}  [{data}]")
