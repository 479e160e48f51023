"""From a recorder's request to the bytes on the wire."""

import asyncio

from homeassistant.core import Context
import pytest

from multidrop_tools.simulators.pccon import Matrix
from tests.clock import until
from tests.integration.audit import audit
from tests.integration.features.onvif.requests import NAMESPACES, RIGHT, SPACES, Client

MOVE = "ptz.ContinuousMove"
PAN_RIGHT, STOP = "FF 01 00 02 20 00 23", "FF 01 00 00 00 00 01"
WITH_ZOOM = '<Velocity><PanTilt x="0.5" y="0"/><Zoom x="1"/></Velocity>'
STEP = '<Translation><PanTilt x="0.2" y="0"/></Translation>'
FOCUS = "<Focus><Continuous><Speed>-0.5</Speed></Continuous></Focus>"


def preset(token):
    return f"<PresetToken>{token}</PresetToken>"


@pytest.mark.parametrize(
    ("kind", "timeout", "seconds"),
    [
        ("tass", "", 10),
        ("vt", "PT10M", 30),
        ("pelco", "PT0S", 10),
        ("pelco p", "PT1.5S", 1.5),
    ],
)
async def test_move_ends_though_the_client_vanishes(make_site, kind, timeout, seconds):
    site = await make_site(kind)
    slowly = '<Velocity><PanTilt x="0.001" y="0"/></Velocity>'
    await site.client.do(MOVE, f"{slowly}<Timeout>{timeout}</Timeout>")
    await asyncio.sleep(0.05)
    assert await until(lambda: not site.head.moving, 40) == pytest.approx(
        seconds, abs=0.2
    )


async def test_each_camera_of_a_matrix_has_its_own_login(
    plug, add_bus, hass_client_no_auth
):
    matrix = Matrix(())
    bus = await add_bus(await plug(matrix), "pccon", {0: {"cameras": "1, 12"}})
    http, cameras = await hass_client_no_auth(), matrix.rack.cameras
    await asyncio.sleep(1)
    for number in (12, 1):
        login = await bus.call("multidrop.share_onvif", 0, f"camera_{number}")
        client = Client(http, **login)
        await client.do(MOVE, f"{RIGHT}<Timeout>PT3S</Timeout>")
        await asyncio.sleep(2.5)
        assert [n for n in (1, 12) if cameras[n].moving] == [number]
        await until(lambda: not any(cameras[n].moving for n in (1, 12)), 1)
        await client.do("ptz.GotoPreset", preset(3))
        await until(lambda at=cameras[number]: at.pose == at.presets[3])


async def test_zoneminder_posts_to_its_own_path_with_the_wrong_action(site):
    action = f'action="{NAMESPACES["ptz"]}/ContinuousMove"'
    headers = {"Content-Type": f"application/soap+xml; charset=utf-8; {action}"}
    token = "<ProfileToken>000</ProfileToken>"
    for operation, arguments in ((MOVE, token + RIGHT), ("ptz.Stop", token)):
        await site.client.ask(operation, arguments, path="/onvif/PTZ", headers=headers)
    assert await site.sent() == [PAN_RIGHT, STOP, STOP]


async def test_repeated_move_gets_a_new_end_and_no_frame(site):
    for _ in range(4):
        await site.client.do(MOVE, f"{RIGHT}<Timeout>PT1S</Timeout>")
        await asyncio.sleep(0.8)
    assert await site.sent() == [PAN_RIGHT]
    await site.client.do(MOVE, '<Velocity><PanTilt x="0" y="0"/></Velocity>')
    assert await site.sent() == [STOP] * 2


async def test_stop_ends_only_the_axes_that_it_names(site):
    await site.client.do(MOVE, WITH_ZOOM)
    await site.sent()
    await site.client.do("imaging.Stop")
    await site.client.do("ptz.Stop", "<PanTilt>false</PanTilt><Zoom>true</Zoom>")
    assert await site.sent() == [PAN_RIGHT]
    await site.client.do("ptz.Stop")
    await site.sent()
    await site.client.do("imaging.Move", FOCUS)
    assert await site.sent() == ["FF 01 00 27 00 02 2A", "FF 01 01 00 00 00 02"]
    await site.client.do("imaging.Stop")
    assert await site.sent() == [STOP] * 2


async def test_axis_that_is_left_out_goes_on_until_its_own_end(site):
    zoom = '<Velocity><Zoom x="{}"/></Velocity>'.format
    with_zoom = "FF 01 00 22 20 00 43"
    await site.client.do(MOVE, f"{RIGHT}<Timeout>PT3S</Timeout>")
    await site.client.do(MOVE, zoom(1))
    assert (await site.sent())[-1] == with_zoom
    await site.client.do(MOVE, zoom(0))
    assert await site.sent() == [PAN_RIGHT]
    await site.client.do(MOVE, zoom(1))
    assert (await site.sent(after=2))[-1] == with_zoom
    assert (await site.sent(after=1.5))[-1] == "FF 01 00 20 00 00 21"
    assert (await site.sent(after=7))[-2:] == [STOP] * 2


