"""The commands, each in the module of its name."""

import typer

from . import demo, flash, monitor, points, scan, simulate

app = typer.Typer(
    no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False
)


@app.callback()
def _main() -> None:
    """Tools for the serial buses that Multidrop brings into Home Assistant."""


app.command("demo")(demo.command)
app.command("flash")(flash.command)
app.command("monitor")(monitor.command)
app.command("points")(points.command)
app.command("scan")(scan.command)
app.command("simulate")(simulate.command)
