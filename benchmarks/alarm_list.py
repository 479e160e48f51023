"""How long a list of 1,000 alarms keeps the event loop from sending a stop."""

import asyncio
import logging
from typing import Any

from homeassistant.auth.const import GROUP_ID_USER
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.components.websocket_api.http import WebSocketAdapter
from homeassistant.components.websocket_api.messages import message_to_json_bytes

from benchmarks.fake_clock import Core, core_with, use_fake_clock
from benchmarks.measures import Figures
from benchmarks.rig import wired
from benchmarks.stalls import longest_pass_ms
from benchmarks.trunk import ANALOG, BINARY, DEVICES, stored_trunk
from multidrop_tools.simulators.n2 import Controller, Trunk

ALARMS, CARDS = 1000, 100
REPORTS_AN_ALARM = 0x09


async def _open_cards(core: Core, sent: list[bytes]) -> None:
    def send(message: Any) -> None:
        is_json = isinstance(message, bytes)
        sent.append(message if is_json else message_to_json_bytes(message))

    hass, logger = core.hass, WebSocketAdapter(logging.getLogger(), {"connid": 0})
    await hass.auth.async_create_user("Owner")
    user = await hass.auth.async_create_user("Guard", group_ids=[GROUP_ID_USER])
    for _ in range(CARDS):
        connection = ActiveConnection(logger, hass, send, user, None, None)
        connection.async_handle({"id": 1, "type": "multidrop/subscribe_alarms"})
    await asyncio.sleep(5)
    sent.clear()


async def alarm_list() -> Figures:
    """Raise the alarms on a full trunk, change one of them, and accept them all."""
    use_fake_clock()
    values = {f"ai_{n}": 70.0 for n in ANALOG} | {f"bi_{n}": 0 for n in BINARY}
    trunk = Trunk({address: Controller(values) for address in DEVICES})
    points = [(box, f"bi_{n}") for n in BINARY for box in trunk.devices.values()]
    for box, key in points[:ALARMS]:
        box.points[key].settings[1] = REPORTS_AN_ALARM
        box.set(key, 1)
    async with wired(trunk) as wire, core_with(stored_trunk("trunk"), wire) as core:

        async def listed() -> Any:
            response = await core.hass.services.async_call(
                "multidrop", "get_alarms", blocking=True, return_response=True
            )
            return (response or {})["alarms"]

        async def change_one() -> None:
            trunk.devices[1].set("bi_1", 0)
            await asyncio.sleep(5)

        await asyncio.sleep(300)
        sent: list[bytes] = []
        await _open_cards(core, sent)
        ids = [alarm["id"] for alarm in await listed()]
        change_ms = await longest_pass_ms(change_one())
        told, size = len(sent), max(map(len, sent))
        accept = core.call("multidrop.accept_alarm", {"id": ids, "note": "Power cut"})
        accept_ms = await longest_pass_ms(accept)
        left = sum(not alarm["accepted_at"] for alarm in await listed())
        if (len(ids), told, left) != (ALARMS, CARDS, 0):
            raise RuntimeError(f"{len(ids)} alarms, {told} cards told, {left} left")
        return {"accept_ms": accept_ms, "change_ms": change_ms, "change_bytes": size}
