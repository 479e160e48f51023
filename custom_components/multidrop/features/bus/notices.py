"""Repair notices, for what only the installer can mend."""

from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir

from ...const import DOMAIN, MAX_ENTITIES
from ...coordinator import BusCoordinator
from ...core import Device
from ...core.bus.bus import BusState
from ...runtime.markdown import plain
from .meter import Meter
from .state import all_silent

PERIODS_TO_PERSIST = 2
"""A serial server that restarts, or one burst of noise, is not worth a notice."""
NOISY_SHARE = 0.05
NOISY_FRAMES = 3


class Notices:
    """Raises each notice while its cause lasts."""

    def __init__(self, coordinator: BusCoordinator, meter: Meter) -> None:
        """Watch a bus."""
        self._coordinator = coordinator
        self._bus = coordinator.master.bus
        self._meter = meter
        self._periods_down = self._periods_noisy = self._periods_silent = 0
        self._shown: set[str] = set()
        self._undo = (
            meter.on_period.add(self._period_ended),
            self._bus.on_state.add(self._state_changed),
            coordinator.master.on_availability.add(self._availability_changed),
            coordinator.master.on_notice.add(self.show_device),
        )

    def close(self) -> None:
        """Withdraw all notices, since nobody will watch their causes."""
        for undo in self._undo:
            undo()
        for issue_id in self._shown:
            ir.async_delete_issue(self._coordinator.hass, DOMAIN, issue_id)

    @callback
    def _availability_changed(self, device: Device) -> None:
        if self._periods_silent and not all_silent(device.master):
            self._periods_silent = 0
            self._show("all_silent", False)

    @callback
    def _state_changed(self, state: BusState) -> None:
        self._show("other_master", state is BusState.OTHER_MASTER)
        if state is not BusState.DOWN:
            self._periods_down = 0
            self._show("port_gone", False)

    @callback
    def _period_ended(self) -> None:
        meter = self._meter
        # Shown again, these follow a new name.
        self._show("other_master", self._bus.state is BusState.OTHER_MASTER)
        for device in meter.master.devices.values():
            if device.notices:
                self.show_device(device)
        if self._bus.state is BusState.DOWN:
            self._periods_down += 1
            self._show("port_gone", self._periods_down >= PERIODS_TO_PERSIST)
        silent = all_silent(meter.master)
        self._periods_silent = self._periods_silent + 1 if silent else 0
        self._show("all_silent", self._periods_silent >= PERIODS_TO_PERSIST)
        noisy = meter.damaged >= max(NOISY_FRAMES, NOISY_SHARE * meter.frames)
        self._periods_noisy = self._periods_noisy + 1 if noisy else 0
        self._show("noisy_line", self._periods_noisy >= PERIODS_TO_PERSIST)
        # Home Assistant leaves out the rest, and its log asks for a bug report.
        entities = er.async_get(self._coordinator.hass).entities
        entry_id = self._coordinator.config_entry.entry_id
        enabled = entities.get_enabled_count_for_config_entry_id(entry_id)
        self._show("entity_limit", enabled >= MAX_ENTITIES)

    def show_device(self, device: Device, *, gone: bool = False) -> None:
        """Show what a driver has noticed about its device, if anything."""
        faults = () if gone else device.notices.values()
        text = " ".join(str(e.about(device.name, even_if_named=True)) for e in faults)
        subject = f"_{device.address}"
        self._show(
            "device_fault", bool(text), subject, device=device.name, fault=plain(text)
        )

    def _show(self, key: str, present: bool, subject: str = "", **details: str) -> None:
        hass, entry = self._coordinator.hass, self._coordinator.config_entry
        issue_id = f"{key}_{entry.entry_id}{subject}"
        if not present:
            self._shown.discard(issue_id)
            ir.async_delete_issue(hass, DOMAIN, issue_id)
            return
        self._shown.add(issue_id)
        bus = self._coordinator.master.bus_device.name
        details |= {"bus": bus, "port": plain(self._bus.name)}
        if self._bus.problem:
            details["problem"] = plain(str(self._bus.problem))
        minor = key in ("noisy_line", "device_fault")
        ir.async_create_issue(
            hass,
            DOMAIN,
            issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.WARNING if minor else ir.IssueSeverity.ERROR,
            translation_key=key,
            translation_placeholders=details,
        )
