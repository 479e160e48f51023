"""The ``multidrop`` command."""

from .integration import mount


def main() -> None:
    """Run the CLI."""
    mount()
    from .cli import app  # noqa: PLC0415 - it imports what was just mounted

    app(prog_name="multidrop")


if __name__ == "__main__":
    main()
