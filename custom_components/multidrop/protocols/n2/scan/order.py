"""Which number of which device is the most worth trying next.

Devices that identify alike and have the same points are one kind. One of each kind is
scanned in full. What it has is tried at once on the others, and their other numbers last.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from enum import IntEnum, auto
from functools import reduce
from operator import or_
from typing import NamedTuple, Protocol

from ....core import Identity
from .. import bits
from ..bits import Bits
from ..bodies import ObjectId
from ..discovery import is_johnsons
from ..tables import JOHNSONS_LAST, REGIONS

IN_A_ROW, CLOSE = 2, 16
"""The gaps after a known point that are crossed first, and next."""
MISSES = 2
"""A device that lacks more of another's points than this does not look like it."""

_FIRST = sum(bits.of(region, [1]) for region in REGIONS)
_INTERNAL = sum(bits.OF_REGION[region] for region in REGIONS if region.internal)
_JOHNSONS = sum(bits.of(r, range(1, last + 1)) for r, last in JOHNSONS_LAST.items())


class Scanned(Protocol):
    """What is known of one device's numbers."""

    @property
    def identity(self) -> Identity:
        """What it says that it is."""

    @property
    def found(self) -> Bits:
        """Its points, without the spare numbers."""

    @property
    def absent(self) -> Bits:
        """The numbers that it does not have."""

    @property
    def untried(self) -> Bits:
        """The numbers that its scan has still to try."""

    @property
    def urgent(self) -> Bits:
        """Those on which the entities of other points wait."""

    @property
    def unlikely(self) -> Bits:
        """Those of a type that it says it does not know."""

    @property
    def asked(self) -> bool:
        """Whether a user has asked for its scan."""

    @property
    def ignores_missing(self) -> bool:
        """Whether a number that it does not have costs seconds of silence."""


class Stage(IntEnum):
    """The order in which a trunk's numbers are tried."""

    KNOWN_ELSEWHERE = auto()
    IN_A_ROW = auto()
    CLOSE = auto()
    INTERNAL = auto()
    IN_A_ROW_ON_THE_OTHERS = auto()
    """From here on, a find is a surprise."""
    THE_REST = auto()
    CLOSE_ON_THE_OTHERS = auto()
    """From here on, the scan is slow."""
    INTERNAL_ON_THE_OTHERS = auto()
    THE_REST_ON_THE_OTHERS = auto()


class Try[S](NamedTuple):
    """One read."""

    scan: S
    object_id: ObjectId
    stage: Stage


def next_try[S: Scanned](every: Collection[S], ready: Collection[S]) -> Try[S] | None:
    """Return the next read on one of the devices that are ``ready`` for it."""
    for stage, scan, numbers in _in_order(every, ready):
        if wanted := numbers & scan.untried:
            return Try(scan, next(bits.members(wanted)), stage)
    return None


def _in_order[S: Scanned](
    every: Collection[S], ready: Collection[S]
) -> Iterator[tuple[Stage, S, Bits]]:
    kinds: dict[tuple[Identity, Bits], list[S]] = defaultdict(list)
    for scan in every:
        kinds[scan.identity, scan.found].append(scan)
    anywhere = reduce(or_, (found for _, found in kinds), 0)
    for scan in ready:
        yield Stage.KNOWN_ELSEWHERE, scan, scan.urgent
        if anywhere & scan.untried:
            for identity, found in kinds:
                misses = (found & scan.absent).bit_count()
                if misses <= MISSES and identity == scan.identity:
                    yield Stage.KNOWN_ELSEWHERE, scan, found

    leading = dict.fromkeys(_leading(list(kinds.values()), ready))
    # Every other maker's device has one code, which says nothing of its kind.
    vendors = [scan for scan in ready if not is_johnsons(scan.identity)]
    for scan in (*leading, *vendors):
        yield Stage.IN_A_ROW, scan, _after(scan, IN_A_ROW)
    quick = [scan for scan in leading if not scan.ignores_missing]
    for scan in quick:
        yield Stage.CLOSE, scan, _close(scan, anywhere)
    for scan in quick:
        yield Stage.INTERNAL, scan, _INTERNAL & ~scan.unlikely
    for scan in ready:
        yield Stage.IN_A_ROW_ON_THE_OTHERS, scan, _after(scan, IN_A_ROW)
    for scan in quick:
        yield Stage.THE_REST, scan, bits.ALL
    for scan in ready:
        yield Stage.CLOSE_ON_THE_OTHERS, scan, _close(scan, anywhere)
    slow = sorted(ready, key=lambda scan: scan.ignores_missing)
    for scan in slow:
        yield Stage.INTERNAL_ON_THE_OTHERS, scan, _INTERNAL & ~scan.unlikely
    for scan in slow:
        yield Stage.THE_REST_ON_THE_OTHERS, scan, bits.ALL


def _leading[S: Scanned](
    kinds: Sequence[Sequence[S]], ready: Collection[S]
) -> Iterator[S]:
    """Yield those to scan in full: the furthest of each kind, the largest kind first."""
    yield from (scan for scan in ready if scan.asked)
    for kind in sorted(kinds, key=len, reverse=True):
        if any((scan.found | scan.absent) == bits.ALL for scan in kind):
            continue
        if able := [scan for scan in kind if scan in ready]:
            yield min(able, key=lambda scan: scan.untried.bit_count())


def _after(scan: Scanned, gap: int) -> Bits:
    """Return the numbers up to ``gap`` after a known point, or after a type's start."""
    first = scan.found << 1 | _FIRST
    return reduce(or_, (first << step for step in range(gap))) & ~scan.unlikely


def _close(scan: Scanned, anywhere: Bits) -> Bits:
    if is_johnsons(scan.identity):
        return anywhere | _JOHNSONS
    return anywhere | _after(scan, CLOSE)
