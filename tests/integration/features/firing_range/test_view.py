"""What the card is sent."""

import asyncio

from homeassistant.exceptions import Unauthorized
import pytest
from pytest_homeassistant_custom_component.common import MockUser


async def test_it_follows_the_range_through_a_reload(add_range, hass, hass_admin_user):
    site = await add_range(2, lane_size=2)
    with pytest.raises(Unauthorized):
        site.follow("drill", MockUser().add_to_hass(hass))
    view, plain = (site.follow(key, hass_admin_user) for key in ("drill", "cease_fire"))
    await asyncio.sleep(0.2)
    assert plain.keys() == {"running", "lanes", "targets"}
    await hass.config_entries.async_unload(site.bus.entry.entry_id)
    await asyncio.sleep(0.2)
    assert not view["running"]
    site.targets[1].kills = 11
    await site.bus.reload()
    await site.bus.becomes(2, "position", "down")
    await site.bus.call("switch.turn_on", 1, "raised")
    await site.until("up", 1)
    site.targets[1].shoot()
    await asyncio.sleep(0.5)
    assert view["targets"]["1"]["counts"] == {"hits": 1, "kills": 0}
    await site.drill("save_drill", name="A", steps=[{"targets": 2, "up_for": 1}])
    await site.drill("run_drill", name="A")
    await asyncio.sleep(0.2)
    assert (view["targets"]["1"]["counts"], view["results"]["drill"]) == (None, "A")


async def test_a_target_has_few_entities_enabled(add_range, hass):
    await add_range(2, lane_size=2)
    assert sum("device_1_" in each for each in hass.states.async_entity_ids()) == 16
