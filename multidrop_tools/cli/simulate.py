"""``multidrop simulate``."""

import asyncio
from pathlib import Path
from random import Random
import sys
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from multidrop.capabilities.heads.stored import KEYBOARD_NUMBERS
from multidrop.core import format_numbers, parse_numbers
from multidrop_tools.cli.terminal import (
    REGISTRY,
    Baudrate,
    Exit,
    fail,
    reported,
    run_until_stopped,
)
from multidrop_tools.replay import Replay
from multidrop_tools.simulators import examples, n2
from multidrop_tools.simulators.adapter import AdapterPort
from multidrop_tools.simulators.line import Line
from multidrop_tools.simulators.ports import PtyPort, TcpPort

DEVICES = 3


def command(
    protocol: Annotated[
        str, typer.Argument(metavar="PROTOCOL", help=f"One of {', '.join(REGISTRY)}.")
    ],
    addresses: Annotated[
        str, typer.Option(help='Such as "1-20, 35". By default, three devices.')
    ] = "",
    tcp: Annotated[
        int | None,
        typer.Option(min=0, max=65535, help="Serve this port number on loopback."),
    ] = None,
    port: Annotated[
        str | None, typer.Option(help="Serve a real adapter, such as /dev/ttyUSB1.")
    ] = None,
    baudrate: Baudrate = None,
    echo: Annotated[
        bool, typer.Option("--echo", help="Play an adapter that hears itself.")
    ] = False,
    delay: Annotated[
        float,
        typer.Option(min=0, max=5, help="Play a gateway that adds these seconds."),
    ] = 0,
    old_master: Annotated[
        bool,
        typer.Option("--old-master", help="Play another master too, to listen to."),
    ] = False,
    undocumented: Annotated[
        bool,
        typer.Option(
            "--undocumented", help="N2: play controllers with sparse internal points."
        ),
    ] = False,
    replay: Annotated[
        Path | None,
        typer.Option(
            exists=True,
            dir_okay=False,
            help="Answer as in this capture or diagnostics download, wherever it has "
            "the same request.",
        ),
    ] = None,
    trace: Annotated[bool, typer.Option("--trace", help="Print every frame.")] = False,
) -> None:
    """Play devices on a pseudo-terminal, loopback TCP or an adapter, until Ctrl-C.

    The first line of output is the port to give to Home Assistant or to scan. Exit
    codes: 0 stopped, 2 bad input, 3 bad port.
    """
    if (protocol := protocol.lower()) not in (known := examples()):
        fail(
            f"There is no protocol {protocol}. Use one of {', '.join(known)}.",
            Exit.BAD_INPUT,
        )
    if tcp is not None and port:
        fail("Give --tcp or --port, not both.", Exit.BAD_INPUT)
    if undocumented and protocol != "n2":
        fail("Only n2 has --undocumented.", Exit.BAD_INPUT)
    plugin = REGISTRY[protocol]
    usual = plugin.discovery.addresses if plugin.discovery else range(1, DEVICES + 1)
    with reported():
        allowed = plugin.addresses or KEYBOARD_NUMBERS
        numbers = parse_numbers(addresses, allowed) or usual[:DEVICES]
    speed = baudrate or plugin.line.baudrate

    async def serve(folder: Path) -> None:
        simulator = (n2.undocumented if undocumented else known[protocol])(numbers)
        if replay:
            simulator = Replay(replay, plugin, otherwise=simulator)
        line = Line(simulator, baudrate=sys.maxsize if port else speed)
        if old_master and not line.simulator.old_master:
            fail(f"The simulator of {plugin.name} has no master.", Exit.BAD_INPUT)
        line.faults.echo, line.faults.delay = echo, delay
        if trace:
            line.on_frame = _trace
        served: AdapterPort | TcpPort | PtyPort
        if port:
            served = AdapterPort(line, port, speed)
        else:
            served = (
                PtyPort(line, folder / protocol) if tcp is None else TcpPort(line, tcp)
            )
        await _serve(
            served,
            f"{plugin.name} at {format_numbers(numbers)}, {speed} baud",
            old_master,
        )

    with TemporaryDirectory(prefix="multidrop-") as folder:
        run_until_stopped(serve(Path(folder)))


async def _serve(
    port: AdapterPort | TcpPort | PtyPort, what: str, old_master: bool
) -> None:
    try:
        await port.open()
    except (OSError, ValueError) as error:
        fail(f"Cannot serve {port.url}: {error}", Exit.BAD_PORT)
    simulator = port.line.simulator
    world = [asyncio.create_task(simulator.animate(Random()))]
    if old_master and simulator.old_master:
        world.append(asyncio.create_task(simulator.old_master()))
    try:
        typer.echo(port.url)
        typer.echo(f"Simulating {what}. Ctrl-C stops.", err=True)
        await (port.lost if isinstance(port, AdapterPort) else asyncio.Event()).wait()
        fail(f"{port.url} is gone.", Exit.BAD_PORT)
    finally:
        for task in world:
            task.cancel()
        await port.close()


def _trace(from_master: bool, data: bytes) -> None:
    typer.echo(f"{'->' if from_master else '<-'} {data.hex(' ')}")
