"""A trunk of Metasys N2 devices."""

from multidrop_tools.simulators.n2.controller import Controller, N2Point
from multidrop_tools.simulators.n2.johnson import ahu, undocumented, unt, vav
from multidrop_tools.simulators.n2.site import air_handler, example
from multidrop_tools.simulators.n2.supervisor import Supervisor
from multidrop_tools.simulators.n2.trunk import Trunk

EXAMPLES = {"n2": example}

__all__ = [
    "EXAMPLES",
    "Controller",
    "N2Point",
    "Supervisor",
    "Trunk",
    "ahu",
    "air_handler",
    "example",
    "undocumented",
    "unt",
    "vav",
]
