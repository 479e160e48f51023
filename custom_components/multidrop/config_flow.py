"""The three flows, each with the steps that the features add to it."""

from collections.abc import Iterable
from typing import cast, override

from homeassistant.config_entries import ConfigEntry, ConfigSubentryFlow, OptionsFlow
from homeassistant.core import callback

from .const import DOMAIN, SUBENTRY_DEVICE
from .features import FEATURES
from .flows.device import DeviceFlow
from .flows.options import BusOptionsFlow
from .flows.setup import SetupFlow


def _with_steps[F](flow: type[F], steps: Iterable[type[F] | None]) -> type[F]:
    return cast(type[F], type(flow.__name__, (*filter(None, steps), flow), {}))


_SetupFlow = _with_steps(SetupFlow, (f.setup_steps for f in FEATURES))
_OptionsFlow = _with_steps(BusOptionsFlow, (f.bus_steps for f in FEATURES))
_DeviceFlow = _with_steps(DeviceFlow, (f.device_steps for f in FEATURES))


class MultidropConfigFlow(_SetupFlow, SetupFlow, domain=DOMAIN):  # type: ignore[misc,valid-type]
    """Sets up a bus."""

    VERSION = 1
    MINOR_VERSION = 1

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> OptionsFlow:
        return _OptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return {SUBENTRY_DEVICE: _DeviceFlow}
