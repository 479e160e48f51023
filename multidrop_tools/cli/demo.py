"""``multidrop demo``."""

from contextlib import ExitStack
from pathlib import Path
import secrets
from tempfile import TemporaryDirectory
from typing import Annotated, TextIO

import typer

from multidrop_tools.cli.terminal import Exit, fail, run_until_stopped
from multidrop_tools.demo.server import ServerError, free_port
from multidrop_tools.demo.showcase import DASHBOARD, USER, showcase
from multidrop_tools.simulators.ports import LOOPBACK

USUAL_PORT = 8123
LOG_LINES_SHOWN = 15


def command(
    http_port: Annotated[
        int | None,
        typer.Option(min=1, max=65535, help="By default 8123, or any free port."),
    ] = None,
    config: Annotated[
        Path | None,
        typer.Option(help="A new folder to keep. By default, one that is removed."),
    ] = None,
    password: Annotated[str, typer.Option(help="By default, a random one.")] = "",
    trace: Annotated[
        bool,
        typer.Option("--trace", help="Write every frame to wire.log in the folder."),
    ] = False,
    bacnet_port: Annotated[
        int | None,
        typer.Option(
            min=1, max=65535, help="Share the N2 trunk through BACnet, on loopback."
        ),
    ] = None,
) -> None:
    """Run Home Assistant on loopback with a simulated site, until Ctrl-C.

    Exit codes: 0 stopped, 1 Home Assistant failed, 2 bad input.
    """
    try:
        number = free_port(http_port or USUAL_PORT)
    except OSError as error:
        if http_port:
            fail(f"Cannot use port {http_port}: {error.strerror}.", Exit.BAD_INPUT)
        number = free_port()
    with ExitStack() as stack:
        folder = _empty(
            config or Path(stack.enter_context(TemporaryDirectory(prefix="multidrop-")))
        )
        wire = (
            stack.enter_context((folder / "wire.log").open("w", 1)) if trace else None
        )
        try:
            run_until_stopped(
                _run(
                    folder, number, password or secrets.token_hex(4), wire, bacnet_port
                )
            )
        except ServerError as error:
            if (log := folder / "home-assistant.log").exists():
                lines = log.read_text(errors="replace").splitlines()[-LOG_LINES_SHOWN:]
                typer.echo("\n".join(lines), err=True)
            fail(error, Exit.FAILED)
    typer.echo("The demo has stopped.")


def _empty(folder: Path) -> Path:
    """Return the folder. A real configuration must never be written over."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if any(folder.iterdir()):
            fail(f"{folder} is not empty. Name a new folder.", Exit.BAD_INPUT)
    except OSError as error:
        fail(f"Cannot use {folder}: {error.strerror}.", Exit.BAD_INPUT)
    return folder.resolve()


async def _run(
    folder: Path, port: int, password: str, wire: TextIO | None, bacnet_port: int | None
) -> None:
    async with showcase(
        folder, port, password, say=typer.echo, trace=wire, bacnet_port=bacnet_port
    ) as demo:
        bacnet = f"  BACnet/IP  {LOOPBACK}:{bacnet_port}\n" if bacnet_port else ""
        typer.echo(
            f"\nThe demo is running.\n\n"
            f"  Open       {demo.server.url}/{DASHBOARD}\n"
            f"  User name  {USER}\n"
            f"  Password   {password}\n"
            f"  Spare bus  {demo.spare_port}\n"
            f"{bacnet}"
            f"  Log        {demo.server.log}\n\n"
            "To add the spare bus: Settings, Devices & services, Multidrop, Add hub.\n"
            "Ctrl-C stops everything."
        )
        await demo.ended
