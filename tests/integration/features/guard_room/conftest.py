"""A guard room: two lines of domes with like addresses, and a matrix with a node."""

import asyncio
import re

import pytest

from multidrop_tools.simulators import pelco
from multidrop_tools.simulators.pccon import Matrix
from tests.integration.features.matrix.conftest import SMALL


class Room:
    def __init__(self, hass, submit, upload, client):
        self.hass, self.submit, self.upload, self.client = hass, submit, upload, client

    async def open(self, *steps):
        shown = await self.hass.config_entries.options.async_init(
            self.north.entry.entry_id
        )
        for step in steps:
            shown = await self.press(shown, step)
        return shown

    def press(self, menu, step):
        return self.submit(menu, {"next_step_id": step})

    def _file_form(self, table):
        first = ["alarm_table"] if table == "alarm_table" else []
        return self.open(*first, f"{table}_file")

    async def offer(self, table, data):
        data = data.encode() if isinstance(data, str) else data
        form = await self._file_form(table)
        return await self.submit(form, {"file": self.upload(data)})

    async def bring(self, table, data):
        check = await self.offer(table, data)
        assert check["step_id"] == f"{table}_check", check["description_placeholders"]
        done = await self.submit(check)
        assert not done.get("errors"), done
        return done

    async def export(self, table, extension="csv"):
        link = (await self._file_form(table))["description_placeholders"][extension]
        path = re.search(r'href="(.*)\?authSig=', link)[1]
        return await (await self.client.get(path)).read()

    def camera(self, line, address=1):
        return line.get(address, "camera").attributes


def said(step, name):
    """Return a placeholder as it is shown, without its escapes."""
    return step["description_placeholders"][name].replace("\\", "")


@pytest.fixture
async def room(hass, plug, add_bus, submit, upload, hass_client):
    room = Room(hass, submit, upload, None)
    room.domes, room.rack = pelco.PelcoD([1, 2]), (matrix := Matrix([5])).rack
    room.port = await plug(room.domes)
    room.north = await add_bus(room.port, "pelco_d", [1, 2])
    room.south = await add_bus(await plug(pelco.PelcoD([1])), "pelco_d", [1])
    (port := await plug(matrix)).line.faults.piece = 256
    room.matrix = await add_bus(port, "pccon", dict.fromkeys((0, 5), SMALL))
    for name in ("north", "south", "matrix"):
        entry = getattr(room, name).entry
        hass.config_entries.async_update_entry(entry, title=name.title())
    room.client = await hass_client()
    await asyncio.sleep(1)
    return room
