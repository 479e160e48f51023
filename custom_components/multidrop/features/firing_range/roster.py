"""Who fires in which relay and lane, and what the lanes are called."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
import csv
import re
from typing import Final

from ...capabilities import squeezed
from ...core import InputError, Record, parse_whole
from .drills import LONGEST_NAME

type Relay = Mapping[int, str]
"""The shooter of each lane."""

RELAYS: Final = Record[tuple[Mapping[int, str], ...]]("relays", ())
LANE_NAMES: Final = Record[Mapping[int, str]]("lane_names", {})
MOST_SHOOTERS = 1000
LONGEST_ROSTER = 100_000

_NAMES = {
    *("name", "names", "shooter", "shooters", "shootername", "fullname", "rank"),
    *("firstname", "givenname", "lastname", "surname", "familyname"),
}
_NUMBERING = re.compile(r"^(?:\d{1,4}[.)]\s+|\d{1,4}\t|[-*\N{BULLET}]\s+)")


class RosterSizeError(InputError):
    """The roster is too long."""

    text = "A roster has room for {most} shooters, in {longest} characters."


class LongNameError(InputError):
    """The name of a shooter or a lane is too long."""

    text = 'A name may have {longest} characters. This one has more: "{start}".'


class ShooterTwiceError(InputError):
    """Nobody can fire in two lanes at once."""

    text = (
        '"{name}" is in relay {relay} twice. If these are two people, add something '
        "to their names that tells them apart."
    )


class RosterPlaceError(InputError):
    """A pasted roster gives a shooter no place of their own."""

    text = (
        'The roster has a column for the relay or the lane, but gives "{name}" no '
        "number there, or a place that is taken or that the range does not have."
    )


class RosterRowError(InputError):
    """A name holds the sign that divides the columns."""

    text = (
        'This row of the roster has more columns than its header: "{row}". Put a name '
        "that has a comma in double quotes."
    )


def checked(text: str) -> str:
    """Return the name of a shooter or a lane as it is kept, or raise."""
    if len(name := " ".join(text.split())) > LONGEST_NAME:
        raise LongNameError(longest=LONGEST_NAME, start=f"{name[:30]}…")
    return name


def named(names: Mapping[int, str]) -> dict[int, str]:
    """Return checked names by lane, without the empty ones."""
    return {lane: name for lane in sorted(names) if (name := checked(names[lane]))}


def checked_relays(relays: Sequence[Relay]) -> tuple[Relay, ...]:
    """Return relays as they are kept, or raise. An empty one keeps its number."""
    if max(len(relays), sum(map(len, relays))) > MOST_SHOOTERS:
        raise RosterSizeError(most=MOST_SHOOTERS, longest=LONGEST_ROSTER)
    kept = list(map(named, relays))
    for number, relay in enumerate(kept, 1):
        counts = Counter(name.casefold() for name in relay.values())
        if twice := next((n for n in relay.values() if counts[n.casefold()] > 1), None):
            raise ShooterTwiceError(name=twice, relay=number)
    while kept and not kept[-1]:
        kept.pop()
    return tuple(kept)


def form_relays(text: str, lanes: Sequence[int]) -> list[Relay]:
    """Fill these lanes with the shooters of a pasted list or table, relay by relay."""
    if len(text) > LONGEST_ROSTER or len(rows := list(_read(text))) > MOST_SHOOTERS:
        raise RosterSizeError(most=MOST_SHOOTERS, longest=LONGEST_ROSTER)
    relays: list[dict[int, str]] = []
    for name, cells in rows:
        given = {key: parse_whole(cell) or 0 for key, cell in cells.items()}
        places = (
            (relay, lane)
            for relay in range(1, MOST_SHOOTERS + 1)
            if given.get("relay", relay) == relay
            for lane in lanes
            if given.get("lane", lane) == lane
            and (relay > len(relays) or lane not in relays[relay - 1])
        )
        if not (place := next(places, None)):
            raise RosterPlaceError(name=checked(name))
        relays += [{} for _ in range(place[0] - len(relays))]
        relays[place[0] - 1][place[1]] = name
    return list(relays)


def _read(text: str) -> Iterator[tuple[str, dict[str, str]]]:
    """Yield each name, with its relay and lane if the table has columns for those."""
    lines = text.lstrip("\N{BYTE ORDER MARK}").splitlines()
    for index, line in enumerate(lines):
        delimiter = next((each for each in "\t;," if each in line), "\t")
        headings = list(map(squeezed, line.split(delimiter)))
        if _NAMES.isdisjoint(headings):
            continue
        for cells in csv.reader(lines[index + 1 :], delimiter=delimiter):
            row = dict(zip(headings, [*cells, *[""] * len(headings)], strict=False))
            name = " ".join(cell for key, cell in row.items() if key in _NAMES)
            if len(cells) > len(headings) and any(cells[len(headings) :]):
                raise RosterRowError(row=checked(delimiter.join(cells)[:LONGEST_NAME]))
            if name.strip() and list(map(squeezed, cells)) != headings:
                yield name, {key: row[key] for key in ("relay", "lane") if key in row}
        return
    # Without a header a comma divides nothing, since "Family, Given" is one name.
    for line in lines:
        if name := re.sub(r'[\t;"]', " ", _NUMBERING.sub("", line.strip())).strip(" ,"):
            yield name, {}
