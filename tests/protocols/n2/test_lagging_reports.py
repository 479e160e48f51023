"""A read that comes before a queued report neither invents an event nor loses one."""

import asyncio

import pytest

from custom_components.multidrop.capabilities import Overrides, PointAges
from custom_components.multidrop.protocols.n2.frames import encode
from multidrop_tools.simulators.faults import Mishap
from multidrop_tools.simulators.n2 import Supervisor
from tests.clock import until
from tests.protocols.n2.test_changes import record_values


def during(site, body, change):
    """Change the plant just before the device answers this request."""

    def heard(request):
        change()
        return request

    site.line.faults.add(Mishap(when=encode(1, body), request=heard))


async def test_limits_that_were_crossed_are_announced_once_and_in_order(trunk_of):
    site = await trunk_of({"ai_1": 70}, read_interval=1)
    site.sim.points["ai_1"].settings |= {10: 80, 11: 90}
    during(site, "110003", lambda: [site.sim.set("ai_1", v) for v in (95, 85)])
    await asyncio.sleep(3)
    assert [event["kind"] for event in site.events] == ["high_alarm", "high_warning"]
    assert site.value("ai_1") == 85


@pytest.mark.parametrize("changes", [[1], [1, 0], [1, 0, 1], [1, 0, 1, 0, 1]])
async def test_a_contact_shows_just_the_changes_that_it_made(trunk_of, changes):
    site = await trunk_of({"bi_1": 0})
    seen = record_values(site, "bi_1")
    during(site, "120002", lambda: [site.sim.set("bi_1", v) for v in changes])
    await asyncio.sleep(20)
    assert seen == changes


async def test_read_backs_are_not_played_again_by_their_reports(trunk_of):
    site = await trunk_of({"bo_1": 0}, *[{"bi_1": 0}] * 20, settle=8)
    seen = record_values(site, "bo_1")
    overrides = site.device.capability(Overrides)
    for value in (True, False, True):
        await overrides.apply("bo_1", value, None)
    await overrides.release("bo_1")
    await asyncio.sleep(10)
    site.sim.set("bo_1", 1)
    await asyncio.sleep(3)
    assert seen == [True, False, True, False, True]


async def test_a_change_after_an_unreported_override_is_not_passed_over(trunk_of):
    site = await trunk_of({"bo_1": 0})
    site.sim.reports = "identify"
    await site.device.capability(Overrides).apply("bo_1", True, None)
    site.sim.reports = "changes"
    site.sim.points["bo_1"].override = None
    site.sim.set("bo_1", 0)
    await until(lambda: site.value("bo_1") is False, within=1)


async def test_another_masters_commands_are_not_played_again_either(trunk_of):
    site = await trunk_of({"bo_1": 0}, settle=0, line={"listen_only": True})
    supervisor = Supervisor(site.trunk)
    running = asyncio.create_task(supervisor.run())
    await asyncio.sleep(3)
    seen = record_values(site, "bo_1")
    for value in (1, 0, 1):
        supervisor.override(1, "bo_1", value)
    await asyncio.sleep(3)
    running.cancel()
    assert seen == [True, False, True]


async def test_a_full_report_that_comes_late_shows_no_past_value(trunk_of):
    site = await trunk_of({"ai_1": 70, "bo_1": 0}, read_interval=60)
    overrides = site.device.capability(Overrides)
    seen = record_values(site, "ai_1")
    site.sim.reset()
    site.sim.set("ai_1", 60)
    # A command finds the restart and sends Identify, and commands go before polls.
    await overrides.apply("bo_1", True, None)
    site.sim.set("ai_1", 80)
    site.line.faults.add(Mishap(when=encode(1, "04"), times=2, late=1.5))
    await asyncio.sleep(70)
    assert 60 not in seen
    assert site.value("ai_1") == 80


async def test_a_full_trunk_starts_from_its_reports_and_tells_their_age(trunk_of):
    points = {f"ai_{n}": 70 for n in range(1, 41)}
    site = await trunk_of(*[points] * 32, settle=0, read_interval=3600)
    await until(lambda: all(site.value("ai_40", a) for a in range(1, 33)), within=50)
    assert site.master.devices["32"].capability(PointAges).age("ai_40") > 20
