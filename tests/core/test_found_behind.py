"""A device that answers can name others behind it, and settings of the bus."""

from dataclasses import replace

from custom_components.multidrop.core import Found
from custom_components.multidrop.core.discovery.survey import Survey
from tests.toy import TOY, ToyBus, ToyDiscovery


class GatewayDiscovery(ToyDiscovery):
    addresses = (1,)

    async def identify(self, wire, address, settings):
        found = await super().identify(wire, address, settings)
        return replace(found, behind=[Found(address="7")], bus_settings={"gap": 9})


async def test_survey_lists_what_is_behind_a_device_with_the_settings_shown(plug):
    port = await plug(ToyBus([1]))
    plugin = replace(TOY, discovery=GatewayDiscovery())
    findings = await Survey(port=port.url, plugins=[plugin]).run()
    assert [found.address for found in findings.devices] == ["1", "7"]
    assert findings.settings == {"gap": 9}
