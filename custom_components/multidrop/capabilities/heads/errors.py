"""What can be wrong with an order for a head, or with its presets and patrols."""

from ...core import InputError, MultidropError


class HeadHeldError(MultidropError):
    """An order of a higher priority holds the head."""

    text = (
        "{device} is held at priority {priority}, so it was not moved. Give at least "
        "that priority, or wait until the hold is over."
    )


class HeadInHandError(MultidropError):
    """An operator has the head."""

    text = "An operator is steering {device}, so it was not moved."


class ViewTakenError(MultidropError):
    """The head no longer shows what the operator meant to save."""

    text = (
        "Nothing was saved, because an alarm, a patrol or someone else has taken "
        "{device}. Steer it to the view that you want, and save again."
    )


class NothingToTeachError(InputError):
    """No preset's position is known."""

    text = (
        "It is not known where the presets of {device} point. That is kept when a head "
        "that reports its position saves a preset, or turns to one."
    )


class TeachingEndedError(MultidropError):
    """A preset must not be saved at the wrong view."""

    text = (
        '{device} did not reach "{preset}", or was given another order, so {done} of '
        "its {all} presets were taught. Start again when it is free."
    )


class KeyboardNumberTakenError(InputError):
    """A keyboard could not tell two heads apart."""

    text = (
        "{other} has the keyboard number {number}. Choose another, or change that one."
    )


class NoDirectionError(InputError):
    """A move names no axis."""

    text = "Give a direction for at least one of pan, tilt, zoom, focus and iris."


class NoAngleError(InputError):
    """An order to aim names no axis."""

    text = "Give an angle for pan, for tilt or for both, or else a spot in the picture."


class NoSpanError(InputError):
    """Counts cannot be turned into degrees."""

    text = (
        "It is not known how many degrees the {axis} of {device} covers. Enter its "
        "span in the steering settings of the device."
    )


class NoFieldOfViewError(InputError):
    """A spot in the picture cannot be turned into angles."""

    text = (
        "It is not known how much {device} sees at this zoom. Measure its view on the "
        "card, or enter the width in the steering settings of the device."
    )


class SightingsError(InputError):
    """Two clicks on a landmark do not show how wide the view is."""

    text = (
        "Nothing was measured. Click a landmark near the left or the right edge, pan "
        "{device} until it is near the other edge, and click the same landmark again."
    )


class MeasuringZoomError(InputError):
    """The lens is at no zoom that a width is stored for."""

    text = (
        "Nothing was measured. The lens of {device} must rest fully out, half way or "
        "fully in for both clicks."
    )


class ViewOrderError(InputError):
    """The widths of view contradict each other."""

    text = (
        "The view must get narrower as the lens zooms in, and a width at half zoom "
        "needs the other two."
    )


class UnknownPresetError(InputError):
    """The preset is neither a number nor a known name."""

    text = '{device} has no preset "{preset}". Give a number, or the name of a preset.'


class UnknownPatrolError(InputError):
    """No patrol has this name."""

    text = '{device} has no patrol "{patrol}".'


class BadHeadNameError(InputError):
    """The name could not be told from a number or a state."""

    text = (
        '"{name}" cannot be used as a name. Use more than digits, and neither "unknown" '
        'nor "unavailable".'
    )


class PresetTwiceError(InputError):
    """A list gives one preset two names."""

    text = "Preset {preset} is in the list twice. Remove one of the two."


class SparePresetError(InputError):
    """Holds overwrite the spare preset."""

    text = (
        "Preset {preset} of {device} cannot be both in use and the spare preset, which "
        "is overwritten before a hold. Choose another number."
    )


class PatrolLimitError(InputError):
    """There are more patrols or steps than any site needs."""

    text = "A camera can have up to {patrols} patrols, each of up to {steps} steps."


class ShortPatrolError(InputError):
    """A patrol has nowhere to go."""

    text = "A patrol needs at least two steps."
