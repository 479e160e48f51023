"""The ``multidrop`` command."""

from io import TextIOWrapper
import sys

from multidrop_tools.cli import app


def main() -> None:
    """Run the CLI."""
    if isinstance(sys.stdout, TextIOWrapper):
        # A point's name may hold letters that the terminal's encoding lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    app(prog_name="multidrop")


if __name__ == "__main__":
    main()
