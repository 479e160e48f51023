"""Sets of a device's 1,792 numbers, each as the bits of one integer.

A scan compares all devices of a trunk before each read, and this makes that cheap.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

from ...core import InputError, format_numbers, parse_numbers
from .bodies import ObjectId
from .tables import NUMBERS, REGIONS, Region

type Bits = int

COUNT = len(REGIONS) * len(NUMBERS)
ALL: Bits = (1 << COUNT) - 1


def bit(object_id: ObjectId) -> Bits:
    """Return the set of one."""
    return 1 << (object_id.region.code - 1) * len(NUMBERS) + object_id.number - 1


def of(region: Region, numbers: Iterable[int] = NUMBERS) -> Bits:
    """Return some numbers of a region, or all."""
    return sum(bit(ObjectId(region, number)) for number in numbers)


OF_REGION: Mapping[Region, Bits] = {region: of(region) for region in REGIONS}


def members(bits: Bits) -> Iterator[ObjectId]:
    """Yield the members, by region and number."""
    while bits:
        lowest = bits & -bits
        region, place = divmod(lowest.bit_length() - 1, len(NUMBERS))
        yield ObjectId(REGIONS[region], place + 1)
        bits ^= lowest


def as_text(bits: Bits) -> dict[str, str]:
    """Return the numbers of each type, such as ``1-4, 7``."""
    return {
        region.type: format_numbers(
            object_id.number for object_id in members(bits & whole)
        )
        for region, whole in OF_REGION.items()
        if bits & whole
    }


def from_text(texts: Mapping[str, str]) -> Bits:
    """Read what `as_text` gives. A text that is damaged has no numbers."""
    bits = 0
    for region in REGIONS:
        with suppress(InputError):
            bits |= of(region, parse_numbers(texts.get(region.type, ""), NUMBERS))
    return bits
