"""Why a raise or a drill is refused."""

from ...core import InputError, MultidropError


class UnknownDrillError(InputError):
    """No drill has this name."""

    text = '{device} has no drill "{name}". Its drills: {drills}.'


class DrillRunningError(InputError):
    """A bus runs one drill at a time."""

    text = '{device} is running the drill "{name}". Wait for its end, or cancel it.'


class EmptyLaneError(InputError):
    """There is nothing to run a drill on."""

    text = (
        "{device} has no targets in lane {lane}. Assign targets to lanes in the "
        "options of the bus."
    )


class ShortLaneError(InputError):
    """A step names a place that a lane does not have."""

    text = 'The drill "{name}" needs more targets than the {count} of lane {lane}.'


class SilentTargetsError(MultidropError):
    """A drill would be unfair from its start."""

    text = (
        "The drill was not started, because these targets do not answer: {targets}. "
        "Check them, or leave out their lanes."
    )


class NoResultsError(InputError):
    """No drill has been run."""

    text = "{device} has no results yet. Run a drill first."


class DrillEndedError(MultidropError):
    """It is an error so that a script does not go on to raise more targets."""

    text = 'The drill "{name}" ended early ({status}), and will not resume.'


class RaiseNotChosenError(InputError):
    """Switching on an area is meant for its lights."""

    text = (
        "{device}: nothing was raised, because the action switches on a whole area, "
        "a whole bus or everything. Choose the switch of a target or a lane, or use "
        "the action Raise targets."
    )
