"""Patrols, for any head."""

import asyncio

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import probatio
import pytest

from tests.integration.features.cameras.heads import PLAIN

STEPS = [{"preset": "Gate", "dwell": 4}, {"preset": 2, "dwell": "00:00:02"}]


@pytest.fixture
async def camera(cameras):
    camera = await cameras(PLAIN)
    await camera.name_preset(preset=1, name="Gate")
    await camera.save_patrol(patrol="Night", steps=STEPS)
    return camera


async def test_presets_are_visited_in_turn_until_the_switch_is_off(camera):
    await camera.call("switch.turn_on", "camera_patrol_1")
    await asyncio.sleep(3.8)
    assert camera.sent() == ["goto 1"]
    await asyncio.sleep(2.7)
    assert camera.sent() == ["goto 2", "goto 1"]
    assert camera.entity("patrol_1").state == "on"
    assert camera.entity("preset").state == "Gate"
    assert camera.attributes["held_by"] == "patrol"
    await camera.call("switch.turn_off", "camera_patrol_1")
    await asyncio.sleep(10)
    assert camera.sent() == []


async def test_patrol_gives_way_to_an_alarm_and_resumes_at_its_step(camera):
    await camera.start_patrol(patrol="night")
    await asyncio.sleep(5)
    await camera.goto_preset(preset=7, hold=10, priority=1)
    await asyncio.sleep(9.5)
    assert camera.sent() == ["goto 1", "goto 2", "goto 7"]
    await asyncio.sleep(3)
    assert camera.sent() == ["goto 2", "goto 1"]


async def test_scheduled_patrol_waits_for_a_hold_and_an_operators_does_not(
    camera, guard
):
    await camera.goto_preset(preset=7, hold=10)
    await camera.start_patrol(patrol="Night")
    await asyncio.sleep(11)
    await camera.goto_preset(preset=7, hold=10)
    await camera.start_patrol(patrol="Night", by=guard)
    assert camera.sent() == ["goto 7", "goto 1", "goto 7", "goto 1"]


@pytest.mark.parametrize(
    "ending", ["hand", "stop", "action", "delete", "reload", "reconnect", "silence"]
)
async def test_patrol_is_ended_for_good(camera, guard, ending):
    await camera.start_patrol(patrol="Night")
    match ending:
        case "hand":
            await camera.save_patrol(patrol="Night", steps=STEPS, resume=False)
            await camera.press("pan_left", by=guard)
        case "stop":
            await camera.press("stop")
        case "action":
            await camera.stop_patrol()
        case "delete":
            await camera.delete_patrol(patrol="Night")
        case "reload":
            await camera.bus.reload()
        case "reconnect":
            await camera.port.close()
            await asyncio.sleep(1)
            await camera.port.open()
        case "silence":
            camera.simulator.silent.add(PLAIN)
            await camera.bus.becomes(PLAIN, "camera", "unavailable", within=20)
            camera.simulator.silent.clear()
    await asyncio.sleep(45)
    assert [frame for frame in camera.sent() if "goto" in frame] == ["goto 1"]
    assert camera.attributes["patrol"] is None
    on_purpose = ending in ("action", "delete")
    assert camera.attributes["ended_patrol"] == (None if on_purpose else "Night")


async def test_new_patrol_resumes_after_an_operator(camera, guard, set_up):
    await set_up(camera, operator_time=20)
    await camera.start_patrol(patrol="Night")
    await camera.ptz(pan="LEFT", distance=1, by=guard)
    await camera.ptz(move_mode="Stop", by=guard)
    await asyncio.sleep(19)
    assert camera.sent() == ["goto 1", "drive pan-0.5", "halt pan tilt zoom"]
    await asyncio.sleep(2)
    assert camera.sent() == ["goto 1"]


async def test_refused_step_is_passed_over_but_a_refused_start_fails(camera, caplog):
    camera.simulator.refused = {"goto 2"}
    await camera.start_patrol(patrol="Night")
    await asyncio.sleep(7)
    assert camera.sent() == ["goto 1", "goto 1"]
    assert "missed a step" in caplog.text
    camera.simulator.refused = {"goto 1"}
    with pytest.raises(HomeAssistantError, match="refused"):
        await camera.start_patrol(patrol="Night")
    await asyncio.sleep(7)
    assert (camera.entity("patrol_1").state, camera.sent()) == ("off", [])


async def test_running_patrol_takes_its_new_steps(camera):
    await camera.start_patrol(patrol="Night")
    steps = [{"preset": n, "dwell": 9} for n in (5, 6)]
    await camera.save_patrol(patrol="Night", steps=steps, speed=0.2)
    await asyncio.sleep(5)
    assert camera.sent() == ["goto 1", "goto 6 at 0.2"]


async def test_bad_patrol_is_refused_and_the_old_one_stays(camera):
    for step, message in [
        (None, "at least two"),
        ({"preset": 9, "dwell": 5}, "from 1 to 8"),
        ({"preset": "Roof", "dwell": 5}, 'no preset "Roof"'),
        ({"preset": 3, "dwell": 0}, "dwell must be from 1"),
    ]:
        with pytest.raises(ServiceValidationError, match=message):
            await camera.save_patrol(
                patrol="Night", steps=[STEPS[1], *filter(None, [step])]
            )
    with pytest.raises(ServiceValidationError, match='no patrol "Day"'):
        await camera.start_patrol(patrol="Day")
    await camera.start_patrol(patrol="Night")
    assert camera.sent() == ["goto 1"]


