"""A repair for a device that has lost what was written to it, as a new one has."""

from functools import partial
from typing import Any, override

from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.core import Event, callback
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir

from ...capabilities import WrittenValues
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Device, MultidropError
from ...runtime.feature import Feature
from ...runtime.markdown import plain
from .point_ref import PointRef

ISSUE = "settings_differ"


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
        ir.async_delete_issue(self.hass, DOMAIN, self._issue_id(device))

    def _issue_id(self, device: Device) -> str:
        return self.coordinator.entity_sync.unique_id(device, ISSUE)

    def _show(self, written: WrittenValues) -> None:
        device = written.device
        if not written.differences():
            self.device_removed(device)
            return
        ir.async_create_issue(
            self.hass,
            DOMAIN,
            self._issue_id(device),
            is_fixable=True,
            severity=ir.IssueSeverity.WARNING,
            translation_key=ISSUE,
            translation_placeholders={"device": device.name},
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
            description_placeholders={
                "device": plain(ref.device.name),
                "table": self._shown,
            },
        )

    async def async_step_restore(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Write the values again, unless they are no longer those that were shown."""
        ref, written = self._written()
        if _table(written) != self._shown:
            return await self.async_step_init()
        try:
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
        ref = PointRef.find(self.hass, self.issue_id)
        written = ref.device.capability(WrittenValues) if ref else None
        if not (ref and written and written.differences()):
            raise AbortFlow("nothing_to_restore")
        return ref, written


def _table(written: WrittenValues) -> str:
    return "\n".join(f"| {' | '.join(map(plain, d))} |" for d in written.differences())
