"""Opening a path or a URL with serialx, and saying why that failed."""

import asyncio
from contextlib import suppress
import errno
import logging
import re
import socket
from typing import Any
from urllib.parse import parse_qs, quote_plus, urlsplit

import serialx

from ..errors import LineError
from .line import LineSettings
from .private import (
    ClosedByServerError,
    NotNegotiatedError,
    SerialxChangedError,
    is_unknown_scheme,
    rfc2217_transport,
    socket_of,
)

_LOGGER = logging.getLogger(__name__)

OPEN_TIMEOUT = 10.0
_TCP_OPTIONS = {"TCP_KEEPIDLE": 10, "TCP_KEEPINTVL": 5, "TCP_USER_TIMEOUT": 20_000}
"""Seconds, seconds and milliseconds. Not every system has them."""
_HOST_AND_PORT_SCHEMES = ("socket", "tcp", "rfc2217")
_HOST_AND_PORT = re.compile(r"(?:[\w.-]+|\[[0-9A-Fa-f:]+\]):[0-9]+")


class PortError(LineError):
    """The port cannot be opened."""

    text = "Cannot open {port}: {reason}. Check the adapter or the serial server."


class PortMissingError(PortError):
    """There is nothing at that path."""

    text = (
        "There is no port at {port}. Check that the adapter is plugged in, and that "
        "a container or virtual machine passes it through."
    )


class PortBusyError(PortError):
    """Another program holds the port."""

    text = (
        "{port} is in use. Stop the other integration, app or program that has it "
        "open, then try again."
    )


class PortForbiddenError(PortError):
    """We may not open the port."""

    text = (
        "Permission to open {port} was denied. Add the user that runs Home Assistant "
        "to the group that owns the port (often dialout), then restart."
    )


class PortRefusedError(PortError):
    """Nothing listens at that address."""

    text = (
        "{port} refused the connection. Check the port number, that the serial "
        "server is running, and that no other client holds its one connection."
    )


class PortUnreachableError(PortError):
    """The host does not answer, or does not exist."""

    text = (
        "{port} cannot be reached. Check the host name or address, the network, and "
        "that the serial server has power."
    )


class PortInvalidError(PortError):
    """That is neither a serial port nor a URL that we know."""

    text = (
        "{port} is not a serial port. Use a path such as /dev/ttyUSB0, or an address "
        "such as socket://host:4001 or rfc2217://host:4001."
    )


class NoSuchProxyError(PortError):
    """An ESPHome device has no port of that name."""

    text = (
        'The ESPHome device has no serial proxy called "{proxy}". If it was renamed, '
        "pick the port anew. For a bus that is set up, choose Reconfigure."
    )


class PortSettingsError(PortError):
    """The port cannot do this speed or parity."""

    text = "{port} does not accept {line}. Choose other settings, or another adapter."


class ConnectionLostError(PortError):
    """A port that was open is gone."""

    text = "The connection to {port} was lost: {reason}."


class TelnetPortError(PortError):
    """A ``socket://`` port is in telnet mode."""

    text = (
        "{port} is in telnet mode, which changes some bytes on their way. Set that "
        "port of the serial server to raw TCP. If it is set to RFC 2217, type "
        "rfc2217:// in place of socket://."
    )


class NoRfc2217Error(PortError):
    """An ``rfc2217://`` port does not negotiate."""

    text = (
        "{port} was reached, but the server does not do RFC 2217 there. Set that port "
        "to raw TCP, and type socket:// in place of rfc2217://. If you know that it "
        "does RFC 2217 and waits for its client to begin, add ?speak_first."
    )


class Rfc2217UnavailableError(PortError):
    """serialx has changed under us."""

    text = (
        "{port} cannot be opened, since this release of Multidrop cannot do RFC 2217 "
        "with the installed serialx. Update Multidrop, or set that port of the serial "
        "server to raw TCP and type socket:// in place of rfc2217://."
    )


_BY_ERRNO: dict[object, type[PortError]] = {
    errno.ENOENT: PortMissingError,
    errno.ENODEV: PortMissingError,
    errno.ENXIO: PortMissingError,
    errno.ENOTDIR: PortMissingError,
    errno.EBUSY: PortBusyError,
    errno.EACCES: PortForbiddenError,
    errno.EPERM: PortForbiddenError,
    errno.ECONNREFUSED: PortRefusedError,
    errno.EHOSTUNREACH: PortUnreachableError,
    errno.ENETUNREACH: PortUnreachableError,
    errno.EISDIR: PortInvalidError,
    errno.ENOTTY: PortInvalidError,
    errno.EINVAL: PortSettingsError,
}


