"""Names that are stored, or that users type."""

from typing import Final

DOMAIN: Final = "multidrop"

SUBENTRY_DEVICE: Final = "device"

CONF_ADDRESSES: Final = "addresses"
CONF_BAUDRATE: Final = "baudrate"
CONF_IDENTITY: Final = "identity"
CONF_SETTINGS: Final = "settings"
