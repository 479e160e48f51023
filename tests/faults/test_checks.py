"""Each check of a trial fails when the guard that it watches is taken away."""

import asyncio
from contextlib import suppress

import pytest

from benchmarks.soak.ledger import Breach
from benchmarks.soak.run import soak
from benchmarks.soak.sites import SITES
from custom_components.multidrop.core import MultidropError, Repeat, Wire
from custom_components.multidrop.core.bus.late_replies import LateReplies
from custom_components.multidrop.core.bus.traffic import Traffic
from custom_components.multidrop.core.link import reconnect
from custom_components.multidrop.core.link.connection import Connection
from custom_components.multidrop.core.link.echo import Echo
from custom_components.multidrop.protocols.n2.changes import Changes
from custom_components.multidrop.protocols.tass.head import TassHead
from multidrop_tools.simulators.faults import Mishap


async def shows(breach, trial, fault):
    async with trial.running():
        for _ in range(12):
            await trial.play(fault, 5)
            if any(finding.breach is breach for finding in trial.ledger.findings):
                return True
    return False


@pytest.mark.parametrize("guarded", [True, False])
async def test_only_the_guard_keeps_a_late_reply_from_the_wrong_point(
    new_trial, monkeypatch, guarded
):
    if not guarded:
        monkeypatch.setattr(LateReplies, "until", lambda *_, **__: 0.0)
    trial = new_trial("n2")
    # With no polls for changes between them, one read follows another.
    for controller in trial.site.simulator.devices.values():
        controller.reports = "refused"
    async with trial.running():
        for late in (0.35, 0.6, 1.0):
            trial.line.faults.add(Mishap(when=b">0111", late=late))
            await asyncio.sleep(4)
    breaches = {finding.breach for finding in trial.ledger.findings}
    assert breaches == (set() if guarded else {Breach.WRONG_VALUE})


async def test_blind_retry_is_executed_twice(new_trial, monkeypatch):
    transact = Wire.transact

    def blindly(wire, run, *, repeat, **more):
        return transact(wire, run, repeat=Repeat.SAFE, **more)

    monkeypatch.setattr(Wire, "transact", blindly)
    assert await shows(Breach.EXECUTED_TWICE, new_trial("tass"), "late")


async def test_blind_acknowledgement_loses_events(new_trial, monkeypatch):
    always = property(lambda _: True, lambda *_: None)
    monkeypatch.setattr(Changes, "_acknowledge", always, raising=False)
    assert await shows(Breach.LOST_EVENT, new_trial("n2"), "twins")


async def test_report_that_is_taken_twice_invents_events(new_trial, monkeypatch):
    take = Changes._take
    monkeypatch.setattr(Changes, "_take", lambda *both: (take(*both), take(*both)))
    assert await shows(Breach.INVENTED_EVENT, new_trial("n2"), "pieces")


async def test_stop_that_is_not_kept_leaves_a_head_moving(new_trial, monkeypatch):
    halt = TassHead.halt

    async def once(*arguments):
        with suppress(MultidropError):
            await halt(*arguments)

    monkeypatch.setattr(TassHead, "halt", once)
    assert await shows(Breach.LEFT_MOVING, new_trial("tass"), "silence")


async def test_echo_that_is_not_recognised_is_a_false_master(new_trial, monkeypatch):
    monkeypatch.setattr(Echo, "claims", lambda *_: False)
    assert await shows(Breach.FALSE_MASTER, new_trial("n2"), "echo")


async def test_forged_reply_is_a_false_confirmation(new_trial):
    async with new_trial("tass").running() as trial:
        head = trial.site.simulator.heads[1]
        head.obey = lambda payload, obey=head.obey: payload == b"S07" or obey(payload)
        await trial.fire(trial.master.devices["1"])
    assert [f.breach for f in trial.ledger.findings] == [Breach.FALSE_CONFIRMATION]


async def test_port_that_is_not_opened_again_is_no_recovery(new_trial, monkeypatch):
    monkeypatch.setattr(reconnect, "FIRST_DELAY", 1000)
    assert await shows(Breach.NO_RECOVERY, new_trial("bsc"), "unplugged")


async def test_port_that_is_not_closed_is_a_leak(new_trial, monkeypatch):
    left_open, close = [], Connection.close

    async def forget(connection):
        left_open.append(connection)

    monkeypatch.setattr(Connection, "close", forget)
    async with new_trial("vt", tcp=True).running() as trial:
        timer = asyncio.get_running_loop().call_later(1000, print)
        task = asyncio.create_task(asyncio.Event().wait())
    timer.cancel()
    task.cancel()
    await close(*left_open)
    ((breach, _, detail),) = trial.ledger.findings
    assert breach is Breach.LEAK
    assert all(kind in detail for kind in ("tasks", "timers", "descriptors"))


async def test_record_that_grows_is_a_leak(tmp_path, monkeypatch):
    def keep(traffic, frame, _reader):
        vars(traffic).setdefault("all", []).append(frame)

    monkeypatch.setattr(Traffic, "record", keep)
    result = await soak(SITES["pelco_p"], 1, tmp_path / "tty", 1500)
    assert [breach["breach"] for breach in result["breaches"]] == [Breach.LEAK]
