"""Fixtures for tests that go from Home Assistant to the bytes on a port."""

import asyncio
from uuid import uuid4

from homeassistant.components import file_upload
from homeassistant.config_entries import ConfigEntryState
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.helpers import entity_registry as er
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.multidrop.const import DOMAIN
from custom_components.multidrop.core.bus.bus import BusState
from custom_components.multidrop.core.model.device import DeviceConfig
from custom_components.multidrop.runtime.plugins import async_get_registry
from custom_components.multidrop.runtime.subentries import subentry_data
from tests.clock import until
from tests.integration.untranslated import every_dialog_has_its_words  # noqa: F401
from tests.toy import TOY


@pytest.fixture(autouse=True)
async def multidrop(fake_clock, plug, hass, enable_custom_integrations):
    """Let Home Assistant load the integration, and unload it while the ports exist."""
    # The real one scans this machine's adapters.
    hass.config.components.add("usb")
    yield
    for flows in (hass.config_entries.flow, hass.config_entries.subentries):
        for flow in flows.async_progress():
            flows.async_abort(flow["flow_id"])
    await hass.async_block_till_done()
    for entry in hass.config_entries.async_entries(DOMAIN):
        if entry.state is ConfigEntryState.LOADED:
            await hass.config_entries.async_unload(entry.entry_id)


@pytest.fixture
def hass_config_dir(tmp_path_factory):
    """What is stored is in real files, which must not outlive their test."""
    return str(tmp_path_factory.mktemp("config"))


@pytest.fixture
async def toy_protocol(hass):
    (await async_get_registry(hass)).add(TOY)


class Bus:
    """A bus that is set up, with ways to reach its entities by address and key."""

    def __init__(self, hass, entry):
        self.hass, self.entry = hass, entry

    @property
    def master(self):
        return self.entry.runtime_data.master

    def entity_id(self, address, key):
        unique_id = f"{self.entry.entry_id}-{address}-{key}"
        entries = er.async_entries_for_config_entry(
            er.async_get(self.hass), self.entry.entry_id
        )
        return next((e.entity_id for e in entries if e.unique_id == unique_id), None)

    def get(self, address, key):
        entity_id = self.entity_id(address, key)
        return entity_id and self.hass.states.get(entity_id)

    def state(self, address, key):
        state = self.get(address, key)
        return state and state.state

    def subentry_id(self, address):
        return self.entry.runtime_data.subentry(str(address)).subentry_id

    async def becomes(self, address, key, state, within=10):
        await until(lambda: self.state(address, key) == state, within)

    async def call(self, action, address, key, **data):
        """Call ``domain.action`` on an entity, and return its response if it has one."""
        domain, name = action.split(".")
        return await self.hass.services.async_call(
            domain,
            name,
            {"entity_id": self.entity_id(address, key), **data},
            blocking=True,
            return_response=self.hass.services.supports_response(domain, name)
            != "none",
        )

    async def ready(self):
        await self.hass.async_block_till_done()
        await until(lambda: self.master.bus.state is not BusState.STARTING)

    async def reload(self):
        assert await self.hass.config_entries.async_reload(self.entry.entry_id)
        await self.ready()

    async def enable(self, address, *keys):
        for key in keys:
            er.async_get(self.hass).async_update_entity(
                self.entity_id(address, key), disabled_by=None
            )
        await self.reload()

    async def add_device(self):
        """Begin the flow that adds a device."""
        return await self.hass.config_entries.subentries.async_init(
            (self.entry.entry_id, "device"), context={"source": "user"}
        )

    async def change_device(self, address):
        """Begin the flow that changes a device."""
        return await self.hass.config_entries.subentries.async_init(
            (self.entry.entry_id, "device"),
            context={"source": "reconfigure", "subentry_id": self.subentry_id(address)},
        )


@pytest.fixture
def add_bus(hass):
    """Set up a stored bus: ``bus = await add_bus(port, "n2", [1, 2])``.

    ``devices`` is addresses, or a mapping of them to settings.
    """

    async def add_bus(port, protocol, devices, *, options=None, entry_id=None, **line):
        configs = [
            DeviceConfig(
                address=str(address),
                name=f"Device {address}",
                settings=devices[address] if isinstance(devices, dict) else {},
            )
            for address in devices
        ]
        entry = MockConfigEntry(
            domain=DOMAIN,
            entry_id=entry_id,
            title="Test bus",
            data={"device": port.url, "protocol": protocol, **line},
            options=options or {},
            subentries_data=[subentry_data(config) for config in configs],
        )
        entry.add_to_hass(hass)
        assert await hass.config_entries.async_setup(entry.entry_id)
        bus = Bus(hass, entry)
        await bus.ready()
        return bus

    return add_bus


@pytest.fixture
def submit(hass):
    """Submit a form of any flow, and wait out the progress step that may follow."""

    async def submit(result, user_input=None):
        entries = hass.config_entries
        flows = next(
            flows
            for flows in (entries.flow, entries.options, entries.subentries)
            if any(f["flow_id"] == result["flow_id"] for f in flows.async_progress())
        )
        result = await flows.async_configure(result["flow_id"], user_input or {})
        while result["type"] is FlowResultType.SHOW_PROGRESS:
            await hass.async_block_till_done()
            await asyncio.sleep(0.01)
            result = await flows.async_configure(result["flow_id"])
            # A slow browser fetches once more, and must still find the flow.
            if result.get("reason") not in ("not_loaded", "device_gone"):
                result = await flows.async_configure(result["flow_id"])
        await hass.async_block_till_done()
        return result

    return submit


@pytest.fixture
def start_flow(hass):
    """Open the dialog that adds a bus."""
    return lambda: hass.config_entries.flow.async_init(
        DOMAIN, context={"source": "user"}
    )


@pytest.fixture
def upload(hass, tmp_path):
    """Put bytes where the frontend's upload would: ``{"file": upload(data)}``."""

    def upload(data):
        uploads = hass.data.setdefault(
            file_upload.DOMAIN, file_upload.FileUploadData(tmp_path, {})
        )
        file_id = uuid4().hex
        uploads.files[file_id] = "upload"
        uploads.file_dir(file_id).mkdir()
        uploads.file_path(file_id).write_bytes(data)
        return file_id

    return upload
