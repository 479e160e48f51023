"""What a caller may do on a bus."""

from enum import IntEnum, auto


class Right(IntEnum):
    """Each includes those before it."""

    NONE = auto()
    STOP = auto()
    """Stop a head, lower a target, call a cease fire."""
    OPERATE = auto()
    ADD = auto()
    """Add to the set-up, such as a preset, without replacing anything."""
    SUPERVISE = auto()
    """Replace or delete set-up."""
    ADMIN = auto()