async def test_step_of_a_head_with_no_position_is_made_by_time(site):
    await site.do("ptz", move_mode="RelativeMove", pan="RIGHT", distance=0.2)
    as_the_action = await site.sent(after=2)
    await site.client.do("ptz.RelativeMove", STEP)
    assert await until(lambda: site.head.moving) < 0.1
    assert await until(lambda: not site.head.moving) == pytest.approx(1, abs=0.1)
    assert await site.sent() == as_the_action


async def test_home_is_set_again_in_the_same_preset_unless_it_is_fixed(make_site):
    site = await make_site(saves_presets=True)
    for _ in range(2):
        await site.client.do("ptz.SetHomePosition")
    await site.client.do("ptz.GotoHomePosition")
    assert await site.sent() == [*["FF 01 00 03 00 01 05"] * 2, "FF 01 00 07 00 01 09"]
    assert (
        await site.client.ask("ptz.RemovePreset", preset(2))
    ).fault == "InvalidArgVal/NoToken"


REFUSED = [
    (MOVE, f"<ProfileToken>1</ProfileToken>{RIGHT}", "InvalidArgVal/NoProfile"),
    (MOVE, RIGHT.replace("0.5", "NaN"), "InvalidArgVal"),
    (MOVE, RIGHT.replace("0.5", "1.5"), "InvalidArgVal"),
    (MOVE, RIGHT.replace("y=", 'space="deg" y='), "InvalidArgVal/SpaceNotSupported"),
    (MOVE, f"{RIGHT}<Timeout>soon</Timeout>", "InvalidArgVal/TimeoutNotSupported"),
    (
        "ptz.RelativeMove",
        STEP.replace("y=", f'space="{SPACES}/TranslationSpaceFov" y='),
        "InvalidArgVal/SpaceNotSupported",
    ),
    ("ptz.GotoPreset", preset("Nowhere"), "InvalidArgVal"),
    ("ptz.GotoPreset", preset(99), "InvalidArgVal/NoToken"),
    ("ptz.SetPreset", preset(7), "OperationProhibited"),
    ("ptz.RemovePreset", preset(7), "OperationProhibited"),
    ("ptz.SetHomePosition", "", "OperationProhibited"),
    ("ptz.GotoHomePosition", "", "Action/NoHomePosition"),
    ("device.SystemReboot", "", "ActionNotSupported"),
]


async def test_what_cannot_be_done_is_a_fault(site):
    for operation, arguments, fault in REFUSED:
        assert (await site.client.ask(operation, arguments)).fault == fault, arguments
    assert await site.sent() == []


async def test_presets_go_by_name_and_their_names_stay_text(make_site):
    site = await make_site(saves_presets=True)
    name = '<Tür> & "Tor" ]]>'
    await site.do("name_preset", preset=1, name=f"{name}\x01")
    assert (await site.client.do("ptz.GetPresets")).text("Name") == f"{name}\ufffd"
    saved = await site.client.do("ptz.SetPreset", "<PresetName>Home</PresetName>")
    assert saved.text("PresetToken") == "2"
    await site.client.do("ptz.GotoPreset", preset(1))
    await site.client.do("ptz.GotoPreset", preset("home"))
    await site.client.do("ptz.GotoHomePosition")
    recalls = ["FF 01 00 07 00 01 09", *["FF 01 00 07 00 02 0A"] * 2]
    assert await site.sent() == ["FF 01 00 03 00 02 06", *recalls]


async def test_home_is_the_heads_own_where_it_has_one(make_site):
    site = await make_site("vt")
    await site.client.do("ptz.GotoHomePosition")
    assert await site.sent() == ["50 80 81 48 00"]


async def test_alarm_takes_the_head_and_the_recorder_cannot_stop_it(make_site):
    site = await make_site(name="Frigate", saves_presets=True)
    await site.client.do(MOVE, RIGHT)
    assert site.attributes["held_by"] == "recorder"
    assert "Frigate" in site.attributes.values()
    await site.do("goto_preset", preset=2, hold=20)
    await site.sent()
    refused = await site.client.ask(MOVE, RIGHT)
    assert (refused.status, refused.fault) == (500, "Action")
    assert "Device 1 is held at priority 5" in refused.text("Text")
    assert (await site.client.ask("ptz.SetPreset", preset(2))).fault == "Action"
    await site.client.do("ptz.Stop")
    assert await site.sent() == []
    await site.share(priority=6)
    await site.client.do(MOVE, RIGHT)
    assert await site.sent() == [PAN_RIGHT]


async def test_partial_stop_does_not_restart_what_an_operator_stopped(
    site, hass_admin_user
):
    await site.client.do(MOVE, WITH_ZOOM)
    await site.do("ptz", by=Context(user_id=hass_admin_user.id), move_mode="Stop")
    await site.client.do("ptz.Stop", "<PanTilt>false</PanTilt>")
    await asyncio.sleep(0.1)
    assert not site.head.moving


