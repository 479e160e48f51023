"""Why a scan found nothing, judged by what came back."""

from collections.abc import Iterable

from ..errors import LineError
from ..link.greeting import quote, words_in


class SilentBusError(LineError):
    """No device answered."""

    text = (
        "No device answered on {port}, and nothing at all came back. Try swapping "
        "wires A and B, check the line speed and that the devices have power, and "
        "make sure that no other master is connected. If you know the protocol and "
        "the addresses, enter them. {advice}"
    )


class OnlyEchoError(SilentBusError):
    """The adapter hears itself, and nobody else."""

    text = (
        "No device answered on {port}. Only the echo of Multidrop's own frames came "
        "back, so the adapter works. Try swapping wires A and B, and check the line "
        "speed and that the devices have power. {advice}"
    )


class OnlyTextError(SilentBusError):
    """A server or a console is talking."""

    text = (
        "No device answered on {port}. Only this text came back: {heard}. If it asks "
        "for a login or a command, choose a port that passes raw bytes to the bus. If "
        "it is only the server's banner, try swapping wires A and B, and check the "
        "line speed and that the devices have power. {advice}"
    )


class UnreadableAnswerError(SilentBusError):
    """Something answers, and no protocol can make a device of it."""

    text = (
        "Bytes came back on {port}, but they could not be read as a device's answer: "
        "{heard}. Check the line speed and the parity, and try swapping wires A and "
        "B. On a serial server, turn off registration and heartbeat packets, and any "
        "Modbus conversion."
    )


def no_answer(
    port: str, greeting: bytes, sent: Iterable[bytes], heard: bytes, advice: str
) -> SilentBusError:
    """Return the error that says what came back for the frames that were sent."""
    rest = heard
    for frame in sent:
        rest = rest.replace(frame, b"", 1)
    if rest:
        kind = OnlyTextError if words_in(rest) else UnreadableAnswerError
        return kind(port=port, heard=quote(rest), advice=advice)
    if heard:
        return OnlyEchoError(port=port, advice=advice)
    if words_in(greeting):
        return OnlyTextError(port=port, heard=quote(greeting), advice=advice)
    return SilentBusError(port=port, advice=advice)
