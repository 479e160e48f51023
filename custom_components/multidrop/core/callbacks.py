"""A list of callbacks, in which one that fails does not stop the bus."""

from collections.abc import Callable
import logging

_LOGGER = logging.getLogger(__name__)


class Callbacks[**P]:
    """Callbacks that are all called with the same arguments."""

    __slots__ = ("_callbacks",)

    def __init__(self) -> None:
        """Start with none."""
        self._callbacks: tuple[Callable[P, object], ...] = ()

    def __bool__(self) -> bool:
        """Return whether anyone listens."""
        return bool(self._callbacks)

    def add(self, callback: Callable[P, object]) -> Callable[[], None]:
        """Add a callback, and return the function that removes it."""
        self._callbacks += (callback,)

        def remove() -> None:
            self._callbacks = tuple(c for c in self._callbacks if c is not callback)

        return remove

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> None:
        """Call each in turn."""
        for callback in self._callbacks:
            try:
                callback(*args, **kwargs)
            except Exception:
                _LOGGER.exception("Unexpected error in %s", callback)
