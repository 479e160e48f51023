"""From a head end's write to the bytes on the trunk."""

import asyncio

import pytest

from multidrop_tools.simulators.faults import Mishap
from tests.integration.audit import audit
from tests.integration.building import row
from tests.integration.features.bacnet.head_end import (
    ACTIVE,
    ADF_1,
    AI_1,
    AO_1,
    BO_1,
    DENIED,
    DONE,
    NAME,
    NULL,
    OUT_OF_RANGE,
    PRIORITIES,
    PROBLEM,
    WRONG_TYPE,
    real,
    text,
)

TO_30, TO_60 = b">0172030041F0000028\r", b">01720300427000001A\r"
TO_80, RELEASE = b">0172030042A0000024\r", b">017303008E\r"


def held(site, key="ao_1"):
    return site.boxes[1].points[key].override


async def test_sixteen_priorities_are_one_override(site, head_end):
    assert await head_end.write(AO_1, real(30)) == DONE
    assert await head_end.write(AO_1, real(60), 8) == DONE
    assert await head_end.write(AO_1, real(80), 10) == DONE
    assert await head_end.write(AO_1, real(60), 8) == DONE
    assert site.commands() == [TO_30, TO_60]
    assert await head_end.read(AO_1) == real(60)
    assert await head_end.read(AO_1, PRIORITIES) == (
        f"{NULL * 7}{real(60)}{NULL}{real(80)}{NULL * 5}{real(30)}"
    )
    assert await site.listed("overrides", "value", "priority", "by") == [
        (60, 6, "BACnet 127.0.0.1")
    ]
    await site.reload()
    await asyncio.sleep(5)
    for priority in (8, 16, 10, 10):
        assert await head_end.write(AO_1, NULL, priority) == DONE
    assert site.commands() == [TO_80, RELEASE]
    assert await site.listed("overrides") == []


async def test_a_binary_output_and_a_written_point(site, head_end):
    assert await head_end.write(BO_1, ACTIVE, 8) == DONE
    assert await head_end.write(ADF_1, real(68.5)) == DONE
    assert list(site.boxes[1].executed)[-2:] == ["override bo_1 1", "write adf_1 68.5"]


async def test_a_scaled_value_is_in_the_lists_unit(site, head_end):
    await site.list_points(1, row("ao_1", unit="°F", scale=0.5, writable=True))
    assert await head_end.write(AO_1, real(15)) == DONE
    assert site.commands() == [TO_30]


@pytest.mark.parametrize(
    ("write", "error"),
    [
        ((AO_1, real(100.5)), OUT_OF_RANGE),
        ((AO_1, "447FC00000"), OUT_OF_RANGE),
        ((ADF_1, real(59)), OUT_OF_RANGE),
        ((BO_1, "9102"), OUT_OF_RANGE),
        ((AO_1, text("60")), WRONG_TYPE),
        ((BO_1, real(1)), WRONG_TYPE),
        ((AI_1, real(60)), DENIED),
        ((AO_1, text("Mine"), None, NAME), DENIED),
        ((AO_1, real(60), 17), "60II06"),
    ],
)
async def test_a_wrong_write_sends_nothing(site, head_end, write, error):
    assert await head_end.write(*write) == error
    assert site.commands() == []
    assert await head_end.read(AO_1, PRIORITIES) == NULL * 16


async def test_only_a_listed_host_may_write(site, new_head_end, hass):
    stranger = await new_head_end("127.0.0.2")
    for _ in range(3):
        assert await stranger.write(AO_1, real(60)) == DENIED
    assert await stranger.read(AI_1) == real(72.5)
    # A packet that says it was passed on for a writer.
    port = stranger.transport.get_extra_info("sockname")[1]
    write = f"012407D10101FF0005010F0C{AO_1}19553E{real(60)}3F"
    stranger.send(f"7F000001{port:04X}{write}", "04")
    await asyncio.sleep(3)
    assert site.commands() == []
    refusals = [e for e in await audit(hass) if e["by"].startswith("BACnet")]
    assert [(e["by"], e["outcome"]) for e in refusals] == [
        ("BACnet 127.0.0.2", "refused")
    ]


async def test_with_no_writers_it_is_read_only(building, new_head_end):
    await building.share(address=building.address)
    assert await (await new_head_end()).write(AO_1, real(60)) == DENIED


