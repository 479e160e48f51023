"""The three dialogs, and the forms that they are made of."""

from typing import override

from homeassistant.config_entries import ConfigEntry, ConfigSubentryFlow, OptionsFlow
from homeassistant.core import callback

from .const import DOMAIN, SUBENTRY_DEVICE
from .features.audit.lists import PeopleForm, PeopleSetupForm
from .features.bacnet.steps import BacnetForm
from .features.cameras.camera_choice import WhichCameraForm
from .features.cameras.custom_items import CustomItemForm
from .features.cameras.picture.steps import PictureForm
from .features.cameras.steps import HeadSettingsForm, PatrolForm, PresetForm
from .features.firing_range.steps import LaneForm, WiringForm
from .features.guard_room.steps import AlarmTableForm, SheetForm
from .features.onvif.steps import FrigateForm, OnvifForm
from .features.points.lists.export_steps import ExportForm
from .features.points.lists.file_steps import ImportForm
from .features.points.lists.limit_steps import LimitForm
from .features.points.lists.steps import ApplyForm, ClearForm, ProfileForm
from .features.points.roles.steps import RoleForm
from .flows.adding import ByAddressForm, PickForm, RescanForm
from .flows.bus_settings import BusSettingsForm
from .flows.device import DeviceFlow
from .flows.device_settings import DeviceSettingsForm
from .flows.guided_search.steps import GuidedSearchAddForm, GuidedSearchSetupForm
from .flows.listening import ListenAddForm, ListenSetupForm
from .flows.options import BusOptionsFlow
from .flows.reconfigure import ReconfigureForm
from .flows.scan import ScanForm
from .flows.second_try import SecondTryForm
from .flows.setup import SetupFlow
from .flows.takeover import TakeoverForm

FORMS = (
    ScanForm,
    # Setting up a bus
    SecondTryForm,
    ListenSetupForm,
    GuidedSearchSetupForm,
    ReconfigureForm,
    PeopleSetupForm,
    # Adding a device
    RescanForm,
    ListenAddForm,
    ByAddressForm,
    GuidedSearchAddForm,
    PickForm,
    # Changing a device or a bus
    DeviceSettingsForm,
    CustomItemForm,
    WhichCameraForm,
    PictureForm,
    LaneForm,
    WiringForm,
    TakeoverForm,
    ImportForm,
    ProfileForm,
    ApplyForm,
    LimitForm,
    ExportForm,
    ClearForm,
    RoleForm,
    PresetForm,
    PatrolForm,
    HeadSettingsForm,
    OnvifForm,
    SheetForm,
    AlarmTableForm,
    FrigateForm,
    BacnetForm,
    PeopleForm,
    BusSettingsForm,
)
"""Each dialog takes those that are meant for it. Menus and the set-up keep this order."""


class MultidropOptionsFlow(BusOptionsFlow, forms=FORMS):
    """Changes a bus."""


class MultidropDeviceFlow(DeviceFlow, forms=FORMS):
    """Adds or changes a device."""


class MultidropConfigFlow(SetupFlow, forms=FORMS, domain=DOMAIN):
    """Sets up a bus."""

    VERSION = 1
    MINOR_VERSION = 2

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> OptionsFlow:
        return MultidropOptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return {SUBENTRY_DEVICE: MultidropDeviceFlow}
