"""The integration serves its own cards."""

from homeassistant.components import frontend
from homeassistant.setup import async_setup_component
import pytest

from custom_components.multidrop.const import DOMAIN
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


def test_address_changes_with_a_module_that_is_only_imported(tmp_path):
    (tmp_path / "ptz").mkdir()
    module = tmp_path / "ptz" / "pad.js"
    module.write_text("old")
    before = fingerprint(tmp_path)
    module.write_text("new")
    assert fingerprint(tmp_path) != before
