"""What an import would change, and the checking of its rows."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Sequence
from typing import NamedTuple

from ...core import InputError
from ...lists import Row

_ROWS_AT_A_TIME = 50
"""No stop can go out while rows are checked."""


class UnusableRowsError(InputError):
    """A table is taken whole or not at all."""

    text = "Nothing was imported. Rows that cannot be used: {count}. {first}"

    def __init__(self, problems: list[str]) -> None:
        """Take what is wrong with each."""
        super().__init__(count=len(problems), first=problems[0])
        self.problems = problems


class Plan(NamedTuple):
    """All of it has been checked."""

    changes: Sequence[tuple[str, ...]]
    """The rows of the preview."""
    remarks: list[str]
    apply: Callable[[], Awaitable[None]]


async def async_check_rows[T](rows: Iterable[Row], take: Callable[[Row], T]) -> list[T]:
    """Return what each row stands for, or raise with all that is wrong."""
    taken, problems = [], []
    for count, row in enumerate(rows, 1):
        try:
            taken.append(take(row))
        except InputError as error:
            problems.append(f"Row {row.place}: {error}")
        if count % _ROWS_AT_A_TIME == 0:
            await asyncio.sleep(0)
    if problems:
        raise UnusableRowsError(problems)
    return taken
