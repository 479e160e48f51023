"""The demo's building: air handlers and VAV boxes, with their point lists."""

from multidrop_tools.demo.configuration import StoredBus, StoredDevice, row
from multidrop_tools.simulators import n2

_FAHRENHEIT = {
    "unit": "°F",
    "device_class": "temperature",
    "state_class": "measurement",
}
_PERCENT = {"unit": "%", "state_class": "measurement"}


AIR_HANDLER = [
    row("ai_1", "Zone temperature", role="temperature", **_FAHRENHEIT),
    row("ai_2", "Supply air", role="supply_temperature", **_FAHRENHEIT),
    row("ai_3", "Humidity", device_class="humidity", **_PERCENT),
    row("bi_1", "Door", device_class="door"),
    row("bi_2", "Fan status", role="run_status", device_class="running"),
    row("bi_3", "Filter", device_class="problem"),
    row("ao_1", "Fan speed", minimum=0, maximum=100, **_PERCENT),
    row("ao_2", "Cooling valve", minimum=0, maximum=100, **_PERCENT),
    row("bo_1", "Fan run"),
    row("bo_2", "Lights", writable=True),
    row(
        "adf_1",
        "Setpoint",
        role="setpoint",
        writable=True,
        minimum=55,
        maximum=85,
        **_FAHRENHEIT,
    ),
    row(
        "bd_1",
        "Mode",
        role="mode",
        writable=True,
        states=list(enumerate(("Off", "Auto", "Heat", "Cool"))),
    ),
]
BOX = [
    # A visitor should not have to wait ten minutes for the faults of rooms 13 and 15.
    row("ai_1", "Zone temperature", role="temperature", limit_delay=5, **_FAHRENHEIT),
    row("ai_2", "Airflow", role="airflow", unit="ft³/min", state_class="measurement"),
    row("bi_1", "Occupied", role="occupied", device_class="occupancy"),
    row("ao_1", "Damper", role="damper", minimum=0, maximum=100, **_PERCENT),
    row("bo_1", "Reheat"),
    row(
        "adf_1",
        "Setpoint",
        role="setpoint",
        writable=True,
        minimum=55,
        maximum=85,
        **_FAHRENHEIT,
    ),
]

_AIR_HANDLERS = {1: "Warehouse", 2: "Office", 3: "Workshop"}
_BOXES = {11: 71.5, 12: 72.5, 13: 77.0, 14: 71.0, 15: 67.0, 16: 72.0}
"""The zone temperature of each VAV box, by its address."""
_UNDOCUMENTED = {21: 71.0, 22: 73.5, 23: 72.0}
"""The same for boxes that have no list, so that a visitor can name their points."""


def _stored(address: int, name: str, rows: list[dict[str, object]]) -> StoredDevice:
    return StoredDevice(
        address=address,
        name=name,
        # A simulated controller has no memory to wear out.
        settings={"writes_per_hour": 1000},
        memory={"point_list": rows},
    )


PLANT = StoredBus(
    entry_id="plant",
    title="Plant",
    protocol="n2",
    memory={"fault_notices_held": False},
    devices=(
        *(_stored(n, name, AIR_HANDLER) for n, name in _AIR_HANDLERS.items()),
        *(_stored(n, f"Room {n}", BOX) for n in _BOXES),
        *(StoredDevice(address=n, name=f"N2 device {n}") for n in _UNDOCUMENTED),
    ),
)


def _box(temperature: float) -> n2.Controller:
    damper = 50 + 8 * (temperature - 72)
    return n2.Controller(
        {
            "ai_1": temperature,
            "ai_2": 6 * damper,
            "bi_1": 1,
            "ao_1": damper,
            "bo_1": temperature < 70,
            "adf_1": 72.0,
        }
    )


def trunk() -> n2.Trunk:
    """Return the controllers that the lists describe, and those that none does."""
    air_handlers = {address: n2.air_handler() for address in _AIR_HANDLERS}
    boxes = {n: _box(zone) for n, zone in _BOXES.items()}
    undocumented = {n: n2.vav(zone) for n, zone in _UNDOCUMENTED.items()}
    return n2.Trunk(air_handlers | boxes | undocumented)
