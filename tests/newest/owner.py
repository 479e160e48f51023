"""The owner's connection to Home Assistant's API."""

from itertools import count
import json
import time

import aiohttp

from multidrop_tools.demo.showcase import USER
from tests.browser.demo import PASSWORD, PATIENCE


class RefusedError(Exception):
    """Home Assistant answered with an error."""


class Owner:
    """Runs its requests in the demo's loop."""

    def __init__(self, demo):
        self._do, self._server, self._ids = demo.do, demo.server, count(1)

    async def log_in(self):
        self._session = aiohttp.ClientSession()
        token = await self._server.log_in(self._session, USER, PASSWORD)
        self._socket = await self._session.ws_connect(
            f"{self._server.url}/api/websocket"
        )
        await self._socket.receive_json()
        await self._socket.send_json({"type": "auth", "access_token": token})
        assert (await self._socket.receive_json())["type"] == "auth_ok"

    async def log_out(self):
        await self._session.close()

    def http(self, method, path, body=None):
        return self._do(lambda: self._http(method, path, json=body))

    def ask(self, command, **fields):
        return self._do(self._ask, {"id": next(self._ids), "type": command, **fields})

    def call(self, action, **data):
        domain, service = action.split(".")
        self.ask("call_service", domain=domain, service=service, service_data=data)

    def state(self, entity_id):
        states = {s["entity_id"]: s["state"] for s in self.ask("get_states")}
        return states.get(entity_id)

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            assert time.monotonic() < deadline, f"Not so within {PATIENCE} s"
            time.sleep(0.2)
        return result

    def wait_for(self, entity_id, state):
        self.until(lambda: self.state(entity_id) == state)

    async def _http(self, method, path, **body):
        async with self._session.request(
            method, self._server.url + path, **body
        ) as response:
            text = await response.text()
            assert response.ok, text
            return json.loads(text)

    async def _ask(self, message):
        await self._socket.send_json(message)
        reply = await self._socket.receive_json()
        if not reply["success"]:
            raise RefusedError(reply["error"]["message"])
        return reply["result"]
