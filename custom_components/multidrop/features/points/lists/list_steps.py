"""What the forms about point lists have in common."""

from homeassistant.data_entry_flow import AbortFlow

from ....capabilities import PointList
from ....coordinator import BusCoordinator
from ....flows.device import DeviceFlow
from ....flows.running import RunningDialog, RunningForm
from ....lists.points.vocabulary import Vocabulary
from .download import ALL
from .plan import lists_of, vocabulary_of


class ListForm(RunningForm[RunningDialog]):
    """It is about all devices in the options of a bus, and else about one."""

    @property
    def address(self) -> str:
        """The address of the dialog's device, or `ALL`."""
        return self.flow.device.address if isinstance(self.flow, DeviceFlow) else ALL

    @property
    def sample(self) -> PointList | None:
        """The list of that device, or of any, which tells what the menu can offer."""
        if isinstance(self.flow, DeviceFlow):
            return self.flow.device.capability(PointList)
        return next(iter(lists_of(self.coordinator).values()), None)

    @property
    def bus(self) -> BusCoordinator:
        """The bus, which may have lost its last device while a form was open."""
        if not lists_of(self.coordinator):
            raise AbortFlow("device_gone")
        return self.coordinator

    @property
    def vocabulary(self) -> Vocabulary:
        """The words of the bus's lists."""
        return vocabulary_of(self.bus)
