"""Repair notices, for what only the installer can mend."""

from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er

from ...const import MAX_ENTITIES
from ...coordinator import BusCoordinator
from ...core import Device
from ...core.bus.bus import BusState
from ...core.health import all_silent
from ...runtime.repairs import Repair
from .meter import Meter

PERIODS_TO_PERSIST = 2
"""A serial server that restarts, or one burst of noise, is not worth a notice."""
NOISY_SHARE = 0.05
NOISY_FRAMES = 3

_REPAIRS = (
    ALL_SILENT := Repair("all_silent"),
    OTHER_MASTER := Repair("other_master"),
    PORT_GONE := Repair("port_gone"),
    ENTITY_LIMIT := Repair("entity_limit"),
    NOISY_LINE := Repair("noisy_line", minor=True),
    DEVICE_FAULT := Repair("device_fault", minor=True),
)


class Notices:
    """Raises each notice while its cause lasts."""

    def __init__(self, coordinator: BusCoordinator, meter: Meter) -> None:
        """Watch a bus."""
        self._coordinator = coordinator
        self._bus = coordinator.master.bus
        self._meter = meter
        self._periods_down = self._periods_noisy = self._periods_silent = 0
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
        for repair in _REPAIRS:
            repair.withdraw_all(self._coordinator.hass, self._coordinator.config_entry)

    @callback
    def _availability_changed(self, device: Device) -> None:
        if self._periods_silent and not all_silent(device.master):
            self._periods_silent = 0
            self._show(ALL_SILENT, False)

    @callback
    def _state_changed(self, state: BusState) -> None:
        self._show(OTHER_MASTER, state is BusState.OTHER_MASTER)
        if state is not BusState.DOWN:
            self._periods_down = 0
            self._show(PORT_GONE, False)

    @callback
    def _period_ended(self) -> None:
        meter = self._meter
        # Shown again, these follow a new name.
        self._show(OTHER_MASTER, self._bus.state is BusState.OTHER_MASTER)
        for device in meter.master.devices.values():
            if device.notices:
                self.show_device(device)
        if self._bus.state is BusState.DOWN:
            self._periods_down += 1
            self._show(PORT_GONE, self._periods_down >= PERIODS_TO_PERSIST)
        silent = all_silent(meter.master)
        self._periods_silent = self._periods_silent + 1 if silent else 0
        self._show(ALL_SILENT, self._periods_silent >= PERIODS_TO_PERSIST)
        noisy = meter.damaged >= max(NOISY_FRAMES, NOISY_SHARE * meter.frames)
        self._periods_noisy = self._periods_noisy + 1 if noisy else 0
        self._show(NOISY_LINE, self._periods_noisy >= PERIODS_TO_PERSIST)
        # Home Assistant leaves out the rest, and its log asks for a bug report.
        registry = er.async_get(self._coordinator.hass)
        entry_id = self._coordinator.config_entry.entry_id
        entries = er.async_entries_for_config_entry(registry, entry_id)
        enabled = sum(not entry.disabled_by for entry in entries)
        self._show(ENTITY_LIMIT, enabled >= MAX_ENTITIES)

    def show_device(self, device: Device, *, gone: bool = False) -> None:
        """Show what a driver has noticed about its device, if anything."""
        faults = () if gone else device.notices.values()
        text = " ".join(str(e.about(device.name, even_if_named=True)) for e in faults)
        self._show(DEVICE_FAULT, text, device.address, device=device.name, fault=text)

    def _show(
        self, repair: Repair, when: object, subject: str = "", **details: str
    ) -> None:
        bus = self._coordinator
        repair.show(
            bus.hass,
            bus.config_entry,
            subject,
            when=when,
            bus=bus.master.bus_device.name,
            port=self._bus.name,
            problem=self._bus.problem,
            **details,
        )
