"""Rosters as people paste them, and the relays that they make."""

import pytest

from custom_components.multidrop.capabilities.firing_range.roster import (
    Shooter,
    form_relays,
    rearranged,
)
from custom_components.multidrop.core import InputError
from custom_components.multidrop.lists.roster import read_roster


def relays_of(text, lanes=(1, 3)):
    return form_relays(read_roster(text).entrants, lanes)


def names(text, lanes=(1, 3)):
    return [{n: s.name for n, s in r.items()} for r in relays_of(text, lanes)]


@pytest.mark.parametrize(
    "text",
    [
        "Ann Lee\nBo Ray\nCy Day",
        "\ufeff  Ann  Lee\r\n\r\nBo Ray,\r\nCy Day\r\n",
        "1. Ann Lee\n2) Bo Ray\n- Cy Day",
        "Course 7\n\nNAME\nAnn Lee\nBo Ray\nName\nCy Day",
        "First name;Last name;Unit\nAnn;Lee;A\n;;\nBo;Ray;A\nCy;Day;B",
        'Relay,Lane,Shooter\n2,1,Cy Day\n1,3,"Bo\nRay"\n1,1,Ann Lee',
        "Name,Relay No.,Lane No.\nCy Day,2,1\nBo Ray,1,3\nAnn Lee,1,1",
        "Name;Firing order;Firing point\nCy Day;2;1\nBo Ray;1;3\nAnn Lee;1;1",
        "Last\tFirst\tRelay\tLane\nDay\tCy\t2\t1\nRay\tBo\t1\t3\nLee\tAnn\t1\t1",
        "Competitor,Relay,Target\nCy Day,2,1\nBo Ray,1,3\nAnn Lee,1,1",
        "Name;Vorname;Verein\nLee;Ann;SV\nRay;Bo;SV\nDay;Cy;SV",
        "Relay 1\nAnn Lee\nBo Ray\n\nRELAY 2:\nCy Day",
        "Range day, 12 May\nRelay 1 (09:00)\nAnn Lee\nBo Ray\nRelay 2\nCy Day",
        "Ann Lee\nBo Ray\nRelay 2\nCy Day",
        "Relay 1\nLane 3: Bo Ray\nlane 1 - Ann Lee\nRelay 2\nLane 1\tCy Day\nLane 3:",
        "relay 2\nLane,Name\n1,Cy Day\nrelay 1\nLane,Name\n3,Bo Ray\n1,Ann Lee",
        "Lane\tRelay 1\tRelay 2\n1\tAnn Lee\tCy Day\n3\tBo Ray",
    ],
)
def test_a_roster_is_read_in_any_usual_shape(text):
    assert names(text) == [{1: "Ann Lee", 3: "Bo Ray"}, {1: "Cy Day"}]


def test_each_section_begins_at_the_first_lane():
    text = "Relay 1\nShooter A\nShooter B\n\nRelay 2\nShooter C\nShooter D\n"
    assert names(text, range(1, 5)) == [
        {1: "Shooter A", 2: "Shooter B"},
        {1: "Shooter C", 2: "Shooter D"},
    ]


def test_every_column_is_kept_and_the_reading_is_told():
    text = (
        "Range day\n"
        "Rank\tName (Last, First, MI)\tBadge No.\tUnit\tWeapon\tOptic\n"
        "SPC\tLee, Ann B\t007\tA Co\tM4\tRed dot\n"
        "SPC\tRay, Bo\t008\n"
    )
    details = {"id": "007", "unit": "A Co", "weapon": "M4", "Optic": "Red dot"}
    assert relays_of(text) == (
        {
            1: Shooter("Lee, Ann B", {"rank": "SPC", **details}),
            3: Shooter("Ray, Bo", {"rank": "SPC", "id": "008"}),
        },
    )
    table = read_roster(text)
    assert (table.columns["Badge No."], table.not_read) == ("id", ["Range day"])
    assert names("Rank\tLast\tFirst\tLane\nSGT\tOne\tShooter\t3") == [
        {3: "Shooter One"}
    ]
    assert names("Lee, Ann") == [{1: "Lee, Ann"}]


def test_details_follow_a_name_but_not_a_lane():
    before = relays_of("Name,ID\nAnn,1\nBo,2\nCy,3\nCy,4")
    assert rearranged([{1: "Bo", 3: "Di"}, {1: "Cy", 3: "Cy"}], before) == (
        {1: Shooter("Bo", {"id": "2"}), 3: Shooter("Di")},
        before[1],
    )


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("Ann\nann", "shooter_twice"),
        ("Lane,Name\n2,Ann", "roster_place"),
        ("Lane,Name\n,Ann", "roster_place"),
        ("Relay,Lane,Name\n1,1,Ann\n1,1,Bo", "roster_place"),
        ("Lane,Name\n1,Lee, Ann", "wide_row"),
        ("Who\tWhere\nAnn\t1", "roster_headings"),
        ("Rank,Name", "no_shooters"),
        ("x" * 101, "overlong_name"),
        ("x\n" * 1001, "roster_size"),
        ("x" * 1_000_000, "roster_size"),
    ],
    ids=lambda value: value[:20],
)
def test_a_roster_that_cannot_be_fired_is_refused(text, key):
    with pytest.raises(InputError) as caught:
        relays_of(text)
    assert caught.value.key == key
