"""All that leans on private parts of serialx: RFC 2217, and the socket of a port.

If serialx moves or renames one, only that stops working, and nothing is sent blindly.
"""

import asyncio
from contextlib import suppress
import socket
from typing import TYPE_CHECKING, Any, override

from serialx import BaseSerialTransport, PinState, SerialException

from .greeting import is_telnet, why_closed

try:
    from serialx.platforms.serial_rfc2217 import RFC2217SerialTransport
    from serialx.platforms.serial_rfc2217.types import (
        ControlCmdId,
        Rfc2217CmdId,
        SetControlCmd,
    )
except ImportError:
    if not TYPE_CHECKING:
        RFC2217SerialTransport = object

_METHODS = (
    "_connect",
    "_negotiate",
    "_data_received",
    "_tcp_connection_lost",
    "_send_and_wait",
    "_send_command",
)
SERVER_BEGINS_WITHIN = 2.0
NEGOTIATION_TIMEOUT = 5.0
_KEPT = 512


class SerialxChangedError(Exception):
    """The installed serialx lacks a part that RFC 2217 needs."""


class NotNegotiatedError(Exception):
    """The server was reached, and does not do RFC 2217."""


class ClosedByServerError(Exception):
    """The server hung up before the port was open. The message says why."""


class Rfc2217Transport(RFC2217SerialTransport):
    """Stays silent until the server has shown that it speaks telnet."""

    speaks_first = False

    @override
    async def _connect(self, *, path: str | None = None, **kwargs: Any) -> None:
        self._said = b""
        self._begun = asyncio.Event()
        if self.speaks_first:
            self._begun.set()
        try:
            await super()._connect(path=path, **kwargs)
        except Exception as error:
            if self._connection_lost_called:
                raise ClosedByServerError(why_closed(self._said)) from error
            raise
        if kwargs.get("rts_on_open") is PinState.LOW:
            # A port that has no such pins sends no acknowledgement to wait for.
            for control in (ControlCmdId.SET_RTS_OFF, ControlCmdId.SET_DTR_OFF):
                self._send_command(SetControlCmd(control=control))

    @override
    async def _negotiate(self) -> None:
        with suppress(TimeoutError, SerialException):
            await asyncio.wait_for(self._begun.wait(), SERVER_BEGINS_WITHIN)
            if not self._connection_lost_called:
                await asyncio.wait_for(super()._negotiate(), NEGOTIATION_TIMEOUT)
                return
        raise NotNegotiatedError

    @override
    def _data_received(self, data: bytes) -> None:
        if not self._connection_made_called:
            self._said = (self._said + data)[-_KEPT:]
        if self._begun.is_set():
            super()._data_received(data)
        elif is_telnet(self._said):
            self._begun.set()
            super()._data_received(self._said)

    @override
    def _tcp_connection_lost(self, exc: Exception | None) -> None:
        super()._tcp_connection_lost(exc)
        self._begun.set()

    @override
    async def _send_and_wait(self, cmd: Any) -> Any:
        # ser2net 4.3 never acknowledges the state masks.
        if cmd.CMD_ID in (
            Rfc2217CmdId.SET_MODEMSTATE_MASK,
            Rfc2217CmdId.SET_LINESTATE_MASK,
        ):
            return cmd
        return await super()._send_and_wait(cmd)


class SpeakingFirstTransport(Rfc2217Transport):
    """For a server that waits for its client to begin."""

    speaks_first = True


def rfc2217_transport(*, speaks_first: bool) -> type[Rfc2217Transport]:
    """Return the transport. A method that was renamed would negotiate onto a bus."""
    if not all(hasattr(RFC2217SerialTransport, name) for name in _METHODS):
        raise SerialxChangedError
    return SpeakingFirstTransport if speaks_first else Rfc2217Transport


def socket_of(transport: BaseSerialTransport) -> socket.socket | None:
    """Return the socket of a port, if it has one and serialx still shows it."""
    tcp = getattr(transport, "_tcp_transport", None)
    return tcp.get_extra_info("socket") if tcp else None


def is_unknown_scheme(error: Exception) -> bool:
    """Return whether no backend takes a URL. serialx does not export that error."""
    return type(error).__name__ == "UnknownUriScheme"
