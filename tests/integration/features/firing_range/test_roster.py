"""Who may change the roster and the drills, who sees names, and what is on record."""


async def test_an_operator_adds_and_fires_but_replaces_nothing(add_range, officer):
    site = await add_range(2, lane_size=1)
    await site.drill("save_roster", lane_names={1: "West"})
    await officer(site, "save_drill", name="A", steps=[{"up_for": 1}])
    for action, data in (
        ("save_drill", {"name": "a", "steps": [{"up_for": 2}]}),
        ("save_drill", {"name": "B", "old_name": "A", "steps": [{"up_for": 1}]}),
        ("delete_drill", {"name": "A"}),
        ("save_roster", {"lane_names": {1: "East"}}),
        ("save_roster", {"target_labels": "50m"}),
    ):
        with site.fails("not_supervisor"):
            await officer(site, action, **data)
    await officer(site, "save_roster", text="Ann\nBo\nCy")
    with site.fails("unknown_relay"):
        await officer(site, "run_drill", name="A", relay=3)
    (lane,) = (await officer(site, "run_drill", name="A", relay=2))["lanes"]
    assert (lane["name"], lane["shooter"], site.raised()) == ("West", "Cy", [1])
