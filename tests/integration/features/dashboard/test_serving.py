"""The integration serves its own cards."""

from homeassistant.components import frontend
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.multidrop.const import DOMAIN
from custom_components.multidrop.features.dashboard.early_pages import RESOURCE
from custom_components.multidrop.features.dashboard.serving import fingerprint


@pytest.mark.real_time
@pytest.mark.parametrize("order", [(DOMAIN, "frontend"), ("frontend", DOMAIN)])
async def test_cards_are_served_whichever_starts_first(
    hass, hass_client_no_auth, order
):
    for domain in order:
        assert await async_setup_component(hass, domain, {})
        await hass.async_block_till_done()
    (url,) = hass.data[frontend.DATA_EXTRA_MODULE_URL].urls
    client = await hass_client_no_auth()
    for module in (url, url.replace("cards.js", "ptz/card.js")):
        response = await client.get(module)
        assert (response.status, response.content_type) == (200, "text/javascript")


@pytest.mark.real_time
async def test_the_resource_for_early_pages_lasts_as_long_as_the_buses(
    hass, hass_client_no_auth
):
    for domain in ("frontend", DOMAIN):
        assert await async_setup_component(hass, domain, {})
    await hass.async_block_till_done()
    resources = hass.data[LOVELACE_DATA].resources
    for url in ("/local/other.js", "data:text/javascript,/*Multidrop*/older"):
        await resources.async_create_item({"res_type": "module", "url": url})

    async def urls():
        await hass.async_block_till_done()
        return [resource["url"] for resource in resources.async_items()]

    buses = [
        MockConfigEntry(
            domain=DOMAIN,
            data={"protocol": "n2", "device": f"/dev/none{number}"},
            disabled_by=ConfigEntryDisabler.USER,
        )
        for number in range(2)
    ]
    for bus in buses:
        await hass.config_entries.async_add(bus)
    assert await urls() == ["/local/other.js", RESOURCE]
    (module,) = hass.data[frontend.DATA_EXTRA_MODULE_URL].urls
    response = await (await hass_client_no_auth()).get("/multidrop/cards.js?1")
    assert await response.text() == f'import "{module}";'
    await hass.config_entries.async_remove(buses[0].entry_id)
    assert await urls() == ["/local/other.js", RESOURCE]
    await hass.config_entries.async_remove(buses[1].entry_id)
    assert await urls() == ["/local/other.js"]


def test_address_changes_with_a_module_that_is_only_imported(tmp_path):
    (tmp_path / "ptz").mkdir()
    module = tmp_path / "ptz" / "pad.js"
    module.write_text("old")
    before = fingerprint(tmp_path)
    module.write_text("new")
    assert fingerprint(tmp_path) != before
