"""An acknowledgement has no checksum, so noise can hold one."""

import math

import pytest

from custom_components.multidrop.core import MultidropError
from multidrop_tools.simulators.faults import Mishap


async def test_ack_amid_babble_confirms_nothing(new_trial):
    async with new_trial("bsc").running() as trial:
        babble = Mishap(times=math.inf, reply=lambda _: b"\xaa" * 64 + b"\x06")
        trial.line.faults.add(babble)
        with pytest.raises(MultidropError):
            await trial.site.unsafe(trial.master.devices["255"])
