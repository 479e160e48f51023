"""The ``multidrop`` command."""

from io import TextIOWrapper
import sys

from multidrop_tools.integration import mount


def main() -> None:
    """Run the CLI."""
    mount()
    if isinstance(sys.stdout, TextIOWrapper):
        # A point's name may hold letters that the terminal's encoding lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
    from multidrop_tools.cli import app  # noqa: PLC0415 - it imports what was just mounted

    app(prog_name="multidrop")


if __name__ == "__main__":
    main()
