"""What a head end finds and reads."""

import asyncio

from bacpypes3.basetypes import EngineeringUnits
from homeassistant.helpers import entity_registry as er
import pytest

from custom_components.multidrop.features.bacnet.units import UNITS
from multidrop_tools.simulators.n2.controller import N2Point
from tests.integration.building import row
from tests.integration.features.bacnet.conftest import ROWS
from tests.integration.features.bacnet.head_end import (
    ACTIVE,
    ADF_1,
    AI_1,
    AI_2,
    AO_1,
    BI_3,
    BO_1,
    DEVICE,
    FAULT,
    FLAGS,
    GOOD,
    IN_ALARM,
    NAME,
    NO_OBJECT,
    NO_PROPERTY,
    OBJECTS,
    OVERRIDDEN,
    PRIORITIES,
    RELIABILITY,
    apdu_of,
    packet,
    real,
    text,
)

I_AM = [
    "810A001501001000C4021E88682205C491002203E7",
    "810A0019010807D101011000C4021E88692205C491002203E7",
    "810A0019010807D101021000C4021E886A2205C491002203E7",
]
SILENT, UNRELIABLE = "910C", "9107"


async def test_who_is_finds_the_router_and_each_controller(site, head_end):
    everyone = ("127.255.255.255", site.gateway[1])
    head_end.transport.sendto(packet("0120FFFF00FF1008", "0B"), everyone)
    assert await head_end.take() == I_AM
    head_end.send("01001008")
    assert await head_end.take() == I_AM
    head_end.send("010010080B1E886A1B1E886A")
    assert await head_end.take() == I_AM[2:]
    head_end.send("018000")
    assert await head_end.take() == ["810A000901800107D1"]


async def test_who_has_by_name_and_by_number(head_end):
    fan = [f"1001C4{DEVICE}C4{BO_1}{text('Fan')}"]
    head_end.send("010010073C0046616E")
    assert list(map(apdu_of, await head_end.take())) == fan
    head_end.send(f"010010070B1E88691B1E88692C{BO_1}")
    assert list(map(apdu_of, await head_end.take())) == fan


async def test_a_read_in_literal_bytes(head_end):
    head_end.send("012407D10101FF0005630C0C000000011955")
    assert await head_end.take() == [
        "810A001B010807D1010130630C0C0000000119553E44429100003F"
    ]


async def test_a_reply_goes_back_through_the_askers_router(head_end):
    head_end.send("012C07D101010005012AFF0005630C0C000000011955")
    assert await head_end.take() == [
        "810A002001280005012A07D10101FF30630C0C0000000119553E44429100003F"
    ]


async def test_an_object_is_what_its_row_says(head_end):
    asked = {
        (AI_1, NAME): text("Zone"),
        (AI_1, 28): text("AI 1"),
        (AI_1, 117): "9140",
        (AI_1, 22): real(0.5),
        (AI_1, 59): real(50),
        (AI_1, 45): real(90),
        (AI_1, FLAGS): GOOD,
        (AI_1, PRIORITIES): NO_PROPERTY,
        (AO_1, 117): "9162",
        (AO_1, 69): real(0),
        (AO_1, 65): real(100),
        (AO_1, PRIORITIES): "00" * 16,
        (ADF_1, PRIORITIES): NO_PROPERTY,
        (BI_3, 46): text("Clean"),
        (BI_3, 4): text("Dirty"),
        (DEVICE, NAME): text("Device 1"),
        ("00000063", NAME): NO_OBJECT,
    }
    assert {each: await head_end.read(*each) for each in asked} == asked


async def test_numbers_follow_from_the_place_alone(site, head_end):
    site.boxes[1].points["adi_200"] = N2Point("adi", 215)
    site.boxes[1].points["bd_7"] = N2Point("bd", 2)
    await site.list_points(
        1,
        row("adi_200", name="Same", scale=0.1, unit="°C"),
        row("bd_7", name="Same", states=((0, "Off"), (2, "Heat"))),
        *ROWS,
    )
    await site.rename(1, "Lobby")
    await site.reload()
    await asyncio.sleep(20)
    adi, bd = "008004B0", "008007D7"
    assert await head_end.read(DEVICE, NAME) == text("Lobby")
    assert await head_end.read(AI_1) == real(72.5)
    assert await head_end.read(adi) == real(21.5)
    assert await head_end.read(adi, NAME) == text("Same (ADI 200)")
    assert await head_end.read(bd) == real(2)
    assert await head_end.read(bd, 28) == text("BD 7: 0 = Off, 2 = Heat")


async def test_devices_with_one_name_are_told_apart(site, head_end):
    await site.rename(2, "Device 1")
    assert await head_end.read(DEVICE, NAME) == text("Device 1 (2001001)")


async def test_listed_or_enabled_points_are_objects(site, head_end, hass):
    def disable(address, key):
        er.async_get(hass).async_update_entity(
            site.entity_id(address, key), disabled_by=er.RegistryEntryDisabler.USER
        )

    assert await head_end.read(AI_2, NAME, address=2) == text("AI 2")
    disable(2, "ai_2")
    disable(1, "ai_1")
    await site.reload()
    site.boxes[1].set("ai_1", 60)
    await asyncio.sleep(60)
    assert await head_end.read(AI_2, address=2) == NO_OBJECT
    assert await head_end.read(AI_1) == real(60)


