"""The demo's buses, as an installer would have left them."""

from multidrop_tools.demo.configuration import StoredBus, StoredDevice

_FAHRENHEIT = {
    "unit": "°F",
    "device_class": "temperature",
    "state_class": "measurement",
}
_PERCENT = {"unit": "%", "state_class": "measurement"}


def _row(key: str, name: str, **more: object) -> dict[str, object]:
    kind, _, number = key.partition("_")
    return {"type": kind, "number": int(number), "name": name, **more}


AIR_HANDLER = [
    _row("ai_1", "Zone temperature", role="temperature", **_FAHRENHEIT),
    _row("ai_2", "Supply air", **_FAHRENHEIT),
    _row("ai_3", "Humidity", device_class="humidity", **_PERCENT),
    _row("bi_1", "Door", device_class="door"),
    _row("bi_2", "Fan status", device_class="running"),
    _row("bi_3", "Filter", device_class="problem"),
    _row("ao_1", "Fan speed", minimum=0, maximum=100, **_PERCENT),
    _row("ao_2", "Cooling valve", minimum=0, maximum=100, **_PERCENT),
    _row("bo_1", "Fan run"),
    _row("bo_2", "Lights", writable=True),
    _row(
        "adf_1",
        "Setpoint",
        role="setpoint",
        writable=True,
        minimum=55,
        maximum=85,
        **_FAHRENHEIT,
    ),
    _row(
        "bd_1",
        "Mode",
        role="mode",
        writable=True,
        states=list(enumerate(("Off", "Auto", "Heat", "Cool"))),
    ),
]
PLANT = StoredBus(
    entry_id="plant",
    title="Plant",
    protocol="n2",
    devices=tuple(
        StoredDevice(
            address=address,
            name=name,
            # A simulated controller has no memory to wear out.
            settings={"writes_per_hour": 1000},
            memory={"point_list": AIR_HANDLER},
        )
        for address, name in enumerate(("Warehouse", "Office", "Workshop"), 1)
    ),
)

CAMERAS = StoredBus(
    entry_id="cameras",
    title="Yard cameras",
    protocol="tass",
    devices=(
        StoredDevice(address=1, name="Gate"),
        StoredDevice(address=2, name="Fence"),
    ),
)
MAST = StoredBus(
    entry_id="mast",
    title="Mast line",
    protocol="vt",
    devices=(StoredDevice(address=1, name="Mast"),),
)
ROOF = StoredBus(
    entry_id="roof",
    title="Roof line",
    protocol="pelco_d",
    baudrate=2400,
    devices=(
        StoredDevice(address=1, name="Roof", settings={"pelco_reports_position": True}),
    ),
)
DOCK = StoredBus(
    entry_id="dock",
    title="Dock line",
    protocol="bsc",
    devices=(
        StoredDevice(address=255, name="Dock", settings={"bsc_model": "kp_f500"}),
    ),
)

_MATRIX_NAMES = {
    "camera": ("North", "East", "South", "West"),
    "monitor": ("Spot monitor", "Desk monitor", "Control monitor"),
    "alarm": ("Gate beam", "Tank hatch", "Tower ladder", "Office window"),
    "relay": ("Floodlights", "Siren"),
}
_ALARM_PRESETS = ("Main gate", "Fuel tanks", "Water tower", "Office")
MATRIX = StoredBus(
    entry_id="matrix",
    title="Control room",
    protocol="pccon",
    devices=(
        StoredDevice(
            address=0,
            name="Matrix",
            settings={
                f"{kind}s": f"1-{len(names)}" for kind, names in _MATRIX_NAMES.items()
            },
            memory={
                "point_list": [
                    _row(f"{kind}_{number}", name)
                    for kind, names in _MATRIX_NAMES.items()
                    for number, name in enumerate(names, 1)
                ],
                "alarm_table": [
                    {
                        "alarm": n,
                        "camera": n,
                        "preset": preset,
                        "monitor": 1,
                        "hold": 20,
                    }
                    for n, preset in enumerate(_ALARM_PRESETS, 1)
                ],
            },
        ),
    ),
)

_DRILLS = [
    {
        "name": "Qualification",
        "steps": [
            {"targets": "1", "up_for": 4, "pause": 2},
            {"targets": "2", "up_for": 4, "pause": 2},
            {"targets": "", "up_for": 6, "pause": 0},
        ],
        "pass_mark": 6,
    },
    {
        "name": "Snap shooting",
        "steps": [{"targets": place, "up_for": 2, "pause": 2} for place in "1212"],
        "random_order": True,
    },
]
RANGE = StoredBus(
    entry_id="range",
    title="Range",
    protocol="pits",
    devices=tuple(
        StoredDevice(address=n, name=f"Target {n}", memory={"lane": (n + 1) // 2})
        for n in range(1, 7)
    ),
    memory={"drills": _DRILLS},
)
