"""Fixtures for set-up as an installer meets it."""

import pytest

from multidrop_tools.simulators.line import Line
from tests.files import WORDS
from tests.integration.conftest import Bus
from tests.servers import Server


@pytest.fixture
async def serve(hass, socket_enabled):
    """Put a simulator behind a server with habits: ``await serve(trunk, greeting=b"")``."""
    servers = []

    async def serve(simulator, *, baudrate=9600, **habits):
        servers.append(server := Server(Line(simulator, baudrate=baudrate), **habits))
        await server.open()
        return server

    yield serve
    for entry in hass.config_entries.async_loaded_entries("multidrop"):
        await hass.config_entries.async_unload(entry.entry_id)
    for server in servers:
        await server.close()
        server.line.simulator.switch_off()


@pytest.fixture
def first_form(start_flow, submit):
    """Submit the first form, and return what follows."""

    async def first_form(device, protocol="auto", **typed):
        typed = {"device": device, "protocol": protocol, **typed}
        return await submit(await start_flow(), typed)

    return first_form


@pytest.fixture
def accept(hass, submit):
    """Submit each further form as it is, and return the bus."""

    async def accept(result):
        while result["type"] == "form":
            assert not result["errors"], result["description_placeholders"]
            result = await submit(result)
        await (bus := Bus(hass, result["result"])).ready()
        return bus

    return accept


@pytest.fixture
def message():
    """Return the error of a form as the user reads it."""
    return lambda form: WORDS["config"]["error"][form["errors"]["base"]].format_map(
        form["description_placeholders"]
    )
