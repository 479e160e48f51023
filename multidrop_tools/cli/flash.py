"""``multidrop flash``: new firmware for PITS targets."""

import asyncio
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from rich.progress import Progress
import typer

from multidrop.core import LineSettings, parse_numbers
from multidrop.protocols.pits import PLUGINS
from multidrop_tools.cli.terminal import Baudrate, Exit, Port, console, fail, reported
from multidrop_tools.firmware.channel import Channel
from multidrop_tools.firmware.download import Download, Stage
from multidrop_tools.firmware.hex_file import Record, read_firmware

(PITS,) = PLUGINS
ALL = "all"


def command(
    port: Port,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="An Intel HEX file.")],
    target: Annotated[
        str | None,
        typer.Option(help="An address, or all. It is asked for if it is left out."),
    ] = None,
    addresses: Annotated[
        str, typer.Option(help="With all: where to look for targets, to check them.")
    ] = "1-64",
    baudrate: Baudrate = None,
) -> None:
    """Erase the firmware of one PITS target or of all, and load a new one."""
    with reported():
        records = read_firmware(file)
        checked = parse_numbers(addresses, PITS.addresses)
        typer.echo(f"The file is sound: {len(records)} records.")
        typed = target or typer.prompt(f"The address of the target, or {ALL}")
        chosen = ALL if typed.strip().lower() == ALL else PITS.parse_address(typed)
        _confirm(chosen)
        line = LineSettings(baudrate=baudrate or PITS.line.baudrate)
        running = asyncio.run(_flash(Channel(port, line), records, chosen, checked))
    for address, firmware in running.items():
        if firmware:
            typer.echo(f"Target {address} runs {firmware}.")
    if (silent := [a for a in running if not running[a]]) or not running:
        who = f"target {', '.join(map(str, silent))}" if silent else "the targets"
        fail(
            f"The whole file was sent, but there is no answer yet from {who}. Cycle "
            "the power, then check with multidrop scan.",
            Exit.FAILED,
        )


def _confirm(chosen: str) -> None:
    who = "EVERY target on the line" if chosen == ALL else f"target {chosen}"
    typer.echo(
        f"This erases the firmware of {who}. The old firmware cannot be read back. "
        "Keep people away from the targets, and disable the bus in Home Assistant."
    )
    phrase = f"erase {chosen}"
    answer = typer.prompt(f'Type "{phrase}" to go on', default="", show_default=False)
    if answer.lower().split() != phrase.split():
        fail("Not confirmed. Nothing was sent.", Exit.BAD_INPUT)


async def _flash(
    channel: Channel, records: Sequence[Record], chosen: str, checked: Sequence[int]
) -> dict[int, str | None]:
    def show(stage: Stage, share: float) -> None:
        bar.update(task, description=stage, completed=share)

    download = Download(channel, records, show)
    try:
        with Progress(console=console(stderr=True), transient=True) as bar:
            task = bar.add_task("Listening", total=1)
            async with channel.opened():
                if chosen == ALL:
                    return await download.to_all(checked)
                return await download.to_one(int(chosen))
    finally:
        if download.erased:
            typer.echo(
                "The download is not complete, and the firmware is erased. Run the "
                "same command again: a target waits in its loader until then.",
                err=True,
            )
