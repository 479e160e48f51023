"""What the commands share: their options, their exit codes and how they end."""

import asyncio
from collections.abc import Coroutine, Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum, StrEnum
import signal
from typing import Annotated, Any, NoReturn

from rich.console import Console
import typer

from multidrop.core import InputError, MultidropError, Plugin
from multidrop.core.discovery.survey import NoisyLineError
from multidrop.core.errors import OtherMasterError
from multidrop.core.link.port import PortError, as_port
from multidrop.core.plugin import AUTO, Registry
from multidrop.protocols import BUILT_IN

REGISTRY = Registry(BUILT_IN)

Port = Annotated[
    str,
    typer.Argument(
        metavar="PORT",
        callback=as_port,
        help="Such as /dev/ttyUSB0, host:4001, socket://host:4001 or rfc2217://host:4001.",
    ),
]
Protocol = Annotated[str, typer.Option(help=f"One of {', '.join((AUTO, *REGISTRY))}.")]
Baudrate = Annotated[
    int | None,
    typer.Option(min=50, max=921600, help="By default, the protocol's usual speed."),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, for other programs.")]


class Parity(StrEnum):
    """None, even or odd."""

    N = "n"
    E = "e"
    O = "o"  # noqa: E741


class Exit(IntEnum):
    """The exit codes besides 0."""

    FAILED = 1
    BAD_INPUT = 2
    BAD_PORT = 3
    LINE_IN_USE = 4
    INTERRUPTED = 130


def console(*, stderr: bool = False) -> Console:
    """Return a console that prints a device's text as it is."""
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def visible(text: str) -> str:
    """Return a device's text with nothing in it that a terminal would obey."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def fail(message: object, code: Exit) -> NoReturn:
    """End with one line that says why."""
    typer.echo(visible(str(message)), err=True)
    raise typer.Exit(code)


def plugins_for(protocol: str) -> list[Plugin]:
    """Return the one protocol with this key, or all for ``auto``."""
    if (protocol := protocol.lower()) == AUTO:
        return list(REGISTRY.values())
    if protocol not in REGISTRY:
        known = ", ".join(REGISTRY)
        fail(f"There is no protocol {protocol}. Use one of {known}.", Exit.BAD_INPUT)
    return [REGISTRY[protocol]]


@contextmanager
def reported() -> Iterator[None]:
    """End with one line and the fitting exit code on any error of ours."""
    try:
        yield
    except InputError as error:
        fail(error, Exit.BAD_INPUT)
    except PortError as error:
        fail(error, Exit.BAD_PORT)
    except (OtherMasterError, NoisyLineError) as error:
        fail(error, Exit.LINE_IN_USE)
    except MultidropError as error:
        fail(error, Exit.FAILED)
    except KeyboardInterrupt:
        fail("Interrupted.", Exit.INTERRUPTED)


def run_until_stopped(work: Coroutine[Any, Any, None]) -> None:
    """Run something that Ctrl-C, a kill or a closed terminal ends in good order."""

    async def run() -> None:
        task = asyncio.create_task(work)
        for name in ("SIGINT", "SIGTERM", "SIGHUP"):
            # Windows has neither SIGHUP nor these handlers, and raises on Ctrl-C.
            with suppress(AttributeError, NotImplementedError):
                asyncio.get_running_loop().add_signal_handler(
                    getattr(signal, name), lambda: task.cancelling() or task.cancel()
                )
        with suppress(asyncio.CancelledError):
            await task

    with reported(), suppress(KeyboardInterrupt):
        asyncio.run(run())