async def test_writes_are_in_the_audit_trail_and_repeats_are_not(site, head_end, hass):
    for value in (real(60), real(60), NULL):
        await head_end.write(AO_1, value, 8)
    entries = (await audit(hass))[:3]
    assert [(e["what"], e["new"]) for e in entries[:2]] == [
        ("release", None),
        ("override", "60 %"),
    ]
    assert {(e["by"], e["entity_id"]) for e in entries[:2]} == {
        ("BACnet 127.0.0.1", site.entity_id(1, "ao_1"))
    }
    assert entries[2]["what"] == "share_bacnet"


@pytest.mark.parametrize("reply", [b"", b"N10\r", b"A\r"])
async def test_a_write_that_failed_never_takes_effect(site, head_end, reply):
    """The controller is silent, refuses, or acknowledges and does nothing."""
    lost = Mishap(
        when=TO_60, request=lambda _: b">0109CA\r", reply=lambda _: reply, times=99
    )
    site.port.line.faults.add(lost)
    assert await head_end.write(AO_1, real(60)) in (PROBLEM, OUT_OF_RANGE)
    lost.times = 0
    await asyncio.sleep(120)
    assert held(site) is None
    assert await head_end.read(AO_1, PRIORITIES) == NULL * 16
    assert await site.listed("overrides") == []


async def test_a_silent_controller_takes_no_write(site, head_end):
    site.trunk.silent.add(1)
    await asyncio.sleep(30)
    assert await head_end.write(AO_1, real(60)) == PROBLEM
    site.trunk.silent.clear()
    await asyncio.sleep(120)
    assert held(site) is None


async def test_the_write_limit_holds_for_a_head_end(site, head_end):
    answers = [await head_end.write(ADF_1, real(60 + n / 10)) for n in range(150)]
    assert answers[0] == DONE
    assert answers[-1] == PROBLEM
    assert len(site.commands()) == answers.count(DONE)


async def test_it_has_its_rank_among_our_overrides(site, head_end):
    await site.call("multidrop.override", 1, "ao_1", value=30, priority=5)
    assert await head_end.write(AO_1, real(60)) == DONE
    await site.call("multidrop.override", 1, "ao_1", value=80)
    await site.call("multidrop.release", 1, "ao_1")
    await site.share(priority=2)
    assert site.commands() == [TO_30, TO_60, TO_80, TO_60, TO_30]
    assert await site.listed("overrides", "value", "priority") == [(30, 5), (60, 2)]


async def test_a_release_on_the_card_empties_the_priorities(site, head_end):
    await head_end.write(AO_1, real(60), 8)
    await site.call("multidrop.release", 1, "ao_1", priority=6)
    assert await head_end.read(AO_1, PRIORITIES) == NULL * 16
    await head_end.write(AO_1, real(30), 16)
    assert site.commands() == [TO_60, RELEASE, TO_30]


async def test_a_waiting_priority_is_not_read_in_a_new_unit(site, head_end):
    await head_end.write(AO_1, real(30), 16)
    await head_end.write(AO_1, real(60), 8)
    await site.list_points(1, row("ao_1", unit="°C", writable=True))
    await head_end.write(AO_1, NULL, 8)
    assert site.commands() == [TO_30, TO_60, RELEASE]


async def test_a_controller_that_lost_power_gets_the_command_again(site, head_end):
    await head_end.write(AO_1, real(60), 8)
    site.boxes[1].reset()
    await asyncio.sleep(60)
    assert held(site) == 60


@pytest.mark.parametrize("change", [{"enabled": False}, {"writers": []}])
async def test_unsharing_releases_only_what_bacnet_held(site, head_end, change):
    await site.call("multidrop.override", 1, "ao_1", value=30, priority=2)
    await head_end.write(AO_1, real(60))
    await head_end.write(BO_1, ACTIVE)
    await site.share(**change)
    assert (held(site), held(site, "bo_1")) == (30, None)
    assert await site.listed("overrides", "value") == [(30,)]


async def test_unsharing_reaches_a_silent_controller_when_it_is_back(site, head_end):
    await head_end.write(AO_1, real(60))
    site.trunk.silent.add(1)
    await asyncio.sleep(30)
    await site.share(enabled=False)
    site.trunk.silent.clear()
    await asyncio.sleep(120)
    assert held(site) is None
