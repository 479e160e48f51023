"""Who fires in which relay and lane, and what the lanes are called."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Final

from ...core import InputError, Record, checked_name, folded

MOST_SHOOTERS = 1000
LONGEST_ROSTER = 200_000
MOST_DETAILS = 20


@dataclass(frozen=True, slots=True)
class Shooter:
    """Who has a lane."""

    name: str | None = None
    details: Mapping[str, str] = field(default_factory=dict)
    """The roster's other columns: ``rank``, ``id``, ``unit``, ``weapon``, or any heading."""


@dataclass(frozen=True, slots=True)
class Entrant:
    """A shooter as a table lists them, with the place that it gives them."""

    shooter: Shooter
    relay: int | None = None
    lane: int | None = None


type Relay = Mapping[int, Shooter]

ROSTER: Final = Record[tuple[Mapping[int, Shooter], ...]]("roster", ())
LANE_NAMES: Final = Record[Mapping[int, str]]("lane_names", {})


class RosterSizeError(InputError):
    """The roster is too long."""

    text = (
        "A roster has room for 1,000 shooters with 20 further columns, in 200,000 "
        "characters."
    )


class ShooterTwiceError(InputError):
    """Nobody can fire in two lanes at once."""

    text = (
        '"{name}" is in relay {relay} twice. If these are two people, give the roster '
        "a column ID, or add something to their names that tells them apart."
    )


class RosterPlaceError(InputError):
    """A pasted roster gives a shooter no place of their own."""

    text = (
        'The roster gives relays or lanes, but gives "{name}" no number, or a place '
        "that is taken or that the range does not have."
    )


def named(names: Mapping[int, str]) -> dict[int, str]:
    """Return checked names by lane, without the empty ones."""
    checked = {n: checked_name(names[n], may_be_empty=True) for n in sorted(names)}
    return {lane: name for lane, name in checked.items() if name}


def as_listed(roster: Sequence[Relay], name: str | None) -> Shooter:
    """Return a shooter with the roster's details, if it is clear that those are theirs."""
    listed = (shooter for relay in roster for shooter in relay.values())
    theirs = [s.details for s in listed if name and folded(s.name) == folded(name)]
    clear = theirs and all(details == theirs[0] for details in theirs)
    return Shooter(name, theirs[0] if clear else {})


def _checked(relays: Sequence[Relay]) -> tuple[Relay, ...]:
    """An empty relay keeps its number."""
    kept: list[Relay] = [dict(sorted(relay.items())) for relay in relays]
    for number, relay in enumerate(kept, 1):
        who = {(folded(s.name), s.details.get("id")): s for s in relay.values()}
        counts = Counter((folded(s.name), s.details.get("id")) for s in relay.values())
        if twice := next((key for key in counts if counts[key] > 1), None):
            raise ShooterTwiceError(name=who[twice].name, relay=number)
    while kept and not kept[-1]:
        kept.pop()
    return tuple(kept)


def rearranged(
    names: Sequence[Mapping[int, str]], before: Sequence[Relay]
) -> tuple[Relay, ...]:
    """Return relays of these names. Details follow a name, if it is clear whose it is."""
    if max(len(names), sum(map(len, names))) > MOST_SHOOTERS:
        raise RosterSizeError
    relays = list(map(named, names))
    stayed: dict[tuple[int, int], Shooter] = {}
    moved = defaultdict(list)
    for index, relay in enumerate(before):
        for lane, old in relay.items():
            now = relays[index].get(lane, "") if index < len(relays) else ""
            if folded(now) == folded(old.name):
                stayed[index, lane] = old
            else:
                moved[folded(old.name)].append(old)

    def shooter(index: int, lane: int, name: str) -> Shooter:
        theirs = moved[folded(name)]
        old = stayed.get((index, lane)) or (
            theirs[0] if len(theirs) == 1 else Shooter()
        )
        return Shooter(name, old.details)

    return _checked(
        [
            {lane: shooter(index, lane, name) for lane, name in relay.items()}
            for index, relay in enumerate(relays)
        ]
    )


def form_relays(entrants: Sequence[Entrant], lanes: Sequence[int]) -> tuple[Relay, ...]:
    """Fill these lanes, relay by relay, as far as the entrants have no places."""
    if len(entrants) > MOST_SHOOTERS:
        raise RosterSizeError
    relays: list[dict[int, Shooter]] = []
    for each in entrants:
        places = (
            (relay, lane)
            for relay in range(1, MOST_SHOOTERS + 1)
            if each.relay in (None, relay)
            for lane in lanes
            if each.lane in (None, lane)
            and (relay > len(relays) or lane not in relays[relay - 1])
        )
        if not (place := next(places, None)):
            raise RosterPlaceError(name=each.shooter.name)
        relays += [{} for _ in range(place[0] - len(relays))]
        relays[place[0] - 1][place[1]] = each.shooter
    return _checked(relays)
