"""How a device is stored: one config subentry each."""

from types import MappingProxyType

from homeassistant.config_entries import ConfigEntry, ConfigSubentry, ConfigSubentryData
from homeassistant.const import CONF_ADDRESS

from ..const import CONF_IDENTITY, CONF_SETTINGS, SUBENTRY_DEVICE
from ..core import Identity
from ..core.model.device import DeviceConfig

CONF_VERSION = "version"
VERSION = 1
"""Keys that a release does not know are kept, so adding one needs no new version."""


def is_readable(subentry: ConfigSubentry) -> bool:
    """Return whether this release understands a subentry."""
    version: int = subentry.data.get(CONF_VERSION, 1)
    return subentry.subentry_type == SUBENTRY_DEVICE and version <= VERSION


def ids_of(entry: ConfigEntry) -> dict[str, str]:
    """Return the id of the device at each address of a bus."""
    return {s.data[CONF_ADDRESS]: s.subentry_id for s in entry.subentries.values()}


def config_of(subentry: ConfigSubentry) -> DeviceConfig:
    """Read a stored device."""
    return DeviceConfig(
        address=subentry.data[CONF_ADDRESS],
        name=subentry.title,
        settings=subentry.data.get(CONF_SETTINGS, {}),
        identity=Identity.from_dict(subentry.data.get(CONF_IDENTITY, {})),
    )


def subentry_data(config: DeviceConfig) -> ConfigSubentryData:
    """Return a device as a flow stores it."""
    return ConfigSubentryData(
        subentry_type=SUBENTRY_DEVICE,
        unique_id=config.address,
        title=config.name,
        data={
            CONF_VERSION: VERSION,
            CONF_ADDRESS: config.address,
            CONF_SETTINGS: dict(config.settings),
            CONF_IDENTITY: config.identity.as_dict(),
        },
    )


def new_subentry(config: DeviceConfig) -> ConfigSubentry:
    """Return a device as it is added to a bus that exists."""
    return ConfigSubentry(
        subentry_type=SUBENTRY_DEVICE,
        unique_id=config.address,
        title=config.name,
        data=MappingProxyType(dict(subentry_data(config)["data"])),
    )
