"""A repair for a device that has lost what was written to it, as a new one has."""

from functools import partial
from typing import Any, override

from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.core import Event, callback
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import device_registry as dr

from ...actions.actors import form_actor
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...capabilities import WrittenValues
from ...coordinator import BusCoordinator
from ...core import Device, MultidropError
from ...runtime.feature import Feature
from ...runtime.loaded import running_buses
from ...runtime.markdown import plain, table
from ...runtime.repairs import Repair

SETTINGS_DIFFER = Repair("settings_differ", minor=True, fixable=True)


class ReplacementFeature(Feature):
    """Shows the repair for as long as a device differs."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        coordinator.config_entry.async_on_unload(
            self.hass.bus.async_listen(dr.EVENT_DEVICE_REGISTRY_UPDATED, self._renamed)
        )

    @callback
    def _renamed(self, event: Event[dr.EventDeviceRegistryUpdatedData]) -> None:
        if event.data["action"] == "update":
            for device in self.coordinator.master.devices.values():
                if written := device.capability(WrittenValues):
                    self._show(written)

    @override
    def device_added(self, device: Device) -> None:
        if written := device.capability(WrittenValues):
            written.on_change.add(partial(self._show, written))
            self._show(written)

    @override
    def device_removed(self, device: Device) -> None:
        entry = self.coordinator.config_entry
        SETTINGS_DIFFER.show(self.hass, entry, device.address, when=False)

    def _show(self, written: WrittenValues) -> None:
        SETTINGS_DIFFER.show(
            self.hass,
            self.coordinator.config_entry,
            written.device.address,
            when=written.differences(),
            device=written.device.name,
        )


class RestoreFlow(RepairsFlow):
    """Lists the differences, and writes the values again or lets them be."""

    def __init__(self) -> None:
        """Start with nothing agreed to."""
        self._shown = ""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Show what differs."""
        ref, written = self._written()
        self._shown = _table(written)
        return self.async_show_menu(
            step_id="init",
            menu_options=["restore", "keep"],
            description_placeholders={"device": ref.device.name, "table": self._shown},
        )

    async def async_step_restore(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Write the values again, unless they are no longer those that were shown."""
        ref, written = self._written()
        if _table(written) != self._shown:
            return await self.async_step_init()
        differences = written.differences()
        old = {each.name: each.found for each in differences}
        new = {each.name: each.written for each in differences}
        try:
            with Deed(form_actor(), ref, "write", old=old, new=new):
                await written.restore()
        except MultidropError as error:
            error.about(ref.device.name, even_if_named=True)
            details = {"reason": plain(str(error)), "table": _table(written)}
            return self.async_abort(
                reason="not_restored", description_placeholders=details
            )
        return self.async_create_entry(data={})

    async def async_step_keep(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Take the device's values as right."""
        written = self._written()[1]
        if _table(written) != self._shown:
            return await self.async_step_init()
        written.forget()
        return self.async_create_entry(data={})

    def _written(self) -> tuple[PointRef, WrittenValues]:
        data = self.data or {}
        for bus in running_buses(self.hass):
            device = bus.master.devices.get(str(data["subject"]))
            if device and bus.config_entry.entry_id == data["entry_id"]:
                written = device.capability(WrittenValues)
                if written and written.differences():
                    return PointRef(bus, device), written
        raise AbortFlow("nothing_to_restore")


def _table(written: WrittenValues) -> str:
    return table(written.differences())
