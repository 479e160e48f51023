"""A table of alarm, camera, preset and monitor."""

import asyncio

from homeassistant.helpers import issue_registry as ir
import pytest

from tests.clock import until

TABLE = b"""Site plan;;;
Alarm no.;Camera;Preset;Monitor;Hold (s);Priority;Node;Notes
1.189;12;3,0;1;5 s;7;;gate
1189;1;Yard;;;;5;
# spare
18;1;;1
"""


@pytest.fixture
def offer(submit, upload):
    async def offer(site, data=None, **typed):
        menu = await site.bus.change_device(0)
        form = await submit(menu, {"next_step_id": "alarm_table"})
        return await submit(form, {"file": upload(data)} if data else typed)

    return offer


async def test_alarm_puts_cameras_on_monitors_at_presets(open_site, offer, submit):
    site = await open_site(nodes=[5])
    await site.call("name_preset", "camera_1", on=5, preset=4, name="Yard")
    await site.call("goto_preset", "camera_12", preset=1)
    check = await offer(site, TABLE)
    assert (
        "| 1189 | 12 | 3 | 1 |  | 5 | 7 |" in check["description_placeholders"]["table"]
    )
    await submit(check)
    site.done()
    site.rack.raise_alarm(1189)
    await asyncio.sleep(1)
    gate = site.rack.cameras[12]
    assert (gate.last_preset, site.rack.nodes[5][1].last_preset) == (3, 4)
    assert site.bus.state(0, "monitor_1") == "Camera 12"
    await site.fails("head_held", "goto_preset", "camera_12", preset=2)
    await until(lambda: gate.last_preset == 1, 6)

    site.done()
    await site.bus.reload()
    await asyncio.sleep(1)
    assert site.done() == []
    site.rack.raise_alarm(18)
    await site.bus.becomes(0, "monitor_1", "Camera 1")
    assert site.done() == ["@3,1"]


async def test_held_camera_is_still_shown(site, offer, submit, caplog):
    await submit(await offer(site, b"alarm,camera,preset,monitor\n17,12,3,1"))
    await site.call("goto_preset", "camera_12", preset=1, hold=60, priority=9)
    site.rack.raise_alarm(17)
    await site.bus.becomes(0, "monitor_1", "Camera 12")
    assert site.rack.cameras[12].last_preset == 1
    assert "Alarm 17 of Device 0: Camera 12 is held at priority 9" in caplog.text


async def test_bad_table_names_its_row_and_the_old_one_stays(site, offer, submit):
    header = b"alarm,camera,preset,monitor,priority,node\n"
    many = b"".join(b"%d,12,3,1\n" % number for number in range(1, 101))
    await submit(await offer(site, header + many))
    for row, problem in {
        b"1190,12,1,1": "alarm must be from 1 to 1189",
        b"1.5,12,1,1": 'whole number in plain digits, but it is "1.5"',
        b"1.000,12,1,1": "whole number",
        b"#REF!,12,1,1": 'it is "#REF!"',
        b"2,,1,1": "no camera",
        b"2,12,,": "neither a preset nor a monitor",
        b"2,13,1,1": "Camera 13 of Device 0 is not set up",
        b"2,12,1,2": "Monitor 2 is not set up",
        b"2,12,1,1,,7": "Node 7 is not set up",
        b"2,12,100,1": "preset must be from 1 to 99",
        b"2,12,Gate,1": 'no preset "Gate"',
        b"2,12,1,1,10": "priority must be from 1 to 9",
        b"1,1,1,1": "row 2 gives this monitor another camera",
        b"1,12,2,4": "row 2 gives this camera another preset",
    }.items():
        form = await offer(site, header + b"1,12,1,1\n" + row)
        shown = form["description_placeholders"]
        assert (form["errors"], shown["row"], shown["count"]) == (
            {"base": "alarm_row"},
            "3",
            "100",
        )
        assert problem in shown["problem"]
    assert (await offer(site, header))["errors"] == {"base": "alarm_row_count"}
    assert (await offer(site, b"a,b\n1,2"))["errors"] == {"base": "no_header"}
    assert (await offer(site))["errors"] == {"base": "no_alarm_table_chosen"}
    await submit(await offer(site, remove=True))
    site.rack.raise_alarm(17)
    await asyncio.sleep(1)
    assert site.done() == []


async def test_rows_follow_a_rename_and_a_lost_name_is_a_repair(
    hass, site, offer, submit
):
    def repairs():
        issues = ir.async_get(hass).issues.values()
        return {i.translation_key: i.translation_placeholders["list"] for i in issues}

    await site.call("name_preset", "camera_12", preset=4, name="Yard")
    await submit(await offer(site, b"alarm,camera,preset\n17,12,Yard"))
    await site.call("name_preset", "camera_12", preset=4, name="North yard")
    await site.bus.reload()
    await asyncio.sleep(1)
    site.rack.raise_alarm(17)
    await until(lambda: site.rack.cameras[12].last_preset == 4)
    assert repairs() == {}

    await site.call("forget_preset", "camera_12", preset=4)
    await hass.async_block_till_done()
    line = "- **Yard** (alarm 17 in the table of Device 0)"
    assert repairs() == {"unknown_reference": line}
    await submit(await offer(site, b"alarm,camera,preset,hold\n17,12,4,30"))
    await hass.async_block_till_done()
    assert repairs() == {"no_way_back": "- Camera 12"}


async def test_row_without_a_preset_brings_its_camera_forward(site, offer, submit):
    await submit(await offer(site, b"alarm,camera,monitor\n17,12,1"))
    site.rack.raise_alarm(17)
    await until(lambda: site.bus.get(0, "camera_12").attributes["alarm_at"])
    assert site.bus.get(0, "camera_1").attributes["alarm_at"] is None