async def test_audit_trail_names_the_recorder_and_holds_no_password(hass, make_site):
    site = await make_site(name="Frigate", saves_presets=True)
    for _ in range(3):
        await site.client.do(MOVE, RIGHT)
        await site.client.do("ptz.Stop")
    await site.client.do("ptz.SetPreset", "<PresetName>Gate</PresetName>")
    await site.client.do("ptz.RemovePreset", preset(1))
    entries = await audit(hass)
    assert [(entry["by"], entry["what"]) for entry in entries] == [
        ("Frigate", "forget_preset"),
        ("Frigate", "save_preset"),
        ("Frigate", "steer"),
        ("Home Assistant", "share_onvif"),
    ]
    assert site.client.password not in str(entries)


async def test_patrol_pauses_for_the_recorder_and_goes_on(site):
    steps = [{"preset": number, "dwell": 60} for number in (1, 2)]
    await site.do("save_patrol", patrol="Night", steps=steps)
    await site.do("start_patrol", patrol="Night")
    await site.client.do("ptz.Stop")
    await site.client.do(MOVE, RIGHT)
    await site.client.do("ptz.Stop")
    await site.client.do("ptz.GotoPreset", preset(3))
    await site.client.do("ptz.Stop")
    await asyncio.sleep(12)
    assert site.attributes["held_by"] == "patrol"


async def test_tracking_recorder_learns_of_a_refusal_from_the_status(make_site):
    site = await make_site("pelco with position", autotracking=True)
    await site.do("goto_preset", preset=1, hold=20)
    await site.client.do("ptz.GotoPreset", preset(3))
    await asyncio.sleep(3)
    status = await site.client.do("ptz.GetStatus")
    assert "held at priority 5" in status.text("Error")
    assert site.head.pan == 0


async def test_absolute_and_relative_moves_and_their_status(make_site):
    site = await make_site("pelco with position")

    async def status():
        reply = await site.client.do("ptz.GetStatus")
        turning, zoom = reply.find("Position")
        at = (turning.get("x"), turning.get("y"), zoom.get("x"))
        return [*map(float, at), *(part.text for part in reply.find("MoveStatus"))]

    goal = '<Position><PanTilt x="0.5" y="-0.5"/><Zoom x="0.25"/></Position>'
    await site.client.do("ptz.AbsoluteMove", goal)
    assert (await status())[3:] == ["MOVING"] * 2
    await asyncio.sleep(2)
    assert site.head.pose == pytest.approx((90, -45, 0.25), abs=0.01)
    assert await status() == pytest.approx([0.5, -0.5, 0.25, "IDLE", "IDLE"], abs=1e-3)
    # As ZoneMinder sends it.
    step = (
        f'<PanTilt x="0.1" y="0" space="{SPACES}/PositionGenericSpace"/><Zoom x="1"/>'
    )
    await site.client.do("ptz.RelativeMove", f"<Translation>{step}</Translation>")
    await asyncio.sleep(2)
    assert site.head.pose == pytest.approx((108, -45, 0.25), abs=0.01)

    site.port.line.simulator.silent.add(1)
    await site.bus.becomes(1, "camera", "unavailable")
    assert await status() == pytest.approx(
        [0.6, -0.5, 0.25, *["UNKNOWN"] * 2], abs=1e-3
    )
    await site.bus.reload()
    assert (await site.client.ask("ptz.GetStatus")).fault == "Action/NoStatus"


async def test_asking_for_the_status_sends_nothing(make_site):
    site = await make_site("pelco with position")
    await site.sent()
    quiet = len(await site.sent(after=1))
    asked, done = 0, asyncio.create_task(site.sent(after=1))
    while not done.done():
        await site.client.do("ptz.GetStatus")
        asked += 1
    assert len(done.result()) == quiet
    assert 80 < asked < 110


@pytest.mark.parametrize(
    ("kind", "view", "spaces"),
    [
        ("vt", False, "Velocity"),
        ("tass", False, "Position Translation Velocity"),
        ("tass", True, "Position Translation TranslationSpaceFov Velocity"),
    ],
)
async def test_only_what_the_head_can_do_is_offered(make_site, kind, view, spaces):
    site = await make_site(kind)
    if view:
        await site.set_view(pan_span=360, tilt_span=180)
    options = await site.client.do("ptz.GetConfigurationOptions")
    offered = [
        uri.text.removeprefix(f"{SPACES}/").removesuffix("GenericSpace")
        for uri in options.find("Spaces").iter("{*}URI")
        if uri.text.startswith(SPACES) and "Speed" not in uri.text
    ]
    assert offered == spaces.split()
    capabilities = await site.client.do("ptz.GetServiceCapabilities")
    assert (
        capabilities.find("Capabilities").get("MoveStatus") == str(kind != "vt").lower()
    )
