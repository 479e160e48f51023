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
KEYBOARD = StoredBus(
    entry_id="keyboard",
    title="Guards' keyboard",
    protocol="pelco_keyboard",
    baudrate=2400,
    devices=(),
)
KEYBOARD_NUMBERS = {"Gate": 5, "Fence": 6, "Mast": 7, "Roof": 8}
"""The matrix's cameras keep their own, 1 to 4."""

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

_LABELS = ("50L", "50R", "100", "150", "200", "250", "300")
"""Those that the ready rifle courses need."""
_ONCE = {"pause": 2, "count_once": True}
_DRILLS = [
    {
        "name": "Qualification",
        "steps": [
            {"targets": "50R", "up_for": 3, "instruction": "Prone", **_ONCE},
            {"targets": "100, 200", "up_for": 5, **_ONCE},
            {"targets": "50L, 150", "up_for": 4, "instruction": "Kneeling", **_ONCE},
            {"targets": "250, 300", "up_for": 4, "rounds": 2, "points": 2, **_ONCE},
        ],
        "pass_mark": 5,
        "ratings": {"Expert": 9, "Sharpshooter": 7, "Marksman": 5},
        "target_settings": {"mode": "stay_down", "hits_to_kill": 1},
        "go_on": True,
    },
    {
        "name": "Snap shooting",
        "steps": [{"targets": place, "up_for": 2, "pause": 2} for place in "1212"],
        "random_order": True,
    },
]
_ROSTER = [
    {
        str(lane): {
            "name": f"Shooter {letter}",
            "details": {"rank": "SPC", "id": str(ord(letter)), "weapon": "M4"},
        }
        for lane, letter in enumerate(relay, 1)
    }
    for relay in ("AB", "CD")
]
RANGE = StoredBus(
    entry_id="range",
    title="Range",
    protocol="pits",
    devices=tuple(
        StoredDevice(address=n, name=f"Target {n}", memory={"lane": (n + 6) // 7})
        for n in range(1, 15)
    ),
    memory={"drills": _DRILLS, "roster": _ROSTER, "target_labels": _LABELS},
)
