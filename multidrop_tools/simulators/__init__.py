"""The devices' side of each protocol, behind a port, paced like a real wire.

Each folder here is a protocol, and names its example sites in ``EXAMPLES``.
Simulators share no code with the integration, so that they cannot share a
mistake with it.
"""

from collections.abc import Callable, Sequence
from importlib import import_module
from pkgutil import iter_modules

from .simulator import Simulator

type Example = Callable[[Sequence[int]], Simulator]
"""Builds a bus with a typical device at each of these addresses."""


def examples() -> dict[str, Example]:
    """Return the example of each protocol, by the protocol's key."""
    return {
        key: example
        for module in iter_modules(__path__)
        if module.ispkg
        for key, example in import_module(f"{__name__}.{module.name}").EXAMPLES.items()
    }
