"""A Visilynx 3 video matrix, with its keyboards, its alarms and its remote nodes."""

from collections.abc import Sequence

from multidrop_tools.simulators.pccon.matrix import Matrix

__all__ = ["EXAMPLES", "Matrix", "example"]


def example(addresses: Sequence[int] = ()) -> Matrix:
    """Return a matrix. Each address but 0 is a remote node behind it."""
    return Matrix(address for address in addresses if address)


EXAMPLES = {"pccon": example}
