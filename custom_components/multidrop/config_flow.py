"""The three flows, each with the steps that the features add to it."""

from typing import override

from homeassistant.config_entries import ConfigEntry, ConfigSubentryFlow, OptionsFlow
from homeassistant.core import callback

from .const import DOMAIN, SUBENTRY_DEVICE
from .features.cameras.custom_items import CustomItemSteps
from .features.cameras.picture.steps import PictureSteps
from .features.cameras.steps import SteeringSteps
from .features.firing_range.steps import RangeSteps
from .features.matrix.steps import AlarmTableSteps
from .features.onvif.steps import OnvifSteps
from .features.points.lists.steps import BusListSteps, DeviceListSteps
from .features.points.roles.steps import RoleSteps
from .flows.guided_search.steps import GuidedSearchDeviceSteps, GuidedSearchSetupSteps
from .flows.listening import ListenDeviceSteps, ListenSetupSteps
from .flows.reconfigure import ReconfigureSteps
from .flows.second_try import SecondTrySteps
from .flows.takeover import TakeoverSteps


class MultidropOptionsFlow(BusListSteps, TakeoverSteps, RangeSteps):
    """Changes a bus. The menu offers the steps of the last class first."""


class MultidropDeviceFlow(
    OnvifSteps,
    SteeringSteps,
    RoleSteps,
    DeviceListSteps,
    PictureSteps,
    AlarmTableSteps,
    CustomItemSteps,
    ListenDeviceSteps,
    GuidedSearchDeviceSteps,
):
    """Adds or changes a device. The menu offers the steps of the last class first."""


class MultidropConfigFlow(
    ReconfigureSteps,
    SecondTrySteps,
    ListenSetupSteps,
    GuidedSearchSetupSteps,
    domain=DOMAIN,
):
    """Sets up a bus."""

    VERSION = 1
    MINOR_VERSION = 1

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
