"""A Home Assistant to kill: ``process.py FOLDER``, with orders as lines of JSON.

The first line is the buses. Each further line is an action, or a question. With a
second argument, it kills itself at that stage of moving a bus of 0.2 into SQLite.
"""

import asyncio
import json
import os
import signal
import sys

# Imported first, or the test plugin's own custom_components would hide ours.
from custom_components.multidrop.core.store import writer

# isort: split
from homeassistant import loader
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_test_home_assistant,
)

from custom_components.multidrop.core.model.device import DeviceConfig
from custom_components.multidrop.core.store.records_table import Changes
from custom_components.multidrop.runtime.json_file import JsonFile
from custom_components.multidrop.runtime.subentries import subentry_data


async def next_line():
    return json.loads(await asyncio.to_thread(sys.stdin.readline))


def answer(value):
    sys.stdout.write(json.dumps(value) + "\n")
    sys.stdout.flush()


async def call(hass, action, unique_id=None, data=None):
    if action == "repairs":
        return sorted(i.translation_key for i in ir.async_get(hass).issues.values())
    entries = er.async_get(hass).entities.values()
    entity_id = next(e.entity_id for e in entries if e.unique_id == unique_id)
    if action == "state":
        return hass.states.get(entity_id).state
    try:
        await hass.services.async_call(
            *action.split("."), {"entity_id": entity_id, **(data or {})}, blocking=True
        )
    except HomeAssistantError as error:
        return error.translation_key
    return "done"


def die_after(owner, name):
    method = getattr(owner, name)

    def fatal(*args):
        method(*args)  # A coroutine does not begin.
        os.kill(os.getpid(), signal.SIGKILL)

    setattr(owner, name, fatal)


STAGES = {"writing": (Changes, "write"), "committed": (JsonFile, "async_mark")}


async def main():
    # Only what was waited for may reach the disk, however slow this machine is.
    writer.SAVE_DELAY = 3600
    for stage in sys.argv[2:]:
        die_after(*STAGES[stage])
    async with async_test_home_assistant(config_dir=sys.argv[1]) as hass:
        del hass.data[loader.DATA_CUSTOM_COMPONENTS]
        hass.config.components.add("usb")
        entries, one = [], subentry_data(DeviceConfig(address="1", name="One"))
        for protocol, port in await next_line():
            entry = MockConfigEntry(
                domain="multidrop",
                entry_id=protocol,
                data={"device": port, "protocol": protocol},
                options={"timeout": 1000},
                subentries_data=[one | {"subentry_id": f"{protocol}-one"}],
            )
            entry.add_to_hass(hass)
            assert await hass.config_entries.async_setup(protocol)
            entries.append(entry)
        for entry in entries:
            await entry.runtime_data.master.bus.wait_ready()
        answer("done")
        while True:
            answer(await call(hass, *await next_line()))


if __name__ == "__main__":
    asyncio.run(main())
