"""One copy of a value that thousands of points would each have their own of."""

from collections.abc import Hashable
from functools import lru_cache
from typing import cast


@lru_cache(maxsize=4096, typed=True)
def _first(value: Hashable) -> Hashable:
    return value


def interned[T: Hashable](value: T) -> T:
    """Return an equal value, as `sys.intern` does for text."""
    return cast(T, _first(value))
