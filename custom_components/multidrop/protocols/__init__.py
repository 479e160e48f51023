"""The protocols that come with Multidrop: each folder here, by its ``PLUGINS``."""

from importlib import import_module
from pkgutil import iter_modules

from ..core import Plugin

BUILT_IN: tuple[Plugin, ...] = tuple(
    plugin
    for module in iter_modules(__path__)
    for plugin in import_module(f"{__name__}.{module.name}").PLUGINS
)
