"""How long it takes to find the protocol of a bus, and all of its devices."""

import asyncio

from benchmarks.measures import Figures
from benchmarks.rig import wired
from benchmarks.trunk import DEVICES
from custom_components.multidrop.core import Found
from custom_components.multidrop.core.discovery.survey import Survey
from custom_components.multidrop.protocols import BUILT_IN
from multidrop_tools.simulators import examples
from multidrop_tools.simulators.simulator import now

LAST_OF_THE_FIRST = 16


async def _detect(key: str, address: int) -> float:
    """Return the seconds from opening the port until the protocol is known."""
    async with wired(examples()[key]([address])) as wire:
        began, found_at = now(), list[float]()

        def found(_: Found) -> None:
            found_at.append(now())

        findings = await Survey(
            port=wire.port.url, plugins=BUILT_IN, on_found=found
        ).run()
        if findings.plugin.key != key:
            raise RuntimeError(f"{key} was taken for {findings.plugin.key}")
        return found_at[0] - began


async def _scan_n2() -> float:
    async with wired(examples()["n2"](DEVICES)) as wire:
        began = now()
        n2 = [plugin for plugin in BUILT_IN if plugin.key == "n2"]
        findings = await Survey(port=wire.port.url, plugins=n2).run()
        if len(findings.devices) != len(DEVICES):
            raise RuntimeError(f"The scan found {len(findings.devices)} devices")
        return now() - began


async def detection() -> Figures:
    """Time ``auto`` for each protocol that answers, and a whole N2 scan."""
    hardest = {
        plugin.key: plugin.discovery.addresses[:LAST_OF_THE_FIRST][-1]
        for plugin in BUILT_IN
        if plugin.discovery
    }
    scan, *times = await asyncio.gather(
        _scan_n2(), *(_detect(key, address) for key, address in hardest.items())
    )
    each = {f"auto_{key}_s": took for key, took in zip(hardest, times, strict=True)}
    return {"auto_s": max(times), "n2_scan_s": scan, **each}
