"""The demo's buses, as an installer would have left them."""

from multidrop_tools.demo.configuration import StoredBus, StoredDevice, row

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
                    row(f"{kind}_{number}", name)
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
