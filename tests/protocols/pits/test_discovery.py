import pytest

from custom_components.multidrop.core.discovery.survey import Survey
from custom_components.multidrop.protocols.pits import PLUGINS
from multidrop_tools.simulators.pits import PitsRange


@pytest.mark.parametrize("delay", [0, 0.2])
async def test_a_scan_of_all_addresses_shows_what_it_finds_as_it_goes(plug, delay):
    site = PitsRange([1, 2, 500, 999])
    port = await plug(site)
    port.line.faults.delay = delay
    pinged_by_then = {}

    def on_found(found):
        highest = max(int.from_bytes(frame[6:8]) for frame in port.line.frames)
        pinged_by_then[int(found.address)] = highest

    before = site.snapshot()
    findings = await Survey(
        port=port.url, plugins=PLUGINS, addresses=range(1, 1000), on_found=on_found
    ).run()
    assert [found.address for found in findings.devices] == ["1", "2", "500", "999"]
    assert all(highest - address < 10 for address, highest in pinged_by_then.items())
    assert site.snapshot() == before
