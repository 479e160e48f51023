"""A Hitachi camera in Home Assistant, items of a user's own, and the docs' tables."""

import asyncio
import json

from homeassistant.exceptions import ServiceValidationError
import pytest

from custom_components.multidrop.protocols.bsc.tables import PROFILES
from multidrop_tools.simulators.bsc import Camera, example
from tests.clock import now
from tests.files import ROOT

DOCS = (ROOT / "docs" / "bsc.md").read_text(encoding="utf-8")


@pytest.fixture
def camera():
    camera = example()
    camera.items[3, 0x2A] = b"\x34\x12\x00"
    return camera


@pytest.fixture
async def bus(plug, add_bus, camera):
    return await add_bus(await plug(camera), "bsc", {255: {"bsc_model": "kp_f500"}})


@pytest.fixture
def step(bus, submit):
    async def step(name):
        return await submit(await bus.change_device(255), {"next_step_id": name})

    return step


@pytest.mark.parametrize("items", [example().items, {}])
async def test_camera_is_detected_with_one_read(hass, plug, start_flow, submit, items):
    port, began = await plug(Camera(items)), now()
    result = await submit(await start_flow(), {"device": port.url})
    assert now() - began < 4
    assert port.line.frames.count(b"\x0200FF8104000000\x0321") == 1
    result = await submit(await submit(result))
    await asyncio.sleep(45)
    data = result["result"].data
    assert (data["protocol"], data["baudrate"], data["stopbits"]) == ("bsc", 9600, 2)
    assert hass.states.get("camera.hitachi_camera").state == "idle"
    assert not port.line.simulator.executed


async def test_typed_id_is_the_address_of_the_camera(plug, start_flow, submit):
    port = await plug(example([7]))
    typed = {"device": port.url, "protocol": "bsc", "addresses": "7"}
    result = await submit(await submit(await submit(await start_flow(), typed)))
    assert [s.unique_id for s in result["result"].subentries.values()] == ["7"]
    assert port.line.frames[1].startswith(b"\x0200078104000000")


async def test_port_takes_no_second_camera(plug, add_bus, submit):
    bus = await add_bus(await plug(example()), "bsc", [])

    async def begin(step=None):
        menu = await bus.add_device()
        return await submit(menu, {"next_step_id": step}) if step else menu

    first, second = await begin("by_address"), await begin("by_address")
    found = await submit(await begin("rescan"))
    await submit(first, {"address": "7", "name": "Lab"})
    assert (await submit(second, {"address": "8"}))["errors"] == {"base": "port_full"}
    for late in (await submit(found), await begin()):
        assert late["reason"] == "port_full"
        assert 'has "Lab"' in late["description_placeholders"]["error"]
    assert list(bus.master.devices) == ["7"]


async def test_items_of_the_model_are_entities(bus, camera):
    seldom = ("partial_scan_width", "trigger_source", "bit_depth", "binning")
    assert [bus.get(255, key) for key in seldom] == [None] * 4
    await bus.enable(255, *seldom)
    await bus.becomes(255, "partial_scan_width", "2058")
    assert bus.state(255, "shutter") == "1_100"
    assert bus.state(255, "trigger_source") == "unknown"
    await bus.call("select.select_option", 255, "bit_depth", option="12")
    await bus.call("switch.turn_on", 255, "binning")
    with pytest.raises(ServiceValidationError, match="503"):
        await bus.call("number.set_value", 255, "gain", value=504)
    await bus.reload()
    assert bus.state(255, "unsaved") == "on"
    await bus.call("button.press", 255, "save")
    assert bus.state(255, "unsaved") == "off"
    assert [(w.place[1], w.data[0], w.saved) for w in camera.executed] == [
        (0x14, 2, False),
        (0x13, 1, False),
        (0x14, 2, True),
        (0x13, 1, True),
    ]


async def test_raw_frames(bus):
    send = "multidrop.send", 255, "camera"
    await bus.call(*send, payload="00FF010C01F700")
    assert "01 F7 00" in str(await bus.call(*send, payload="00FF810C000000")).upper()
    await bus.becomes(255, "gain", "503")


@pytest.mark.parametrize(
    ("low_first", "shown", "sent"),
    [(True, "4660", "feff00"), (False, "13330", "fffe00")],
)
async def test_own_item_is_sent_in_its_byte_order(
    bus, camera, step, submit, low_first, shown, sent
):
    item = {"area": "3", "number": "2Ah", "size": 2, "minimum": -5, "maximum": 20000}
    await submit(
        await step("item_add"), {"name": "Tint", "low_first": low_first, **item}
    )
    await bus.becomes(255, "item_03_2a", shown)
    assert not camera.executed
    await bus.reload()
    await bus.call("number.set_value", 255, "item_03_2a", value=-2)
    assert camera.items[3, 0x2A].hex() == sent
    assert bus.entity_id(255, "item_03_2a") == "number.device_255_tint"


async def test_own_item_is_removed_with_its_entity(bus, camera, step, submit):
    item = {"number": "0x0c", "first_byte": 2, "item_access": "read_only"}
    await submit(await step("item_add"), item)
    await bus.becomes(255, "item_01_0c_byte_2", "120")
    result = await submit(await step("item_add"), item)
    assert result["errors"] == {"base": "item_exists"}
    await submit(await step("item_remove"), {"items": ["item_01_0c_byte_2"]})
    assert bus.entity_id(255, "item_01_0c_byte_2") is None
    assert "item_remove" not in (await bus.change_device(255))["menu_options"]


async def test_item_that_cannot_be_sent_is_refused(bus, step, submit):
    result = await step("item_add")
    for typed, error in (
        ({"name": "x" * 101}, "overlong_name"),
        ({"number": ""}, "item_code"),
        ({"number": "100"}, "item_code"),
        ({"area": "81"}, "item_code"),
        ({"maximum": 256}, "out_of_range"),
        ({"minimum": -1, "maximum": 128}, "out_of_range"),
        ({"minimum": -129, "maximum": 0}, "out_of_range"),
        ({"minimum": 9, "maximum": 8}, "out_of_range"),
        ({"size": 2, "first_byte": 3}, "out_of_range"),
    ):
        result = await submit(result, {"number": "30", **typed})
        assert result["errors"] == {"base": error}
    assert "own_items" not in bus.master.memory["255"]


async def test_forms_end_when_the_bus_has_gone(hass, bus, step, submit):
    await submit(await step("item_add"), {"number": "0C"})
    forms = [await step("item_add"), await step("item_remove")]
    await hass.config_entries.async_unload(bus.entry.entry_id)
    assert [(await submit(form))["reason"] for form in forms] == ["not_loaded"] * 2


def test_every_model_is_in_the_docs_and_has_something_enabled():
    for model, items in PROFILES.values():
        assert not model or (model in DOCS and any(i.point.enabled for i in items))


def test_every_item_has_its_words():
    path = ROOT / "custom_components" / "multidrop" / "translations" / "en.json"
    words = json.loads(path.read_text(encoding="utf-8"))
    assert words["selector"]["bsc_model"]["options"].keys() == PROFILES.keys()
    for point in (item.point for p in PROFILES.values() for item in p.items):
        texts = words["entity"][point.kind][point.label]
        assert texts.get("state", {}).keys() >= set(point.options)
