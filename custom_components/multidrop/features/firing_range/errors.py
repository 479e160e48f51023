"""Why a raise, a drill or the end of a cease fire is refused."""

from ...core import InputError, MultidropError


class DrillRunningError(InputError):
    """A bus runs one drill at a time."""

    text = '{device} is running the drill "{name}". Wait for its end, or cancel it.'


class CheckRunningError(InputError):
    """A check has the targets."""

    text = "{device} is being checked. Wait for the end of the check, or cancel it."


class NotWaitingError(InputError):
    """There is no next stage."""

    text = "No course on {device} is waiting for its next stage."


class EmptyLaneError(InputError):
    """There is nothing to run a drill on."""

    text = (
        "{device} has no targets in lane {lane}. Assign targets to lanes in the "
        "options of the bus."
    )


class SilentTargetsError(MultidropError):
    """A drill would be unfair from its start."""

    text = (
        "The drill was not started, because these targets do not answer: {targets}. "
        "Check them, leave out their lanes, or choose to run despite known faults."
    )


class KnownFaultsError(MultidropError):
    """A drill would be unfair or unsafe from its start."""

    text = (
        "The drill was not started, because of these faults: {faults}. Mend them and "
        "check the range, leave out their lanes, or choose to run despite known faults."
    )


class NoResultsError(InputError):
    """No drill has been run."""

    text = "{device} has no results yet. Run a drill first."


class UnknownRunError(InputError):
    """No run has this id."""

    text = "{device} has no such run. It may have been deleted."


class TooManyRunsError(InputError):
    """An export would be too large."""

    text = "{count} runs match, and one export takes {most}. Choose fewer days."


class DrillEndedError(MultidropError):
    """It is an error so that a script does not go on to raise more targets."""

    text = 'The drill "{name}" ended early ({status}), and will not resume.'


class CheckEndedError(MultidropError):
    """Some targets have not had their turn."""

    text = "The check of {device} ended early ({status})."


class RaiseNotChosenError(InputError):
    """Switching on an area is meant for its lights."""

    text = (
        "{device}: nothing was raised, because the action switches on a whole area, "
        "a whole bus or everything. Choose the switch of a target or a lane, or use "
        "the action Raise PITS targets."
    )


class RangeNotRunningError(MultidropError):
    """The bus is not loaded."""

    text = (
        "The cease fire has not reached the targets, because {device} is not running. "
        "Targets may be up. It is stored, and lowers them as soon as the bus runs."
    )


class CeaseFireLostError(MultidropError):
    """The bus is not loaded, and its store cannot be written."""

    text = (
        "The cease fire has not reached the targets, because {device} is not running, "
        "and it could not be stored. Targets may be up. Call it again once the bus runs."
    )


class CeaseFireHeldError(InputError):
    """The input that calls a cease fire is not off."""

    text = (
        "The cease fire stays on, because its input {input} is on or unavailable. "
        "Release it, or check its wiring."
    )


class RangeRestartingError(InputError):
    """The bus is being closed."""

    text = "The cease fire stays on, because {device} is not running."


class RefireLanesError(InputError):
    """The lanes and the shooter of a re-fire do not go together."""

    text = "A re-fire needs at least one lane, and exactly one if a shooter is named."


class NoRunsChosenError(InputError):
    """A deletion without a choice would take every run."""

    text = "Nothing was deleted. Give the id of a run, or the last day to delete."


class DrillSourceError(InputError):
    """There is nothing to save, or it is not clear what."""

    text = "Give a drill with its name, or a ready course, or a file, and only one."


class RangeMemoryLostError(MultidropError):
    """The store was damaged, or had gone."""

    text = (
        "What {device} had stored is damaged or missing, so a cease fire is on. Past "
        "runs, drills, lanes and the roster may be missing. Check them, or restore a "
        "backup."
    )
