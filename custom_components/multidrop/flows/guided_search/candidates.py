"""What to nudge next, given the answers so far. No I/O."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...core import Found, InputError, Settings

LIKELY = 32
"""Most heads have a low address, so these are tried at every speed before the rest."""


class NothingMovedError(InputError):
    """Every candidate was tried."""

    text = (
        "The head moved for none of these addresses. Check its power, try swapping "
        "wires A and B, and check that it is set to this protocol."
    )


class ContradictingAnswersError(InputError):
    """The one address that the answers left did not move the head."""

    text = (
        "The answers point to address {address}, but the head did not move for it. "
        "Start again, and repeat a round whenever you are not sure."
    )


@dataclass(frozen=True, slots=True, kw_only=True)
class Round:
    """Addresses that are nudged before one question."""

    baudrate: int
    guess: Settings
    """The device settings that the frames are built with."""
    addresses: Sequence[int]


class Candidates:
    """Finds a round that moves the head, then halves its addresses."""

    def __init__(
        self,
        addresses: Sequence[int],
        baudrates: Sequence[int],
        guesses: Sequence[Settings],
    ) -> None:
        """Begin with the most likely of each. None of them may be empty."""
        self._untried = deque(
            Round(baudrate=baudrate, guess=guess, addresses=some)
            for some in (addresses[:LIKELY], addresses[LIKELY:])
            for guess in guesses
            for baudrate in baudrates
            if some
        )
        self._suspects: Sequence[int] = ()
        self.round = self._untried.popleft()

    def answer(self, *, moved: bool) -> Found | None:
        """Return the head, or go on to the next `round`, or raise if there is none."""
        nudged = self.round.addresses
        if moved and len(nudged) == 1:
            return Found(address=str(nudged[0]), settings=self.round.guess)
        if moved or self._suspects:
            self._suspects = nudged if moved else self._suspects[len(nudged) :]
            if not self._suspects:
                raise ContradictingAnswersError(address=nudged[0])
            # The last suspect is nudged too, since a missed move leads here as well.
            half = self._suspects[: (len(self._suspects) + 1) // 2]
            self.round = replace(self.round, addresses=half)
        elif self._untried:
            self.round = self._untried.popleft()
        else:
            raise NothingMovedError
        return None
