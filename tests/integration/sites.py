"""A bus of each protocol, set up through the flow and then used in every way that stores.

Each is left in the middle of its work, with heads moving and overrides held.
"""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest

from multidrop_tools.simulators import examples
from multidrop_tools.simulators.n2 import Supervisor
from tests.clock import until
from tests.integration.conftest import Bus

ADDRESSES = {"bsc": [255], "pccon": [0, 2], "pits": [1, 2, 3, 4]}
POINT_LIST = """\
Point,Name,Unit,States,Writable,Min,Max,Command,Role,Scale,Deadband,Poll rate,Class
AI 1,Zone temperature,°F,,,,,,temperature,,0.2,10
ADF 1,Setpoint,°F,,yes,60,80,,setpoint,,,
BD 1,Mode,,Off/Auto/Heat/Cool,yes,,,,mode,,,
AO 1,Fan speed,%,,yes,0,100,,speed,,,
BO 1,Fan run,,Stop/Run,yes,,,,run,,,
BO 2,Reset,,,yes,,,pulse,,,,
BI 1,Door,,,,,,,,,,,door
ADI 1,Run time,h,,,,,,,0.1,,
"""
MOVE = {"move_mode": "ContinuousMove", "continuous_duration": 30}


def simulator(protocol):
    return examples()[protocol](ADDRESSES.get(protocol, [1, 2]))


class Site(Bus):
    """A bus, with the dialogs of its user."""

    def __init__(self, hass, entry, port, submit, upload):
        super().__init__(hass, entry)
        self.port, self.submit, self.upload = port, submit, upload
        self.simulator = port.line.simulator

    async def cut(self):
        """Pull the adapter out, so that stops stay owed."""
        await self.port.close()
        await asyncio.sleep(0.1)

    async def dialog(self, address, step, *inputs):
        """Pick from the menu of a device, or with None of the bus, and go to its end."""
        if address is None:
            shown = await self.hass.config_entries.options.async_init(
                self.entry.entry_id
            )
        else:
            shown = await self.change_device(address)
        if shown["type"] == "menu":
            shown = await self.submit(shown, {"next_step_id": step})
        await finish(self.submit, shown, *inputs)
        await self.ready()

    async def steer(self, address, key="camera"):
        async def do(action, **data):
            await self.call(f"multidrop.{action}", address, key, **data)

        await do("name_preset", preset=1, name="Way in")
        await do("name_preset", preset=1, name="Gate")
        await do("save_preset", preset=5, name="Yard")
        steps = [{"preset": "Gate", "dwell": 20}, {"preset": "Yard", "dwell": 10}]
        await do("save_patrol", patrol="Night", steps=steps, speed=0.5, resume=True)
        login = {"username": "guard", "password": "not a real one"}
        await do("link_picture", still_url="http://encoder.invalid/still.jpg", **login)
        await do("share_onvif", enabled=True, name="Frigate", autotracking=True)
        await do("goto_preset", preset="Gate")


async def finish(submit, shown, *inputs):
    """Submit these, and then each further form with its defaults."""
    inputs = iter(inputs)
    while shown["type"] == "form":
        assert not shown["errors"], shown
        shown = await submit(shown, next(inputs, {}))
    return shown


async def _heads(site, **settings):
    await site.steer(1)
    chosen = {"speed": 0.8, "invert_tilt": True, "keyboard_number": 40, **settings}
    await site.dialog(1, "head_settings", chosen)
    await site.call("multidrop.start_patrol", 1, "camera", patrol="Night")
    await site.call("multidrop.ptz", 2, "camera", pan="LEFT", **MOVE)


async def _tass(site):
    await site.enable(2, "video", "freeze")
    await site.call("switch.turn_on", 2, "freeze")
    await site.call("select.select_option", 2, "video", option="1")
    await _heads(site, view_wide=60, view_tele=6, widescreen=True)
    press = {"entity_id": site.entity_id(2, "camera"), "key": 1, "duration": 5}
    await site.hass.services.async_call("multidrop", "press_key", press)
    await site.call("multidrop.joystick", 1, "camera", pan=40, duration=5)
    await asyncio.sleep(1)


async def _vt(site):
    await site.dialog(None, "settings", {"vt_broadcast": True})
    await site.dialog(2, "settings", {"vt_model": "vdv_20c"})
    await site.call("switch.turn_on", 1, "relay_1")
    await _heads(site, spare_preset=9)


async def _pelco(site):
    await site.dialog(2, "settings", {"pelco_command_presets": False})
    await site.call("switch.turn_on", 1, "aux_1")
    await _heads(site)


async def _bsc(site):
    await site.dialog(255, "settings", {"bsc_model": "kp_f500"})
    await site.dialog(255, "item_add", {"name": "Own gain", "number": "0C"})
    await asyncio.sleep(10)
    await site.call("number.set_value", 255, "black_level", value=3)


