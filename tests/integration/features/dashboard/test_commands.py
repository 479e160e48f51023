"""What the cards are told of a bus, and who is told."""

import asyncio
from itertools import count
import json
import logging

from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.components.websocket_api.http import WebSocketAdapter
import pytest

from custom_components.multidrop.core.bus.traffic import REDACTED, Frame
from custom_components.multidrop.core.messages import Damaged
from custom_components.multidrop.features.dashboard.traffic import BATCH
from multidrop_tools.simulators import tass
from multidrop_tools.simulators.pccon import Matrix
from multidrop_tools.simulators.pelco import PelcoD
from tests.clock import now, until


def gathered(events):
    """Return what a feed's events add up to, as ``subscription.js`` does."""
    whole, lists = {}, {}
    for event in events:
        whole |= {name: part for name, part in event.items() if name != "rows"}
        for name, changes in event.get("rows", {}).items():
            lists.setdefault(name, {}).update(changes)
    for name, rows in lists.items():
        placed = sorted(filter(None, rows.values()), key=lambda row: row[0])
        whole[name] = [row for _, row in placed]
    return whole


class Card:
    """Home Assistant's side of a websocket, which runs on the fake clock."""

    def __init__(self, bus, user):
        self.heard, self._ids = [], count(1)
        entity_sync = bus.entry.runtime_data.entity_sync
        self.device_id = entity_sync.device_entry(bus.master.bus_device).id
        logger = WebSocketAdapter(logging.getLogger(__name__), {"connid": 1})
        self.connection = ActiveConnection(
            logger, bus.hass, self._hear, user, None, None
        )

    def _hear(self, message):
        self.heard.append(message if isinstance(message, dict) else json.loads(message))

    def ask(self, command, **fields):
        """Return the result, or the code of the error."""
        message = {"id": next(self._ids), "type": f"multidrop/{command}"}
        self.connection.async_handle(
            message | (fields or {"device_id": self.device_id})
        )
        answer = next(m for m in reversed(self.heard) if m["type"] == "result")
        return answer["result"] if answer["success"] else answer["error"]["code"]

    def health(self):
        return {d["address"]: d["health"] for d in self.ask("health")["devices"]}

    @property
    def batches(self):
        return [message["event"] for message in self.heard if "event" in message]

    @property
    def shown(self):
        return gathered(self.batches)

    @property
    def frames(self):
        return [frame for batch in self.batches for frame in batch.get("frames", ())]


@pytest.fixture
async def port(plug):
    return await plug(tass.example([1, 2]))


@pytest.fixture
async def bus(port, add_bus):
    return await add_bus(port, "tass", [1, 2])


@pytest.fixture
def card(bus, hass_admin_user):
    return Card(bus, hass_admin_user)


async def test_health_follows_a_device_and_then_the_port(card, port):
    assert card.health()["2"] == "waiting"
    await until(lambda: card.health() == {"1": "online", "2": "online"})
    report = card.ask("health")
    assert report["port"] == port.url
    assert 0 < report["devices"][0]["reply_delay"] < 0.1
    port.line.simulator.silent.add(2)
    for health in ("failing", "silent"):
        wanted = {"1": "online", "2": health}
        await until(lambda wanted=wanted: card.health() == wanted, 60)
    await port.close()
    await until(lambda: card.health() == {"1": "no_bus", "2": "no_bus"})
    assert card.ask("health")["problem"]


async def test_device_that_never_answers_is_not_called_online(
    plug, add_bus, hass_admin_user
):
    bus = await add_bus(await plug(PelcoD([1])), "pelco_d", [1])
    assert Card(bus, hass_admin_user).health() == {"1": "one_way"}


async def test_user_is_told_only_of_what_they_may_read(bus, hass_read_only_user):
    first, second = (bus.entity_id(address, "camera") for address in (1, 2))
    hass_read_only_user.mock_policy({"entities": {"entity_ids": {second: True}}})
    card = Card(bus, hass_read_only_user)
    assert list(card.health()) == ["2"]
    assert card.ask("health")["port"] is None
    assert card.ask("read_only", entity_ids=[first, second]) == [first]
    assert card.ask("subscribe_traffic") == "unauthorized"


@pytest.mark.parametrize("command", ["health", "subscribe_traffic"])
async def test_bus_that_is_not_running_is_an_error(hass, bus, card, command):
    assert card.ask(command, device_id="gone") == "not_found"
    await hass.config_entries.async_unload(bus.entry.entry_id)
    assert card.ask(command) == "not_found"


async def test_traffic_comes_whole_in_two_batches_a_second_until_the_tab_closes(
    bus, card, port
):
    card.ask("subscribe_traffic")
    await asyncio.sleep(5)
    card.connection.async_handle_close()
    batches = len(card.batches)
    assert 2 < batches <= 11
    sent = [bytes.fromhex(frame["bytes"]) for frame in card.frames if frame["sent"]]
    assert len(sent) > 10
    assert b"".join(port.line.frames).startswith(b"".join(sent))
    assert all(frame["meaning"] for frame in card.frames)
    assert not all(frame["sent"] for frame in card.frames)
    await asyncio.sleep(5)
    assert len(card.batches) == batches


async def test_flood_is_cut_to_its_newest_frames_and_the_rest_is_counted(
    plug, add_bus, hass_admin_user
):
    bus = await add_bus(await plug(PelcoD([1])), "pelco_d", [1])
    card, medium = Card(bus, hass_admin_user), bus.master.bus.medium
    card.ask("subscribe_traffic")
    await until(lambda: card.batches)
    for number in range(BATCH + 30):
        noise = Damaged(raw=bytes([number]), reason="noise")
        medium.traffic.record(Frame(now(), noise), medium.dialect.reader)
    await asyncio.sleep(1)
    assert card.batches[-1]["skipped"] == 30
    assert [frame["bytes"] for frame in card.frames[:: BATCH - 1]] == ["1e", "81"]
    assert all(frame["damaged"] for frame in card.frames)


async def test_traffic_ends_with_its_bus(bus, card):
    card.ask("subscribe_traffic")
    await bus.reload()
    await asyncio.sleep(2)
    assert card.batches[-1] == {"ended": True}


async def test_no_pin_is_shown(plug, add_bus, hass_admin_user):
    matrix = Matrix(())
    matrix.rack.pins = [135791, 246802]
    small = {"cameras": "1", "monitors": "1", "relays": "1", "alarms": "1"}
    bus = await add_bus(await plug(matrix), "pccon", {0: small})
    card = Card(bus, hass_admin_user)
    card.ask("subscribe_traffic")
    await bus.call("multidrop.log_on", 0, "user", pin="246802")
    await asyncio.sleep(1)
    shown = json.dumps([(frame["bytes"], frame["meaning"]) for frame in card.frames])
    assert REDACTED in shown
    for pin in ("135791", "246802"):
        assert pin not in shown
        assert pin.encode().hex(" ") not in shown
