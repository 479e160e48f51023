import asyncio
from types import SimpleNamespace

import pytest

from custom_components.multidrop.protocols.n2 import N2
from multidrop_tools.simulators.n2 import Controller, Trunk


@pytest.fixture
def trunk_of(plug, run_master):
    """Run a master whose devices' points are already stored, and let it settle.

    ``scanned`` can also be false, or the memory of each device.
    """

    async def trunk_of(*controllers, settle=3, scanned=True, line=None, **settings):
        devices = {
            address: c if isinstance(c, Controller) else Controller(c)
            for address, c in enumerate(controllers, 1)
        }
        memory = {
            str(address): stored(device) if scanned is True else dict(scanned or {})
            for address, device in devices.items()
        }
        trunk = Trunk(devices)
        port = await plug(trunk)
        master = await run_master(
            port,
            N2,
            dict.fromkeys(devices, settings),
            settings=line,
            memory=memory,
            wait=not (line or {}).get("listen_only"),
        )
        events = []
        master.on_event.add(lambda _, event: events.append(event.data))
        await asyncio.sleep(settle)
        return SimpleNamespace(
            trunk=trunk,
            line=port.line,
            port=port,
            plug=plug,
            master=master,
            events=events,
            sim=devices[1],
            device=master.devices["1"],
            value=lambda key, at=1: master.devices[str(at)].reading(key).value,
        )

    return trunk_of


def stored(controller):
    objects = {}
    for type_, _, number in (key.partition("_") for key in controller.points):
        objects.setdefault(type_, []).append(number)
    objects = {type_: ",".join(numbers) for type_, numbers in objects.items()}
    return {"objects": objects, "point_scan": "whole", "reports_off": []}
