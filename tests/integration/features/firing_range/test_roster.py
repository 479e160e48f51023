"""Rosters as people paste them, and the relays that they make."""

import pytest

from custom_components.multidrop.core import InputError
from custom_components.multidrop.features.firing_range.roster import (
    checked_relays,
    form_relays,
)

RELAYS = ({1: "Ann Lee", 3: "Bo Ray"}, {1: "Cy Day"})


def relays_of(text):
    return checked_relays(form_relays(text, [1, 3]))


async def test_a_roster_is_read_in_any_usual_shape():
    for text in (
        "Ann Lee\nBo Ray\nCy Day",
        "\ufeff  Ann  Lee\r\n\r\nBo Ray,\r\nCy Day\r\n",
        "1. Ann Lee\n2) Bo Ray\n- Cy Day",
        "Ann\tLee\nBo\tRay\nCy\tDay",
        "Course 7\n\nNAME\nAnn Lee\nBo Ray\nName\nCy Day",
        "First name;Last name;Unit\nAnn;Lee;A\n;;\nBo;Ray;A\nCy;Day;B",
        'Relay,Lane,Shooter\n2,1,Cy Day\n1,3,"Bo Ray"\n1,1,Ann Lee',
    ):
        assert relays_of(text) == RELAYS, text
    assert relays_of("Lee, Ann") == ({1: "Lee, Ann"},)


async def test_a_roster_that_cannot_be_fired_is_refused():
    for text, key in (
        ("Ann\nann", "shooter_twice"),
        ("Lane,Name\n2,Ann", "roster_place"),
        ("Relay,Lane,Name\n1,1,Ann\n1,1,Bo", "roster_place"),
        ("Lane,Name\n1,Lee, Ann", "roster_row"),
        ("x" * 101, "long_name"),
        ("x\n" * 1001, "roster_size"),
        ("x" * 1_000_000, "roster_size"),
    ):
        with pytest.raises(InputError) as caught:
            relays_of(text)
        assert caught.value.key == key


async def test_an_officer_fires_a_relay_but_leaves_the_set_up(add_range, officer):
    site = await add_range(2, lane_size=1, options={"set_up_for_admins": True})
    await site.drill("save_drill", name="A", steps=[{"up_for": 1}])
    await site.drill("save_roster", lane_names={1: "West"})
    for action, data in (
        ("save_drill", {"name": "B", "steps": [{"up_for": 1}]}),
        ("delete_drill", {"name": "A"}),
        ("save_roster", {"lane_names": {1: "East"}}),
    ):
        with site.fails("not_supervisor"):
            await officer(site, action, **data)
    await officer(site, "save_roster", text="Ann\nBo\nCy")
    with site.fails("unknown_relay"):
        await officer(site, "run_drill", name="A", relay=3)
    (lane,) = (await officer(site, "run_drill", name="A", relay=2))["lanes"]
    assert (lane["name"], lane["shooter"], site.raised()) == ("West", "Cy", [1])