async def test_a_read_does_not_wait_for_the_wire(site, head_end):
    site.port.line.faults.latency = 0.15
    head_end.send_to(1, f"0005010C0C{AI_1}1955")
    assert len(await head_end.take(0.001)) == 1


@pytest.mark.parametrize("trouble", ["silent", "unplugged", "unreliable"])
async def test_a_value_that_is_not_known_is_a_fault(site, head_end, trouble):
    async def status():
        return [await head_end.read(AI_1, name) for name in (85, FLAGS, RELIABILITY)]

    if trouble == "silent":
        site.trunk.silent.add(1)
    elif trouble == "unplugged":
        await site.port.close()
    else:
        site.boxes[1].set("ai_1", 71, reliable=False)
    await asyncio.sleep(30)
    why = UNRELIABLE if trouble == "unreliable" else SILENT
    assert await status() == [real(72.5), FAULT, why]
    site.trunk.silent.clear()
    site.boxes[1].set("ai_1", 70)
    if trouble == "unplugged":
        await site.port.open()
    await asyncio.sleep(90)
    assert await status() == [real(70), GOOD, "9100"]


async def test_a_point_that_was_never_read_is_a_fault(site, head_end):
    site.trunk.silent.add(1)
    await site.reload()
    assert await head_end.read(AI_1, FLAGS) == FAULT
    await asyncio.sleep(30)
    assert await head_end.read(DEVICE, 112) == "9104"


async def test_alarms_and_overrides_show_in_the_flags(site, head_end):
    await site.call("multidrop.override", 1, "ao_1", value=40)
    site.boxes[1].set("ai_1", 95)
    site.boxes[1].points["bi_3"].settings[1] = 0x09
    site.boxes[1].set("bi_3", 1)
    await asyncio.sleep(180)
    assert await head_end.read(AO_1, FLAGS) == OVERRIDDEN
    assert await head_end.read(AI_1, FLAGS) == IN_ALARM
    assert await head_end.read(BI_3) == ACTIVE
    assert await head_end.read(BI_3, FLAGS) == IN_ALARM


async def test_read_multiple_answers_each_part(head_end):
    asked = f"0C{AI_1}1E095509041F0C000000631E09551F"
    assert await head_end.ask("0E", asked) == (
        f"30II0E0C{AI_1}1E29554E{real(72.5)}4F29045E{NO_PROPERTY}5F1F"
        f"0C000000631E29555E{NO_OBJECT}5F1F"
    )


async def test_a_long_reply_comes_in_segments_that_the_client_takes(site, head_end):
    await site.list_points(1, *(row(f"bd_{n}") for n in range(1, 101)))
    asked = f"0C{DEVICE}194C"
    _, count = bytes.fromhex(await head_end.read(DEVICE, OBJECTS, 0))
    assert await head_end.ask("0C", asked, head="0002") == "71II04"
    head_end.send_to(1, f"0272FE0C{asked}")
    lost = await head_end.take()
    assert await head_end.take(1.5) == lost
    head_end.heard, whole, more = lost, "", True
    while more:
        for segment in map(apdu_of, await head_end.take()):
            assert len(segment) <= 2 * 206
            whole, more = whole + segment[10:], segment[:2] == "3C"
        head_end.send_to(1, f"40FE{segment[4:6]}01")
    assert whole.startswith(f"{asked}3EC4{DEVICE}")
    assert whole.count("C4008") == 101
    assert len(whole) == len(asked) + 4 + 10 * count


async def test_a_request_in_segments_has_a_limit(head_end):
    head_end.send_to(1, f"0C050100010C0C{AI_1}")
    head_end.send_to(1, "08050101010C1955")
    assert list(map(apdu_of, await head_end.take())) == [
        "41010001",
        "41010101",
        f"30010C0C{AI_1}19553E{real(72.5)}3F",
    ]
    for number in range(3):
        head_end.send_to(1, f"0C0502{number:02X}010E" + f"0C{AI_1}1E09551F" * 150)
    assert apdu_of((await head_end.take())[-1]) == "710201"


async def test_another_service_is_rejected(head_end):
    assert await head_end.ask("14", "0900") == "60II09"
    assert await head_end.ask("63", "") == "60II09"
    assert (await head_end.ask("0C", "0C00")).startswith("60II")


@pytest.mark.parametrize(
    ("unit", "name"),
    [
        ("°C", "degrees-celsius"),
        ("°F", "degrees-fahrenheit"),
        ("inH₂O", "inches-of-water"),
        ("ft³/min", "cubic-feet-per-minute"),
        ("gal/min", "us-gallons-per-minute"),
        ("psi", "pounds-force-per-square-inch"),
        ("kWh", "kilowatt-hours"),
        ("rpm", "revolutions-per-minute"),
    ],
)
def test_units_have_the_librarys_numbers(unit, name):
    assert UNITS[unit] == EngineeringUnits(name)