async def test_forms_add_rename_and_delete(camera, open_form, submit):
    async def edit(patrol):
        return await submit(await open_form(camera, "head_patrols"), {"patrol": patrol})

    steps = [{"preset": "Gate", "dwell": 5}, {"preset": "3", "dwell": 5}]
    form = await submit(await edit("new"), {"name": "night", "steps": steps})
    assert form["errors"] == {"base": "name_in_use"}
    await submit(form, {"name": "Day", "steps": steps})
    await submit(await edit("1"), {"name": "Dusk", "steps": steps})
    assert camera.entity("patrol_1").name == "Device 1 Patrol Dusk"
    for key in "12":
        await submit(await edit(key), {"name": "", "delete": True})
    assert camera.attributes["patrols"] == []
    await submit(
        await open_form(camera, "head_patrols"), {"name": "New", "steps": steps}
    )
    assert (camera.entity("patrol_1"), camera.entity("patrol_3").state) == (None, "off")


@pytest.mark.parametrize(
    ("data", "after"),
    [({}, 1), ({"patrol": "Night", "preset": 5}, 5)],
    ids=["its step", "its preset"],
)
async def test_patrol_that_ends_during_an_alarm_still_brings_the_head_back(
    camera, data, after
):
    await camera.start_patrol(patrol="Night")
    await camera.goto_preset(preset=7, hold=10)
    await camera.stop_patrol(**data)
    await asyncio.sleep(9)
    assert camera.sent() == ["goto 1", "goto 7"]
    await asyncio.sleep(20)
    assert camera.sent() == [f"goto {after}"]


async def test_patrol_that_never_began_leaves_the_way_back_as_it_was(camera):
    await camera.goto_preset(preset=3)
    await camera.goto_preset(preset=7, hold=10)
    await camera.start_patrol(patrol="Night")
    await camera.stop_patrol()
    await asyncio.sleep(20)
    assert camera.sent() == ["goto 3", "goto 7", "goto 3"]


async def test_step_without_a_time_lasts_ten_seconds(camera, open_form, submit):
    form = await submit(await open_form(camera, "head_patrols"), {"patrol": "new"})
    await submit(form, {"name": "Day", "steps": [{"preset": "3"}, {"preset": "4"}]})
    await camera.start_patrol(patrol="Day")
    await asyncio.sleep(9.5)
    assert camera.sent() == ["goto 3"]
    await asyncio.sleep(1)
    assert camera.sent() == ["goto 4"]


async def test_sizes_past_the_limits_are_refused(camera, open_form, submit):
    with pytest.raises(probatio.Invalid, match="up to 256 steps"):
        await camera.save_patrol(patrol="Long", steps=STEPS * 10_000)
    form = await submit(await open_form(camera, "head_patrols"), {"patrol": "new"})
    form = await submit(form, {"name": "Long", "steps": [{"preset": "1"}] * 257})
    assert form["errors"] == {"base": "patrol_limit"}
    for order in (
        camera.save_patrol(patrol="x" * 2**20, steps=STEPS),
        camera.start_patrol(patrol="x" * 2**20),
        camera.goto_preset(preset="x" * 2**20),
    ):
        with pytest.raises(ServiceValidationError) as refusal:
            await order
        assert len(str(refusal.value)) < 300
    for number in range(63):
        await camera.save_patrol(patrol=f"Round {number}", steps=STEPS)
    with pytest.raises(ServiceValidationError, match="up to 64 patrols"):
        await camera.save_patrol(patrol="One more", steps=STEPS)
    await camera.save_patrol(patrol="Night", steps=STEPS * 128)


@pytest.mark.parametrize(
    ("after", "visits"),
    [
        ({5: "Gate", 2: "Yard"}, [5, 2, 7]),
        ({1: "Yard", 2: "Gate"}, [2, 1, 7]),
        ({1: "Main gate", 2: "Yard"}, [1, 2, 7]),
        ({2: "Yard"}, [2, 7, 2]),
        ({1: "Yard"}, [1, 7, 1]),
    ],
    ids=["renumbered", "swapped", "renamed", "deleted", "deleted for another"],
)
async def test_steps_follow_their_presets(camera, open_form, submit, after, visits):
    await camera.name_preset(preset=2, name="Yard")
    steps = [{"preset": preset} for preset in ("Gate", "Yard", 7)]
    await camera.save_patrol(patrol="Night", steps=steps)
    rows = [{"number": number, "name": name} for number, name in after.items()]
    await submit(await open_form(camera, "head_presets"), {"presets": rows})
    await camera.start_patrol(patrol="Night")
    await asyncio.sleep(25)
    assert camera.sent() == [f"goto {number}" for number in visits]


async def test_running_patrol_ends_with_the_last_of_its_presets(camera):
    await camera.name_preset(preset=2, name="Yard")
    await camera.start_patrol(patrol="Night")
    for name in ("Gate", "Yard"):
        await camera.forget_preset(preset=name)
    await asyncio.sleep(25)
    assert (camera.sent(), camera.attributes["patrols"]) == (["goto 1"], [])
