"""Everything that can go wrong, with the words that tell a user what to try.

A subclass's ``text`` is the one source of its message: the log and the CLI
print it, and ``scripts/strings`` copies it into the translations.
"""

import re
from typing import ClassVar, Self


class MultidropError(Exception):
    """The base of every error that Multidrop raises on purpose."""

    key: ClassVar[str] = "failed"
    text: ClassVar[str] = "{device} failed: {reason}"

    def __init_subclass__(cls) -> None:
        """Name the translation after the class: ``NoReplyError`` is ``no_reply``."""
        words = re.findall("[A-Z][a-z0-9]*", cls.__name__.removesuffix("Error"))
        cls.key = "_".join(words).lower()

    def __init__(self, **details: object) -> None:
        """Take the values for the placeholders in ``text``."""
        super().__init__()
        self._details = {name: str(value) for name, value in details.items()}

    @property
    def details(self) -> dict[str, str]:
        """The values for the placeholders in ``text``."""
        return {"device": "The device"} | self._details

    def about(self, device: str, *, even_if_named: bool = False) -> Self:
        """Name the device that the error concerns."""
        if even_if_named or "device" not in self._details:
            self._details["device"] = device
        return self

    def __str__(self) -> str:
        """Return the message in English."""
        return self.text.format_map(self.details)


class InputError(MultidropError):
    """What was asked for is wrong. No byte was sent."""

    text = "{device} cannot do that: {reason}"


class OutOfRangeError(InputError):
    """A number is outside what the device takes."""

    text = "{device}: {name} must be from {minimum} to {maximum}, but it is {value}."


class UnknownOptionError(InputError):
    """A choice is not among those that the device takes."""

    text = "{device}: {name} must be one of {options}, but it is {value}."


class NotCapableError(InputError):
    """The device has no such function."""

    text = "{device} does not have this function: {function}."


class UnconfirmedCommandError(InputError):
    """No source confirms the bytes of this command."""

    text = (
        "No source confirms the bytes of {command}, so it was not sent. To try it, "
        "turn on unconfirmed commands in the settings of {device}."
    )


class AddressListError(InputError):
    """A list of numbers cannot be read."""

    text = (
        'Cannot read "{part}". Type numbers and rising ranges with commas between '
        "them, such as 1-20, 35."
    )


class AddressRangeError(InputError):
    """A number in a list is outside what the protocol allows."""

    text = "{part} is out of range. Use numbers from {minimum} to {maximum}."


class LineError(MultidropError):
    """The line cannot be used now, whichever device is meant."""

    text = "The bus of {device} cannot be used: {reason}"


class LinkDownError(LineError):
    """The port is not open."""

    text = (
        "{device} cannot be reached, because the connection to its port is down. "
        "Check the adapter or the serial server. Multidrop reconnects by itself."
    )


class OtherMasterError(LineError):
    """Someone else is polling the bus."""

    text = (
        "Another master is sending on this bus, so Multidrop starts nothing. Two "
        "masters destroy the traffic. Disconnect the other controller."
    )


class ListenOnlyError(LineError):
    """The user has told this bus never to send."""

    text = (
        "{device} is on a bus that only listens, so nothing was sent. Make "
        "Multidrop the master in the options of the bus."
    )


class BusStalledError(LineError):
    """A command waited too long for the wire, and was dropped."""

    text = (
        "The command for {device} was dropped, because its bus made no progress for "
        "{seconds} seconds. Check the wiring, then try again."
    )


class ReplacedError(MultidropError):
    """A newer command took this one's place before it was finished."""

    text = "The command for {device} was replaced by a newer one."


class NoReplyError(MultidropError):
    """The device said nothing in time."""

    text = "{device} did not answer. Check its power, its wiring and its address."


class DamagedReplyError(NoReplyError):
    """Something came back, but no sound reply."""

    text = (
        "The reply from {device} was damaged. Check the termination and the shield, "
        "and that no two devices share its address."
    )


class DoubtfulReplyError(NoReplyError):
    """The reply might be a late one to an earlier request."""

    text = (
        "The reply from {device} could not be told from a late reply to an earlier "
        "request. Try again."
    )


class OutcomeUnknownError(MultidropError):
    """A command that must not be repeated went unanswered."""

    text = (
        "{device} did not confirm the command, and may or may not have carried it "
        "out. It was not sent again. Look at the device before you repeat it."
    )


class StopPendingError(MultidropError):
    """A stop has not been confirmed yet, and is being kept."""

    text = (
        "{device} has not confirmed the stop, and may still be moving. Multidrop "
        "keeps sending it until it does. Check the power and the wiring."
    )


class StorageError(MultidropError):
    """What must outlive a crash could not be written."""

    text = (
        "{device}: Multidrop could not write to its storage in time, so it went no "
        "further. Check that the disk has room and works, then try again."
    )


class RefusedError(MultidropError):
    """The device answered, and did not carry out the request."""

    text = "{device} refused the request: {reason}"


class NotImplementedByDeviceError(RefusedError):
    """The device does not know this command."""

    text = "{device} does not implement {command}."


class GarbledRequestError(RefusedError):
    """The device got our frame damaged, so any command may be sent again."""

    text = (
        "{device} keeps receiving damaged frames. Check the termination, the shield "
        "and the line speed."
    )
