"""What a user may choose for an N2 trunk and its devices."""

from ...core import LISTEN_ONLY, MESSAGES_PER_MINUTE, Setting, check_range

ENABLE_COS = Setting(key="enable_cos", default=False, at_setup=True)
LONGEST_SILENCE = Setting(
    key="longest_silence", default=10, minimum=1, maximum=600, unit="s", at_setup=True
)
READ_INTERVAL = Setting(
    key="read_interval", default=5.0, minimum=0.1, maximum=3600, unit="s"
)
DEADBAND = Setting(key="input_deadband", default=0.0, maximum=1000)
WRITES_PER_HOUR = Setting(key="writes_per_hour", default=20, minimum=1, maximum=100_000)

DEVICE_SETTINGS = (
    ENABLE_COS,
    LONGEST_SILENCE,
    READ_INTERVAL,
    DEADBAND,
    WRITES_PER_HOUR,
)
FEWEST_MESSAGES, MOST_MESSAGES = 100, 4000


def _check_limit(messages: int) -> None:
    if messages:
        check_range("Messages a minute", messages, FEWEST_MESSAGES, MOST_MESSAGES)


# From Johnson Controls' N2 Communications Bus bulletin, page 14.
LIMIT = Setting(
    key=MESSAGES_PER_MINUTE, default=1100, maximum=MOST_MESSAGES, validate=_check_limit
)
OLD_FIRMWARE_LIMIT = 900
NEW_FIRMWARE = Setting(key="new_firmware", default=False)
"""No command reads the firmware of Johnson's controllers, so the user must say."""
UNIT_DEADBANDS = Setting(key="unit_deadbands", default=True)
BUS_SETTINGS = (
    Setting(key=LISTEN_ONLY, default=False),
    LIMIT,
    NEW_FIRMWARE,
    UNIT_DEADBANDS,
)
