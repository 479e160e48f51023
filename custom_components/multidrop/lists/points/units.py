"""Units as manuals print them, and what Home Assistant calls them."""

from functools import lru_cache
import re
from typing import NamedTuple
import unicodedata


class Unit(NamedTuple):
    """A unit in Home Assistant's spelling, and the device class that it implies."""

    symbol: str
    device_class: str | None


_TABLE: dict[str | None, dict[str, str]] = {
    "temperature": {
        "°F": "f degf degreef degreesf fahrenheit degreesfahrenheit",
        "°C": "c degc degreec degreesc celsius degreescelsius",
    },
    "temperature_delta": {
        "°F": "fdelta deltaf degfdelta deltadegf δf δdegf",
        "°C": "cdelta deltac degcdelta deltadegc δc δdegc",
        "K": "kelvin",
    },
    "humidity": {"%": "%rh rh rh% pctrh percentrh %rf"},
    "pressure": {
        "inH₂O": 'inwc inwg inchwc incheswc "wc "wg "h2o wc wg iwc inchesofwater',
        "Pa": "pascal pascals",
        "psi": "psig psid",
        **dict.fromkeys(("hPa", "kPa", "bar", "mbar", "inHg", "mmHg"), ""),
    },
    "volume_flow_rate": {
        "ft³/min": "cfm",
        "gal/min": "gpm",
        "gal/h": "gph",
        "L/s": "lps l/sec",
        "L/min": "lpm",
        "m³/h": "cmh m3/hr",
        **dict.fromkeys(("L/h", "m³/s", "m³/min"), ""),
    },
    "frequency": {"Hz": "hertz", "kHz": ""},
    "current": {"A": "amp amps ampere amperes", "mA": ""},
    "voltage": {"V": "volt volts vac vdc", "mV": "", "kV": ""},
    "power": {"W": "watt watts", "kW": "kilowatts", "MW": "", "mW": ""},
    "apparent_power": {"VA": "", "kVA": ""},
    "reactive_power": {"var": "", "kvar": ""},
    "energy": {"Wh": "", "kWh": "kwhr", "MWh": "", "mWh": "", "MJ": "", "GJ": ""},
    "duration": {
        "ms": "msec",
        "s": "sec secs second seconds",
        "min": "mins minute minutes",
        "h": "hr hrs hour hours",
        "d": "day days",
    },
    "volume": {"gal": "gallons", "L": "liters litres", "m³": "", "ft³": "cuft"},
    "speed": {"m/s": "", "ft/s": "fps", "km/h": "", "mph": ""},
    "distance": {"mm": "", "cm": "", "m": "", "in": "inch inches", "ft": "feet"},
    "area": {"ft²": "sqft", "m²": "sqm"},
    "illuminance": {"lx": "lux"},
    None: {
        "%": "pct percent %open",
        "rpm": "r/min 1/min",
        "ft/min": "fpm",
        "BTU/h": "btuh btu/hr",
        "BTU/lb": "",
        **dict.fromkeys(("ppm", "ppb", "hp", "kJ/kg"), ""),
    },
}

CLASS_UNITS: dict[str, frozenset[str | None]] = {
    name: frozenset(units) for name, units in _TABLE.items() if name
}
"""The device classes that a measured point may have, with the units of each."""
CLASS_UNITS |= {
    "temperature": CLASS_UNITS["temperature_delta"],
    "atmospheric_pressure": CLASS_UNITS["pressure"],
    "wind_speed": CLASS_UNITS["speed"],
    "power_factor": frozenset({"%", None}),
    "ph": frozenset({None}),
    **dict.fromkeys(("battery", "moisture"), frozenset({"%"})),
    **dict.fromkeys(("carbon_dioxide", "carbon_monoxide"), frozenset({"ppm"})),
    **dict.fromkeys(("water", "volume_storage"), CLASS_UNITS["volume"]),
    "gas": CLASS_UNITS["volume"] - {"gal"},
}
_BINARY_CLASSES = (
    "battery battery_charging carbon_monoxide cold connectivity door garage_door gas "
    "heat light lock moisture motion moving occupancy opening plug power presence "
    "problem running safety smoke sound tamper vibration window"
)
BINARY_CLASSES = _BINARY_CLASSES.split()
STATE_CLASSES = ("measurement", "total", "total_increasing")
_METERS = frozenset({"energy", "gas", "water", "volume"})


def _key(text: str) -> str:
    # "Â°" is what a spreadsheet makes of a degree sign in UTF-8.
    text = re.sub(
        "Â?[°º˚]|^o(?=[FC]$)", "deg", text.replace("℉", "°F").replace("℃", "°C")
    )
    return re.sub(
        r"[\s._\-^()\[\]]", "", unicodedata.normalize("NFKC", text).casefold()
    )


_ROWS = [(Unit(s, c), words) for c, t in _TABLE.items() for s, words in t.items()]
# The first row with a spelling wins, but a bare percent sign is no humidity.
_BY_SYMBOL = {u.symbol: u for u, _ in reversed(_ROWS)} | {"%": Unit("%", None)}
_BY_KEY = {_key(u.symbol): _BY_SYMBOL[u.symbol] for u, _ in reversed(_ROWS)} | {
    word: unit for unit, words in _ROWS for word in words.split()
}


@lru_cache(maxsize=1024)
def find_unit(text: str) -> Unit | None:
    """Return the unit that a text spells, if it is one that we know."""
    return _BY_SYMBOL.get(text) or _BY_KEY.get(_key(text))


def lists_alternatives(text: str) -> bool:
    """Return whether a cell that is no known unit offers several, as ``CFM, l/s`` does."""
    if re.search(r"[,;\n]|\bor\b", text):
        return True
    for divider in re.finditer("[/(]", text):
        first, second = map(find_unit, (text[: divider.start()], text[divider.end() :]))
        if first and second and first.device_class == second.device_class:
            return True
    return False


def state_classes(device_class: str | None) -> tuple[str, ...]:
    """Return the kinds of statistics that suit a device class, the usual one first."""
    if device_class in _METERS:
        return ("total_increasing", "total")
    if device_class in (None, "duration", "distance", "area"):
        return STATE_CLASSES
    return ("measurement",)
