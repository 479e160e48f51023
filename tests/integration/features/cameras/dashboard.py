"""What a card says to a camera, without a browser."""

import json
import logging

from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.components.websocket_api.http import WebSocketAdapter

from tests.clock import until


class Dashboard:
    """Home Assistant's side of a websocket, which runs on the fake clock."""

    def __init__(self, hass, user, entity_id):
        self.answers, self._entity_id, self._id = [], entity_id, 0
        logger = WebSocketAdapter(logging.getLogger(__name__), {"connid": 1})
        self.connection = ActiveConnection(logger, hass, self._hear, user, None, None)

    def _hear(self, message):
        self.answers.append(
            message if isinstance(message, dict) else json.loads(message)
        )

    def send(self, **fields):
        self._id += 1
        self.connection.async_handle(
            {"id": self._id, "type": "multidrop/joystick", "entity_id": self._entity_id}
            | fields
        )

    async def ask(self, **fields):
        self.send(**fields)
        await until(lambda: len(self.answers) == self._id)
        return self.answers[-1].get("error", {}).get("code")
