"""The main job, and all that leans on private parts of Home Assistant or serialx."""

from contextlib import closing, suppress
import json
import sqlite3

import pytest

from multidrop_tools.simulators import pits
from multidrop_tools.simulators.line import Line
from multidrop_tools.simulators.ports import PtyPort
from tests.newest.owner import RefusedError
from tests.ser2net import Ser2net

FLOWS = "/api/config/config_entries/flow"
CEASE_FIRE, RAISED = "switch.range_cease_fire", "switch.target_1_raised"


def add_bus(owner, port, addresses):
    """Fill in the first form, and leave the others as they are."""
    step = owner.http("POST", FLOWS, {"handler": "multidrop"})
    path = f"{FLOWS}/{step['flow_id']}"
    owner.http("POST", path, {"device": port, "addresses": addresses})
    step = owner.until(lambda: (s := owner.http("GET", path))["type"] == "form" and s)
    while step["type"] == "form":
        assert not step["errors"], step
        fields = step["data_schema"]
        defaults = {f["name"]: f["default"] for f in fields if "default" in f}
        step = owner.http("POST", path, defaults)
    assert step["type"] == "create_entry", step


def test_port_becomes_entities_that_follow_the_plant(demo, owner):
    add_bus(owner, demo.spare_port, "4")
    owner.wait_for("binary_sensor.n2_device_4_bi_1", "off")
    demo.do(demo.site.spare.devices[4].set, "bi_1", 1)
    owner.wait_for("binary_sensor.n2_device_4_bi_1", "on")


def test_bus_runs_over_rfc_2217(demo, owner, tmp_path):
    port = PtyPort(Line(simulator := pits.PitsRange([99])), tmp_path / "tty")
    demo.do(port.open)
    server = Ser2net(tmp_path, [port.url], "telnet(rfc2217),tcp")
    server.start()
    try:
        owner.until(server.is_listening)
        add_bus(owner, f"rfc2217://{server.addresses[0]}", "99")
        owner.wait_for("switch.target_99_raised", "off")
        owner.call("switch.turn_on", entity_id="switch.target_99_raised")
        demo.until(lambda: simulator.targets[99].position == "up")
        owner.call("switch.turn_off", entity_id="switch.target_99_raised")
    finally:
        server.kill()
        demo.do(port.close)


def test_door_on_one_bus_turns_a_camera_on_another(demo, owner):
    head = demo.site.cameras.heads[1]
    owner.wait_for("binary_sensor.warehouse_door", "off")
    demo.do(demo.site.plant.devices[1].set, "bi_1", 1)
    demo.until(lambda: (head.pan, head.tilt) == head.presets[2])


def test_only_a_call_to_its_own_switch_ends_a_cease_fire(demo, owner):
    target = demo.site.range.targets[1]
    owner.wait_for(RAISED, "off")
    owner.call("switch.turn_on", entity_id=RAISED)
    demo.until(lambda: target.position == "up")
    owner.call("switch.turn_on", entity_id=CEASE_FIRE)
    demo.until(lambda: target.position == "down")

    area = owner.ask("config/area_registry/create", name="Range")["area_id"]
    owner.ask("config/entity_registry/update", entity_id=CEASE_FIRE, area_id=area)
    for action, data in (
        ("switch.turn_off", {"area_id": area}),
        ("switch.turn_off", {"entity_id": [CEASE_FIRE, RAISED]}),
        ("homeassistant.turn_off", {"entity_id": [CEASE_FIRE, RAISED]}),
        ("scene.apply", {"entities": {CEASE_FIRE: "off"}}),
    ):
        with suppress(RefusedError):
            owner.call(action, **data)
        assert owner.state(CEASE_FIRE) == "on", action
    with pytest.raises(RefusedError, match="a cease fire is on"):
        owner.call("switch.turn_on", entity_id=RAISED)
    assert demo.do(lambda: target.position) == "down"

    owner.call("switch.turn_off", entity_id=CEASE_FIRE)
    assert owner.state(CEASE_FIRE) == "off"


def test_secrets_reach_no_trace_no_recorder_and_no_log(demo, owner):
    pin, password = "222222", "a-password-of-the-camera"
    steps = [
        {
            "action": "multidrop.log_on",
            "target": {"entity_id": "sensor.matrix_user"},
            "data": {"pin": pin},
        },
        {
            "action": "multidrop.link_picture",
            "target": {"entity_id": "camera.dock"},
            "data": {
                "still_url": f"{demo.url}/static/icons/favicon-192x192.png",
                "username": "viewer",
                "password": password,
            },
        },
    ]
    automation = {"alias": "Shift", "triggers": [], "actions": steps}
    owner.http("POST", "/api/config/automation/config/shift", automation)
    owner.wait_for("automation.shift", "on")
    owner.call("automation.trigger", entity_id="automation.shift")

    which = {"domain": "automation", "item_id": "shift"}
    [run] = owner.ask("trace/list", **which)
    trace = owner.ask("trace/get", run_id=run["run_id"], **which)
    assert trace["script_execution"] == "finished", trace

    def recorded():
        with closing(sqlite3.connect(demo.log.with_name("home-assistant_v2.db"))) as db:
            text = str(db.execute("SELECT shared_data FROM event_data").fetchall())
        return "link_picture" in text and text

    written = json.dumps(trace) + owner.until(recorded) + demo.log.read_text()
    assert pin not in written
    assert password not in written


def test_nothing_that_multidrop_uses_is_deprecated(demo, owner):
    log = demo.log.read_text()
    assert "custom integration multidrop" in log
    assert "custom integration 'multidrop'" not in log
    assert "This Home Assistant lacks" not in log
    assert "deprecated" not in "".join(x for x in log.splitlines() if "multidrop" in x)
