"""Features, by capability and never by protocol: each folder here, by its ``FEATURE``."""

from importlib import import_module
from pkgutil import iter_modules

from ..feature import Feature

FEATURES: tuple[type[Feature], ...] = tuple(
    import_module(f"{__name__}.{module.name}").FEATURE
    for module in iter_modules(__path__)
    if module.ispkg
)
