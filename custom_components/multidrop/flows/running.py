"""What the dialogs of a bus that is running have in common."""

from abc import abstractmethod
from typing import ClassVar

from homeassistant.config_entries import ConfigEntryState
from homeassistant.data_entry_flow import AbortFlow

from ..coordinator import BusCoordinator
from .dialog import Dialog, Form, Step


class RunningDialog(Dialog):
    """A dialog can stay open for any time, so it looks its bus up at each use."""

    @property
    @abstractmethod
    def entry_id(self) -> str:
        """The id of the bus's config entry."""

    @abstractmethod
    def done(self) -> Step:
        """End the dialog, and restart nothing."""

    @property
    def coordinator(self) -> BusCoordinator:
        """The bus. If it has gone, the dialog ends."""
        entry = self.hass.config_entries.async_get_entry(self.entry_id)
        if entry is None or entry.state is not ConfigEntryState.LOADED:
            raise AbortFlow("not_loaded")
        coordinator: BusCoordinator = entry.runtime_data
        return coordinator


class RunningForm[D: RunningDialog](Form[D]):
    """A form both in the options of a bus and in the dialog of a device."""

    dialogs: ClassVar[tuple[type[Dialog], ...]] = (RunningDialog,)

    @property
    def coordinator(self) -> BusCoordinator:
        """The bus. If it has gone, the dialog ends."""
        return self.flow.coordinator

    def done(self) -> Step:
        """End the dialog, and restart nothing."""
        return self.flow.done()
