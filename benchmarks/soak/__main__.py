"""Start the soak, which needs no Home Assistant."""

from importlib import import_module

import typer

from multidrop_tools.integration import mount

if __name__ == "__main__":
    mount()
    typer.run(import_module("benchmarks.soak.command").main)
