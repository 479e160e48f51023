"""What a user may choose for an N2 trunk and its devices."""

from ...core import LISTEN_ONLY, Setting

ENABLE_COS = Setting(key="enable_cos", default=False, at_setup=True)
LONGEST_SILENCE = Setting(
    key="longest_silence", default=10, minimum=1, maximum=600, unit="s", at_setup=True
)
READ_INTERVAL = Setting(
    key="read_interval", default=5.0, minimum=0.1, maximum=3600, unit="s"
)
DEADBAND = Setting(key="input_deadband", default=0.0, maximum=1000)
WRITES_PER_HOUR = Setting(key="writes_per_hour", default=20, minimum=1, maximum=100_000)
RESTORE_OVERRIDES = Setting(key="restore_overrides", default=False)

DEVICE_SETTINGS = (
    ENABLE_COS,
    LONGEST_SILENCE,
    READ_INTERVAL,
    DEADBAND,
    WRITES_PER_HOUR,
    RESTORE_OVERRIDES,
)
BUS_SETTINGS = (Setting(key=LISTEN_ONLY, default=False),)
