"""Names that are stored or that users type, and a limit of Home Assistant's."""

from typing import Final

DOMAIN: Final = "multidrop"

SUBENTRY_DEVICE: Final = "device"

CONF_ADDRESSES: Final = "addresses"
CONF_BAUDRATE: Final = "baudrate"
CONF_IDENTITY: Final = "identity"
CONF_SETTINGS: Final = "settings"

OPERATORS: Final = "operators"
SUPERVISORS: Final = "supervisors"
USER_LISTS: Final = (OPERATORS, SUPERVISORS)
"""The options of a bus that hold the ids of users."""

MAX_ENTITIES: Final = 10_000
"""Home Assistant enables no more for one config entry."""
