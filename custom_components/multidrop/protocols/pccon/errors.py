"""The ways in which a matrix refuses, each with what to try."""

from ...core import InputError, MultidropError, RefusedError


class NoControlError(RefusedError):
    """``NC``."""

    text = (
        "{device}: the matrix gave no control for {command}. An operator of higher "
        "priority has control, the port's user has no access, or there is nothing to "
        "act on, such as a running sequence."
    )


class NodeOffLineError(RefusedError):
    """``OL``."""

    text = (
        "{device}: the node is off line, or does not take {command} from another "
        "node. Check the link between the nodes."
    )


class CommandRejectedError(RefusedError):
    """``ER``, twice."""

    text = (
        "{device}: the matrix rejected {command} as malformed or out of range. Check "
        "that the numbers exist in its configuration."
    )


class ChecksumRejectedError(RefusedError):
    """``CS``, each time."""

    text = (
        "{device}: {command} kept arriving at the matrix with a wrong checksum, and "
        "was not carried out. Check the cable, the line speed and the parity."
    )


class NoControlMonitorError(InputError):
    """A camera can only be reached through a monitor."""

    text = (
        "{device} cannot be controlled without a control monitor. Name one in the "
        "options of the bus."
    )


class ControlMonitorBusyError(RefusedError):
    """The current camera is not for certain the one that was selected."""

    text = (
        "The command was not sent, because it could reach another camera than "
        "{device}. A sequence or an operator is switching control monitor {monitor}. "
        "End that, or name another control monitor."
    )


class OneCameraAtATimeError(MultidropError):
    """Two moves were asked for at the same moment."""

    text = (
        "{device} was not moved, because a matrix port steers one camera at a time. "
        "Move the cameras in turn, or send them to presets."
    )


class MoveInProgressError(MultidropError):
    """A long transfer would let the matrix end a move."""

    text = (
        "{device} cannot {command} while a camera is being steered. Try again when "
        "it has stopped."
    )


class LocalNodeOnlyError(InputError):
    """The spec gives the command no way to another node."""

    text = "{device} is on a remote node, and the matrix allows {command} only locally."


class FunctionValuesError(InputError):
    """A function was given the wrong set of values."""

    text = "{device}: {command} takes these values: {needed}. It was given: {given}."


class PinListWithheldError(InputError):
    """A raw frame asked for every user's PIN."""

    text = "Command 36 returns every user's PIN, so it is never sent as a raw frame."


class NotAMatrixCommandError(InputError):
    """A raw payload is not a command."""

    text = (
        "That is not a PCCON command. Type its number and its values with commas "
        "between them and no checksum, such as 26,8."
    )


class RawMoveUnstoppableError(InputError):
    """What a raw frame starts must be on a camera that can be stopped."""

    text = (
        "Monitor {monitor} shows no camera that is set up, so nothing could stop what "
        "this command starts. It was not sent. Select such a camera with command 3."
    )
