"""What the cells of one point mean, whichever layout they came from."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
import re

from ...capabilities import PointId, PointRow, PointType, Role, filled, quoted, squeezed
from .cells import (
    Limits,
    States,
    listed_states,
    numbered_states,
    ranges,
    read_flag,
    read_scale,
    read_seconds,
    read_writable,
)
from .differences import is_difference, may_be_difference
from .numbers import NUMBER, BadCellError, read_amount
from .units import (
    BINARY_CLASSES,
    CLASS_UNITS,
    STATE_CLASSES,
    Unit,
    find_unit,
    lists_alternatives,
    state_classes,
)

LONGEST_CELL = 2000
LONGEST_TEXT = 255
"""The longest state that Home Assistant stores."""
_COMMANDS = {"write": "written", "override": "overridden", "pulse": "pulsed"}
_SPELLINGS = {"co2": "carbondioxide", "co": "carbonmonoxide", "temp": "temperature"}
_SPELLINGS |= {"heatingsetpoint": "heatsetpoint", "coolingsetpoint": "coolsetpoint"}
_SPELLINGS |= {"occupancy": "occupied", "flow": "airflow"}


def role_misfit(role: Role, row: PointRow, kind: PointType) -> str | None:
    """Return what a point would have to be to play a role, or None if it can."""
    if role is Role.MODE:
        return None if row.states else "a point with state texts"
    if role is Role.OCCUPIED:
        return None if kind.binary or row.states else "a binary point, or state texts"
    if role in (Role.RUN, Role.RUN_STATUS):
        is_switch = {number for number, _ in row.states} == {0, 1}
        fits = kind.binary or is_switch
        return None if fits else "a binary point, or one with the states 0 and 1"
    if kind.binary or row.states:
        return "a number"
    if role in (Role.AIRFLOW, Role.AIRFLOW_SETPOINT):
        fits = row.device_class in (None, "volume_flow_rate", "speed")
        return None if fits else "a flow"
    if role in (Role.SPEED, Role.DAMPER, Role.VALVE):
        fits = row.unit == "%" or (row.maximum or 0) > 0
        return None if fits else "a point in %, or with a maximum"
    fits = (
        row.unit in (None, "°F", "°C", "K") and row.device_class != "temperature_delta"
    )
    return None if fits else "a temperature"


class RowReader:
    """Reads the cells of one point, and raises `BadCellError` for the first bad one."""

    def __init__(
        self,
        point: PointId,
        kind: PointType,
        cells: Mapping[str, str],
        mark: str | None,
        note: Callable[[str], None],
    ) -> None:
        """Take the cells by field, the file's decimal mark, and where remarks go."""
        self._point, self._type, self._mark, self._note = point, kind, mark, note
        self._name = " ".join(cells.get("name", "").split())
        self._cells = {field: text for field, text in cells.items() if filled(text)}

    def read(self) -> PointRow:
        """Return the row."""
        states = self._states()
        if max(map(len, (self._name, *dict(states).values()))) > LONGEST_TEXT:
            raise BadCellError(f"a text is longer than {LONGEST_TEXT} characters")
        writable, command = self._control()
        row = PointRow(
            type=self._point.type,
            number=self._point.number,
            name=self._name,
            states=states,
            writable=writable,
            command=command,
            poll_interval=self._poll_interval(),
            role=self._choice("role", [role.value for role in Role]),
        )
        if self._type.binary:
            row = replace(
                row, device_class=self._choice("device_class", BINARY_CLASSES)
            )
        elif states:
            row = replace(row, unsigned=self._unsigned(states[0][0], states[-1][0]))
        else:
            row = self._measured(row)
        if row.role and (needed := role_misfit(Role(row.role), row, self._type)):
            raise BadCellError(f"the role {row.role} needs {needed}")
        return row

    def _choice(self, field: str, choices: Collection[str]) -> str | None:
        if (text := self._cells.get(field)) is None or squeezed(text) == "none":
            return None
        words = (squeezed(text), _SPELLINGS.get(squeezed(text)))
        for choice in choices:
            if choice.replace("_", "") in words:
                return choice
        raise BadCellError(
            f"the {field.replace('_', ' ')} {quoted(text)} is not one of "
            f"{', '.join(sorted(choices))}"
        )

    def _number(self, field: str, unit: Unit | None) -> float | None:
        text = self._cells.get(field, "").removesuffix("%")
        symbol = unit.symbol if unit else None
        return read_amount(text, field, self._mark, symbol) if text else None

    def _states(self) -> States:
        kind = self._type
        own, shared, unit = (
            self._cells.get(f, "") for f in ("states", "range", "unit")
        )
        states = numbered_states(own, loosely=True) or listed_states(own, "|;/,\n")
        if own and not states:
            raise BadCellError(f'write the states {quoted(own)} as "0 = Off, 1 = On"')
        # Manuals put states where other points have their range or their unit.
        for text in (shared, unit):
            if not kind.binary and re.fullmatch(rf"{NUMBER} ?: ?{NUMBER}", text):
                continue
            states = states or numbered_states(text, loosely=kind.binary)
            is_words = text[:1].isalpha() and not (
                find_unit(text) or lists_alternatives(text)
            )
            if not states and is_words and kind.states:
                states = listed_states(text)
        for number, _ in states:
            if kind.states and number not in kind.states:
                raise BadCellError(f"{self._point.label} cannot have a state {number}")
        return states

    def _control(self) -> tuple[bool, str | None]:
        command = self._choice("command", _COMMANDS)
        text = self._cells.get("writable", "no")
        if (word := squeezed(text)) in ("override", "pulse"):
            writable, command = True, command or word
        else:
            writable = read_writable(text)
        if command and command not in self._type.commands:
            instead = command == "write" and "override" in self._type.commands
            can = "can be overridden, but not" if instead else "cannot be"
            raise BadCellError(f"{self._point.label} {can} {_COMMANDS[command]}")
        if command and "writable" not in self._cells:
            self._note("it has a command, but is not marked writable")
        return writable, command

    def _poll_interval(self) -> float | None:
        if "poll" not in self._cells:
            return None
        return read_seconds(self._cells["poll"], "poll rate", self._mark) or None

    def _unsigned(self, lowest: float | None, highest: float | None) -> bool:
        if (largest := self._type.largest_signed) is None:
            return False
        if "unsigned" in self._cells:
            return read_flag(self._cells["unsigned"], "unsigned")
        return (lowest or 0) >= 0 and (highest or 0) > largest

    def _measured(self, row: PointRow) -> PointRow:
        unit = self._unit()
        limits = self._range(unit, row.writable)
        low, high = self._number("minimum", unit), self._number("maximum", unit)
        if limits:
            unit = unit or limits.unit
            low = limits.minimum if low is None else low
            high = limits.maximum if high is None else high
        if low is not None and high is not None and low > high:
            raise BadCellError(f"the minimum {low:g} is above the maximum {high:g}")
        if (deadband := self._number("deadband", unit)) is not None and deadband < 0:
            raise BadCellError("the deadband cannot be negative")
        scale = read_scale(self._cells.get("scale", "1"), self._mark)
        device_class, state_class = self._classes(unit)
        row = replace(
            row,
            unit=unit.symbol if unit else None,
            device_class=device_class,
            state_class=state_class,
            scale=scale,
            unsigned=self._unsigned(low and low / scale, high and round(high / scale)),
            minimum=low,
            maximum=high,
            deadband=deadband,
        )
        return row if "device_class" in self._cells else self._as_difference(row)

    def _as_difference(self, row: PointRow) -> PointRow:
        """Makers give an offset the unit of a temperature, but 0 °F is not -17.8 °C."""
        if is_difference(row):
            self._note(
                "it is taken as a difference of temperature. If it is a temperature, "
                "give it the device class temperature"
            )
            return replace(row, device_class="temperature_delta")
        if may_be_difference(row):
            self._note(
                "it looks like a difference of temperature. If it is one, give it the "
                f'unit "{(row.unit or "")[1:]} delta"'
            )
        return row

    def _classes(self, unit: Unit | None) -> tuple[str | None, str | None]:
        """An export fills in both classes, so there a unit that was changed wins."""
        symbol, implied = unit or (None, None)
        device_class = self._choice("device_class", CLASS_UNITS) or implied
        state_class = self._choice("state_class", STATE_CLASSES)
        if device_class and symbol not in (units := CLASS_UNITS[device_class]):
            if not state_class:
                known = ", ".join(sorted(each or "none" for each in units))
                raise BadCellError(
                    f"the device class {device_class} needs a unit of {known}"
                )
            self._note(
                f"the class {device_class} does not suit its unit, and is dropped"
            )
            device_class, state_class = implied, None
        usual, *_ = kinds = state_classes(device_class)
        if state_class and state_class not in kinds:
            self._note(f"{state_class} does not suit its unit, so it gets {usual}")
            state_class = None
        return device_class, state_class or (usual if unit or device_class else None)

    def _unit(self) -> Unit | None:
        text = self._cells.get("unit", "")
        if text.casefold() in ("", "none", "no units", "no-units"):
            return None
        if unit := find_unit(text):
            return unit
        if lists_alternatives(text):
            self._note(f"{quoted(text)} offers several units, so it gets none")
            return None
        self._note(f"the unit {quoted(text)} is not known, and is shown as it is")
        return Unit(" ".join(text.split()), None)

    def _range(self, unit: Unit | None, writable: bool) -> Limits | None:
        if not (text := self._cells.get("range")):
            return None
        for limits in ranges(text, self._mark):
            if not (unit and limits.unit) or unit.symbol == limits.unit.symbol:
                return limits
        if writable:
            self._note(f"it is writable, but the range {quoted(text)} gives no limits")
        return None
