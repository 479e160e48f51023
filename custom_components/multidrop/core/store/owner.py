"""Whatever has records in a store: a device, whether or not it is running."""

import asyncio
from collections.abc import AsyncIterator, Callable, Mapping
from contextlib import asynccontextmanager
from typing import TYPE_CHECKING, Any

from ..bus.gate import COMMAND_PATIENCE
from ..errors import StorageError

if TYPE_CHECKING:
    from .store import Store


class Owner:
    """Its values are read and changed through a `Record` or `Rows`."""

    def __init__(self, store: Store, stored_at: str, name: str) -> None:
        """Take up what is stored at an address."""
        self.name = name
        self.store, self.stored_at = store, stored_at
        self.memory: Mapping[str, Any] = store.memory.setdefault(stored_at, {})
        """What was learned or assumed. It outlives a restart."""
        self.decoded: dict[str, Any] = {}
        """For each `Record` and `Rows`, what it has read."""

    def remember(self, key: str, value: object) -> None:
        """Keep a value that JSON can hold, and that is never changed in place."""
        if (before := self.memory.get(key)) != value and self.is_stored:
            self.store.put(self.stored_at, key, value)
            self.store.to_undo(
                lambda: (
                    self.remember(key, before)
                    if self.memory.get(key) == value
                    else None
                )
            )

    def own_copy(self, key: str) -> object:
        """Return a value, as a mapping that `Rows` may change in place."""
        if isinstance(value := self.memory.get(key), dict) and self.is_stored:
            self.store.memory[self.stored_at][key] = dict(value)
        return self.memory.get(key)

    @property
    def is_stored(self) -> bool:
        """Whether its memory is still at its address, and has not moved or gone."""
        return self.store.memory.get(self.stored_at) is self.memory

    async def saved(self) -> None:
        """Return when all that was remembered is on disk, or raise `StorageError`."""
        try:
            async with asyncio.timeout(COMMAND_PATIENCE):
                await self.store.saved()
        except StorageError, TimeoutError:
            raise StorageError(device=self.name) from None

    @asynccontextmanager
    async def all_or_nothing(self) -> AsyncIterator[None]:
        """Have the changes in a block on disk, or undo them. Await nothing in it."""
        undo: list[Callable[[], object]] = []
        try:
            with self.store.noting_undo(undo):
                yield
            await self.saved()
        except BaseException:
            for step in reversed(undo):
                step()
            raise
