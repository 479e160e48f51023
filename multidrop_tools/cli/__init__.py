"""The commands. Each module here with a ``command`` function is one, by its name."""

from importlib import import_module
from pkgutil import iter_modules

import typer

app = typer.Typer(
    no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False
)


@app.callback()
def _main() -> None:
    """Tools for the serial buses that Multidrop brings into Home Assistant."""


for _found in iter_modules(__path__):
    _module = import_module(f"{__name__}.{_found.name}")
    if hasattr(_module, "command"):
        app.command(_found.name)(_module.command)
