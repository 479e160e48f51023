"""The example site: air handlers, and a supervisor that runs their fans."""

import asyncio
from collections.abc import Sequence

from multidrop_tools.simulators.n2.controller import Controller
from multidrop_tools.simulators.n2.supervisor import Supervisor
from multidrop_tools.simulators.n2.trunk import Trunk

SCHEDULE_INTERVAL = 15.0
"""Short, so that whoever starts to listen soon has something in the record."""


def air_handler() -> Controller:
    """Return a small air handler's controller, which works in Fahrenheit."""
    controller = Controller(
        {
            "ai_1": 72.5,  # Zone temperature
            "ai_2": 55.0,  # Supply air temperature
            "ai_3": 45.0,  # Humidity
            "bi_1": 0,  # Door contact
            "bi_2": 1,  # Fan status
            "bi_3": 0,  # Dirty filter, which is an alarm
            "ao_1": 50.0,  # Fan speed
            "ao_2": 20.0,  # Cooling valve
            "bo_1": 1,  # Fan run
            "bo_2": 0,  # Lights
            "adf_1": 72.0,  # Zone setpoint
            "adi_1": 1200,  # Run hours
            "bd_1": 1,  # Mode: 0 off, 1 auto, 2 heat, 3 cool
        }
    )
    points = controller.points
    points["ai_1"].settings |= {1: 0x19, 8: 55.0, 9: 62.0, 10: 80.0, 11: 90.0, 12: 1.0}
    points["bi_3"].settings[1] = 0x09
    points["ao_1"].span = points["ao_2"].span = (0, 100)
    points["adf_1"].span, points["bd_1"].span = (45, 95), (0, 3)
    return controller


def example(addresses: Sequence[int]) -> Trunk:
    """Return a trunk with an air handler at each address."""
    trunk = Trunk({address: air_handler() for address in addresses})

    async def supervise() -> None:
        supervisor = Supervisor(trunk)
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(supervisor.run())
            while True:
                for address in addresses:
                    supervisor.write(address, "adf_1", 71)
                    supervisor.override(address, "ao_1", 65)
                    supervisor.override(address, "bo_1", 1)
                await asyncio.sleep(SCHEDULE_INTERVAL)

    trunk.old_master = supervise
    return trunk
