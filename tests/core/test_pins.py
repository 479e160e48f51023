"""A converter that RTS or DTR switches must not be made to send by listening."""

import pytest
from serialx import PinState
from serialx.platforms.serial_posix import PosixSerial

from custom_components.multidrop.protocols.n2 import N2
from multidrop_tools.simulators.n2 import Trunk
from tests.clock import until


@pytest.mark.parametrize(
    ("listen_only", "state"), [(True, PinState.LOW), (False, PinState.HIGH)]
)
async def test_pins_are_raised_only_to_send(
    plug, run_master, monkeypatch, listen_only, state
):
    pins = []
    monkeypatch.setattr(PosixSerial, "_set_modem_pins", lambda _, p: pins.append(p))
    settings = {"listen_only": listen_only}
    master = await run_master(
        await plug(Trunk({})), N2, [], settings=settings, wait=False
    )
    await until(lambda: master.bus.state != "starting")
    assert {(p.rts, p.dtr) for p in pins} == {(state, state)}
