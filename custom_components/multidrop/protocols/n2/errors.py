"""N2's error replies, and what else can go wrong, in words that say what to try."""

from ...core import (
    GarbledRequestError,
    InputError,
    MultidropError,
    NotImplementedByDeviceError,
    RefusedError,
)


class ReservedCommandError(InputError):
    """The command is not for a third party's master."""

    text = (
        "Nothing was sent to {device}. Multidrop never sends this command, which is "
        "for the tools of Johnson Controls: {command}."
    )


class NotHexError(InputError):
    """A raw payload is no N2 body."""

    text = (
        "An N2 payload is 1 to 250 hex digits, without address and checksum, such as "
        "110003."
    )


class ForeignDialectError(InputError):
    """The device answers, but in another of the protocols that share N2's frames."""

    text = (
        "{device} answers, but not in N2 Open, so nothing was sent. It may be a "
        "DX-9100, a VMA or an Optomux module."
    )


class RestartedError(RefusedError):
    """N00."""

    text = "{device} keeps restarting (N2 error 00). Check its power supply."


class WrongLengthError(RefusedError):
    """N05."""

    text = (
        '{device} expects another layout for "{command}" (N2 error 05). Check in its '
        "manual that it speaks N2 Open, and takes this command."
    )


class NoSuchPointError(RefusedError):
    """N10."""

    text = (
        '{device} refused "{command}": it has no such point, or the value is out of '
        "its range (N2 error 10). Check both against its point list."
    )


class UnsuitableCommandError(RefusedError):
    """N11."""

    text = (
        '{device} refused "{command}": the point does not allow that (N2 error 11). '
        "Its point list says which points take writes and overrides."
    )


class DeviceTroubleError(RefusedError):
    """N12."""

    text = (
        '{device} ignored "{command}" because of a problem of its own (N2 error 12). '
        "Look for a fault on the device. Some also say this of a read-only point."
    )


class UnknownErrorCodeError(RefusedError):
    """A code that the specification does not define."""

    text = (
        '{device} refused "{command}" with N2 error {code}. Look it up in its manual.'
    )


class WriteTooOftenError(InputError):
    """The device may keep this point in memory that wears out."""

    text = (
        "{device}: {point} has been written {count} times within an hour, and each "
        "write can wear out the device's memory. Nothing was sent. Try again in "
        "{minutes} min, use an override, or raise the limit in the device's settings."
    )


class NotWritableError(InputError):
    """N2 has no write for the value of an input or an output."""

    text = (
        "{device}: {point} is an input or an output, which N2 cannot write. Set its "
        "command to override in the point list."
    )


class NoSuchAttributeError(InputError):
    """The attribute belongs to another type of point."""

    text = "{device}: {point} has no attribute {attribute}. It has {attributes}."


class RowLostError(InputError):
    """Nothing says any more in which unit and scale a point works."""

    text = (
        "{device}: the row of {point} in its point list was lost, so its unit is unknown "
        "and nothing was sent. Import the list again."
    )


class PointOverriddenError(InputError):
    """An override beats the writes of a pulse."""

    text = "{device}: {point} is overridden, so nothing was sent. Release it first."


class WriteSwallowedError(MultidropError):
    """An override beats a write, although the write is acknowledged."""

    text = (
        "{device} acknowledged the write, but {point} is overridden, so it stays at "
        "{value}. Release the override first."
    )


class NotTakenError(MultidropError):
    """The read-back differs from what was sent."""

    text = (
        "{device} acknowledged the command, but {point} reads {value}, not {wanted}. "
        "The device's own limits or logic may have the last word."
    )


class StillOverriddenError(MultidropError):
    """Some drives acknowledge a release, and do nothing."""

    text = (
        "{device} acknowledged the release, but {point} is still overridden. Some "
        "drives cannot release: override it to the value that you want."
    )


class PointNotReadBackError(MultidropError):
    """The command was acknowledged, and its effect is not known."""

    text = (
        "{device} acknowledged the command, but {point} could not be read back. Look "
        "at its state before you repeat the command."
    )


_BY_CODE: dict[str, type[RefusedError]] = {
    "00": RestartedError,
    "01": NotImplementedByDeviceError,
    "02": GarbledRequestError,
    "03": GarbledRequestError,
    "05": WrongLengthError,
    "10": NoSuchPointError,
    "11": UnsuitableCommandError,
    "12": DeviceTroubleError,
}


def refusal(code: str, command: object) -> RefusedError:
    """Return the error for a reply's code."""
    return _BY_CODE.get(code, UnknownErrorCodeError)(code=code, command=command)
