"""A trunk of Metasys N2 devices."""

from .controller import Controller, N2Point
from .supervisor import Supervisor
from .trunk import Trunk, air_handler, example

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
