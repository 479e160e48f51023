"""What a card is sent."""

import pytest

from tests.integration.building import Building
from tests.integration.features.dashboard.test_commands import gathered


@pytest.mark.real_time
async def test_user_is_sent_only_what_they_may_read_and_told_of_a_stopped_bus(
    hass, hass_storage, plug, add_bus, hass_ws_client, hass_admin_user
):
    site = await Building.open(hass_storage, plug, add_bus)
    await site.becomes(1, "bi_3", "off")
    hass_admin_user.groups = []
    hass_admin_user.mock_policy(
        {"entities": {"entity_ids": {site.entity_id(1, "bi_3"): True}}}
    )
    client = await hass_ws_client(hass)
    await client.send_json_auto_id({"type": "multidrop/subscribe_alarms"})
    assert (await client.receive_json())["success"]

    events = []

    async def sent():
        events.append((await client.receive_json())["event"])
        event = gathered(events)
        return [alarm["point"] for alarm in event["alarms"]], event["not_running"]

    assert await sent() == ([], [])
    site.boxes[1].set("ai_1", 95)
    site.boxes[1].set("bi_3", 1)
    assert await sent() == (["bi_3"], [])
    await hass.config_entries.async_unload("trunk")
    assert await sent() == ([], ["Test bus"])