def as_port(typed: str) -> str:
    """Return what a user typed as a path or a URL. ``host:4001`` is a raw server."""
    if _HOST_AND_PORT.fullmatch(port := typed.strip()):
        return f"socket://{port}"
    scheme, separator, rest = port.partition("://")
    return f"{scheme.lower()}://{rest}" if separator else port


def is_raw_socket(port: str) -> bool:
    """Return whether this is a server that keeps its own speed and parity."""
    return port.lower().startswith(("socket://", "tcp://"))


def is_network(port: str) -> bool:
    """Return whether the port is reached over a network."""
    return "://" in port and not port.startswith("device://")


def printable(port: str) -> str:
    """Return the port without the password or key that a URL can hold."""
    if not is_network(port):
        return port
    scheme, _, rest = port.partition("://")
    query = f"?port_name={quote_plus(proxy)}" if (proxy := proxy_name(port)) else ""
    return f"{scheme}://{rest.partition('?')[0].rpartition('@')[2]}{query}"


def proxy_name(port: str) -> str:
    """Return which of an ESPHome device's ports this is, or nothing."""
    query = port.partition("?")[2] if port.startswith("esphome") else ""
    return parse_qs(query).get("port_name", [""])[0]


def line_arguments(line: LineSettings) -> dict[str, Any]:
    """Return the settings as serialx takes them."""
    return {
        "baudrate": line.baudrate,
        "parity": serialx.Parity(line.parity),
        "stopbits": serialx.StopBits(line.stopbits),
    }


def explain(error: Exception, port: str, line: LineSettings) -> PortError:
    """Turn whatever a backend raised into the error that names the cause."""
    kind: type[PortError]
    match error:
        case NotNegotiatedError():
            kind = NoRfc2217Error
        case SerialxChangedError():
            kind = Rfc2217UnavailableError
        case ClosedByServerError():
            kind = ConnectionLostError
        case socket.gaierror() | TimeoutError():
            kind = PortUnreachableError
        case serialx.UnsupportedSetting():
            kind = PortSettingsError
        case ValueError() if proxy_name(port) and "does not exist" in str(error):
            kind = NoSuchProxyError
        case _ if isinstance(error, ValueError) or is_unknown_scheme(error):
            kind = PortInvalidError
        case _:
            # termios.error is no OSError, but it too has the number first.
            number = error.args[0] if error.args else None
            kind = _BY_ERRNO.get(number if isinstance(number, int) else 0, PortError)
    reason = str(error).replace(port, printable(port)) or type(error).__name__
    return kind(port=printable(port), line=line, reason=reason, proxy=proxy_name(port))


def _enable_keepalive(transport: serialx.BaseSerialTransport) -> None:
    """Have the system notice a dead server, which no one-way device can show.

    By default it would go on sending for many minutes, and deliver stale commands.
    """
    if (connection := socket_of(transport)) is None:
        _LOGGER.warning("With this serialx, a dead serial server may go unnoticed")
        return
    with suppress(OSError):
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        for name, value in _TCP_OPTIONS.items():
            if option := getattr(socket, name, None):
                connection.setsockopt(socket.IPPROTO_TCP, option, value)


async def open_port(
    port: str,
    line: LineSettings,
    protocol: asyncio.Protocol,
    *,
    listen_only: bool,
    proven: bool,
) -> serialx.BaseSerialTransport:
    """Open the port for ``protocol``, or raise a `PortError`."""
    arguments = line_arguments(line)
    if listen_only:
        # On a converter that RTS or DTR switches, a raised pin would jam the bus.
        arguments |= dict.fromkeys(("rts_on_open", "dtr_on_open"), serialx.PinState.LOW)
    try:
        url = urlsplit(port)
        if url.scheme in _HOST_AND_PORT_SCHEMES and not (url.hostname and url.port):
            raise ValueError("the address needs a host and a port")  # noqa: TRY301
        if url.scheme == "rfc2217":
            first = url.query == "speak_first" or (proven and not listen_only)
            arguments["transport_cls"] = rfc2217_transport(speaks_first=first)
            # Its own is so short that a mute server would seem out of reach.
            arguments["connect_timeout"] = OPEN_TIMEOUT
        async with asyncio.timeout(OPEN_TIMEOUT):
            transport, _ = await serialx.create_serial_connection(
                asyncio.get_running_loop(),
                lambda: protocol,
                port,
                **arguments,
            )
    except Exception as error:
        # Each backend has its own errors. ESPHome's are Home Assistant's.
        raise explain(error, port, line) from error
    if url.scheme in _HOST_AND_PORT_SCHEMES:
        _enable_keepalive(transport)
    return transport
