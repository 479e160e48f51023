"""Old serial buses from Python, with no Home Assistant.

`core` is the bus master, `capabilities` is what devices can do, `protocols` has the
drivers, and `lists` reads and writes tables. The integration runs the same code.
"""

import asyncio
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager

from . import capabilities, core, lists, protocols
from .core.link.port import as_port
from .core.model.device import DeviceConfig
from .core.plugin import Registry

__all__ = ["capabilities", "core", "lists", "open_bus", "protocols", "read"]


@asynccontextmanager
async def open_bus(
    port: str,
    protocol: str,
    addresses: Iterable[int | str],
    settings: core.Settings | None = None,
) -> AsyncIterator[core.Master]:
    """Be the master of a bus for a while, and then stop whatever still moves."""
    plugins = Registry(protocols.BUILT_IN)
    if protocol not in plugins:
        options = ", ".join(plugins)
        raise core.UnknownOptionError(name="protocol", options=options, value=protocol)
    plugin = plugins[protocol]
    checked = [plugin.parse_address(str(address)) for address in addresses]
    master = core.Master(as_port(port), plugin, settings)
    for address in checked:
        name = plugin.device_name.format(address=address)
        master.add(DeviceConfig(address=address, name=name))
    settled = asyncio.Event()
    master.bus.on_state.add(lambda _: settled.set())
    running = asyncio.create_task(master.run())
    try:
        await settled.wait()
        if master.bus.problem:
            raise master.bus.problem
        if master.bus.state is not core.BusState.LISTENING:
            master.bus.gate.check()
        yield master
    finally:
        await master.close()
        running.cancel()
        await asyncio.wait([running])


async def read(device: core.Device, key: str, timeout: float = 30.0) -> core.Value:
    """Return the latest value of a point. From now on, it is polled."""
    known = asyncio.Event()

    def look(*_: object) -> None:
        if device.reading(key).value is not None:
            known.set()

    if not device.is_watched(key):
        device.watch(key)
    stop_looking = device.master.on_reading.add(look)
    look()
    try:
        await asyncio.wait_for(known.wait(), timeout)
    except TimeoutError:
        raise TimeoutError(f"{device.name} has given no value for {key}") from None
    finally:
        stop_looking()
    return device.reading(key).value
