"""What the user says a head is, since it cannot be asked."""

from enum import Flag, auto
from typing import NamedTuple

from ...core import Setting, Settings


class Fitting(Flag):
    """A group of commands that only some units have."""

    NONE = 0
    SPEEDS = auto()
    DOME = auto()
    DOME_MENU = auto()
    OLD_DOME_CAMERA = auto()
    K500 = auto()


class Model(NamedTuple):
    """A kind of head."""

    name: str
    fittings: Fitting


_DOME = Fitting.SPEEDS | Fitting.DOME
MODELS = {
    "variable_speed": Model("VT variable-speed head", Fitting.SPEEDS),
    "fixed_speed": Model("VT fixed-speed head", Fitting.NONE),
    "vdv_20c": Model("VDV-20C", _DOME | Fitting.DOME_MENU),
    "vdv_20c_old": Model("VDV-20C before protocol 7", _DOME | Fitting.OLD_DOME_CAMERA),
}

MODEL = Setting(
    key="vt_model", default="variable_speed", options=tuple(MODELS), at_setup=True
)
K500 = Setting(key="vt_k500", default=False, at_setup=True)
ADD_128 = Setting(key="vt_add_128", default=False)
"""The spec's table has plain numbers, but three of its examples add 128."""
SPEEDS_TO_255 = Setting(key="vt_speeds_to_255", default=False)
"""As in the spec's table. To a head that ignores bit 7, 129 is the slowest speed."""
BROADCASTING = Setting(key="vt_broadcast", default=False, at_setup=True)


def fittings_of(settings: Settings) -> Fitting:
    """Return what a head with these settings has."""
    fittings = MODELS[settings[MODEL.key]].fittings
    return fittings | Fitting.K500 if settings[K500.key] else fittings
