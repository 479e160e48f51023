"""One raw payload to one device."""

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
import pytest

from tests.integration.features.cameras.heads import PLAIN, POSITION


async def test_reply_comes_back_in_the_format_of_the_payload(cameras):
    camera = await cameras(PLAIN)

    def send(**data):
        return camera.bus.call("multidrop.send", PLAIN, "camera", **data)

    assert await send(payload="get zoom") == {"reply": "20", "hex": "32 30"}
    assert await send(payload="67657420 70616e", format="hex") == {
        "reply": "39 30 30",
        "hex": "39 30 30",
    }
    assert await send(payload="wipe") == {"reply": None, "hex": None}
    assert camera.sent() == ["wipe"]


async def test_bad_payload_sends_nothing(cameras):
    camera = await cameras(PLAIN)
    for data, message in [
        ({"payload": ""}, "empty"),
        ({"payload": "4", "format": "hex"}, "not hex"),
        ({"payload": "90°"}, "not ASCII"),
        ({"payload": 0o10, "format": "hex"}, "read as 8"),
    ]:
        with pytest.raises(ServiceValidationError, match=message):
            await camera.send(**data)
    assert camera.sent() == []


async def test_it_takes_an_admin_and_one_device(hass, cameras, hass_admin_user):
    camera = await cameras(PLAIN, POSITION)
    both = [camera.entity_id, camera.other(POSITION).entity_id]
    with pytest.raises(ServiceValidationError, match="takes one device"):
        await hass.services.async_call(
            "multidrop", "send", {"entity_id": both, "payload": "wipe"}, True
        )
    user = await hass.auth.async_create_user("Guard", group_ids=["system-users"])
    with pytest.raises(Unauthorized):
        await camera.send(payload="wipe", by=Context(user_id=user.id))
    assert camera.sent() == []