async def _pccon(site):
    more = {"cameras": "1-3", "recorders": "1", "multiplexers": "1", "quads": "1"}
    await site.dialog(0, "settings", more)
    await site.dialog(2, "settings", {"cameras": "1", "monitors": "1", "alarms": "1"})
    await site.enable(0, "camera_2_wash")
    names = site.upload(b"Type,Number,Name\ncamera,1,Lobby\nalarm,1,Fire door\n")
    await site.dialog(0, "points_import", {"file": names})
    await asyncio.sleep(5)
    await site.steer(0, "camera_1")
    table = b"matrix,alarm,camera,preset,monitor,hold\nMatrix 0,1,2,3,1,30"
    shown = await site.hass.config_entries.options.async_init(site.entry.entry_id)
    for step in ("alarm_table", "alarm_table_file"):
        shown = await site.submit(shown, {"next_step_id": step})
    await finish(site.submit, shown, {"file": site.upload(table)})
    site.simulator.rack.raise_alarm(2)
    await asyncio.sleep(2)
    await site.call("button.press", 0, "camera_2_wash")
    await site.call("multidrop.ptz", 0, "camera_3", pan="LEFT", **MOVE)


async def _pits(site):
    site.hass.states.async_set("binary_sensor.red_button", "off")
    wired = {"range_cease_fire_input": "binary_sensor.red_button"}
    await site.dialog(None, "range_wiring", wired)
    await site.dialog(None, "range_divide", {"lane_size": 2})
    await site.call("number.set_value", 1, "hits_to_kill", value=3)
    await site.call("switch.turn_on", 1, "moonglow")

    async def do(action, **data):
        await site.call(f"multidrop.{action}", "bus", "drill", **data)

    steps = [{"targets": "1", "up_for": 2, "pause": 1}]
    await do("save_drill", name="Snap", steps=steps, score_by="hits", pass_mark=1)
    await do("save_drill", name="Course", stages=["Snap", "Snap"])
    await do("save_roster", text="Shooter B\nShooter C", lane_names={1: "West"})
    await do("save_roster", target_labels="50L, 100")
    rated = {"ratings": {"Expert": 2, "Marksman": 0}, "instruction": "Stand"}
    scored = [{"targets": "50L", "up_for": 2, "pause": 1, "rounds": 1, "points": 2}]
    set_to = {"target_settings": {"hits_to_kill": 1}}
    await do("save_drill", name="Rated", steps=scored, **rated, **set_to)
    await do("check_range")
    await do("run_drill", name="Snap", relay=1)
    await do("run_drill", name="Snap", shooters={"1": "Shooter A"})
    await site.call("switch.turn_on", "bus", "lane_2")
    await site.cut()
    with pytest.raises(HomeAssistantError):
        await site.call("switch.turn_on", "bus", "cease_fire")


async def _n2(site):
    await site.dialog(None, "settings", {"listen_only": True})
    supervisor = Supervisor(site.simulator)
    supervisor.write(2, "adf_1", 68)
    old_master = asyncio.create_task(supervisor.run())
    await asyncio.sleep(15)
    old_master.cancel()
    await asyncio.sleep(10)
    await site.dialog(None, "listen_take_over")
    await until(lambda: site.entity_id(2, "bd_1") and site.state(1, "bo_2"), within=60)
    await site.dialog(1, "points_import", {"file": site.upload(POINT_LIST.encode())})
    await asyncio.sleep(5)
    await site.call("number.set_value", 1, "adf_1_control", value=21)
    await site.call("multidrop.set_point_attributes", 1, "ai_1", high_alarm=99)
    for active, note in ((0, "Filter changed"), (1, "On order")):
        for value in (1, active):
            site.simulator.devices[2].set("bi_3", value)
            await asyncio.sleep(2)
        await site.call("multidrop.accept_alarm", 2, "bi_3", note=note)
    for value, priority in ((20, 3), (30, 6)):
        kept = {"value": value, "priority": priority, "keep": True}
        await site.call("multidrop.override", 2, "ao_1", **kept)
    await site.call("multidrop.override", 1, "ao_1", value=40)
    await site.call("multidrop.override", 1, "ao_2", value=10, duration=600)


async def _keyboard(site):
    site.simulator.push(1, pan=10)
    await asyncio.sleep(1)


USES = {
    "bsc": _bsc,
    "n2": _n2,
    "pccon": _pccon,
    "pelco_d": _pelco,
    "pelco_keyboard": _keyboard,
    "pelco_p": _pelco,
    "pits": _pits,
    "tass": _tass,
    "vt": _vt,
}


@pytest.fixture
def used_site(hass, plug, start_flow, submit, upload):
    async def used_site(protocol):
        port = await plug(simulator(protocol))
        typed = {"device": port.url, "protocol": protocol}
        if protocol not in ("bsc", "pccon", "pelco_keyboard"):
            typed["addresses"] = "1-4" if protocol == "pits" else "1-2"
        done = await finish(submit, await start_flow(), typed)
        site = Site(hass, done["result"], port, submit, upload)
        await site.ready()
        await asyncio.sleep(5)
        await USES[protocol](site)
        return site

    return used_site
