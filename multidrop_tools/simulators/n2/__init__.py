"""A trunk of Metasys N2 devices."""

from .controller import Controller, N2Point
from .site import air_handler, example
from .supervisor import Supervisor
from .trunk import Trunk

EXAMPLES = {"n2": example}

__all__ = [
    "EXAMPLES",
    "Controller",
    "N2Point",
    "Supervisor",
    "Trunk",
    "air_handler",
    "example",
]
