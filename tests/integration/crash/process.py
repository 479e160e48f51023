"""A Home Assistant to kill: ``process.py FOLDER``, with orders as lines of JSON.

The first line is the buses. Each further line is an action.
"""

import asyncio
import json
import sys

# Imported first, or the test plugin's own custom_components would hide ours.
from custom_components.multidrop.core.store import writer

# isort: split
from homeassistant import loader
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_test_home_assistant,
)

from custom_components.multidrop.core.model.device import DeviceConfig
from custom_components.multidrop.runtime.subentries import subentry_data


async def next_line():
    return json.loads(await asyncio.to_thread(sys.stdin.readline))


def done():
    sys.stdout.write("done\n")
    sys.stdout.flush()


async def call(hass, action, unique_id, data):
    entries = er.async_get(hass).entities.values()
    entity_id = next(e.entity_id for e in entries if e.unique_id == unique_id)
    await hass.services.async_call(
        *action.split("."), {"entity_id": entity_id, **data}, blocking=True
    )


async def main():
    # Only what was waited for may reach the disk, however slow this machine is.
    writer.SAVE_DELAY = 3600
    async with async_test_home_assistant(config_dir=sys.argv[1]) as hass:
        del hass.data[loader.DATA_CUSTOM_COMPONENTS]
        hass.config.components.add("usb")
        entries = []
        for protocol, port in await next_line():
            entry = MockConfigEntry(
                domain="multidrop",
                entry_id=protocol,
                data={"device": port, "protocol": protocol},
                options={"timeout": 1000},
                subentries_data=[subentry_data(DeviceConfig(address="1", name="One"))],
            )
            entry.add_to_hass(hass)
            assert await hass.config_entries.async_setup(protocol)
            entries.append(entry)
        for entry in entries:
            await entry.runtime_data.master.bus.wait_ready()
        while True:
            done()
            await call(hass, *await next_line())


if __name__ == "__main__":
    asyncio.run(main())
