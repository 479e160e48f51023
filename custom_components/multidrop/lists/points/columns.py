"""Telling which column of a table holds what, and when to ask instead."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...capabilities import Line, filled, quoted
from ...core import parse_whole
from .headings import COUNTERS, DEVICE_FIELDS, EITHER_ADDRESS, FIELDS, read_heading
from .vocabulary import Vocabulary

type Columns = dict[str, int]
"""The column of each field that a table has, counted from 0."""

_SAMPLE = 200


class Guess(NamedTuple):
    """The columns of a table, as far as they can be told."""

    columns: Columns
    doubt: str | None = None
    """Why the user must choose."""


def column_letter(column: int) -> str:
    """Return a column's name in a spreadsheet."""
    before, last = divmod(column, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


class Guesser:
    """Weighs the headings of a table against what stands under them."""

    def __init__(
        self,
        header: Sequence[str],
        lines: Sequence[Line],
        vocabulary: Vocabulary,
        *,
        titled: bool,
    ) -> None:
        """Take a table. It is ``titled`` if its device's address stands above it."""
        self._titled = titled
        self._header, self._vocabulary = header, vocabulary
        self._headings = [read_heading(text, vocabulary.list_format) for text in header]
        self._lines = [
            line
            for line in lines[:_SAMPLE]
            if len(line.cells) > 1 or (vocabulary.reference(line.cells[0]) or (0, 0))[1]
        ]

    def guess(self) -> Guess:
        """Return the columns."""
        columns = {
            field: found[0]
            for field in FIELDS
            if field not in ("address", "type", "number")
            and (found := self._headed(field))
        }
        if self._vocabulary.names_only:
            columns = {f: column for f, column in columns.items() if f == "name"}
        # A column headed "Device" may hold names.
        elif names := [c for c in self._headed("address") if self._has_names(c)]:
            columns.setdefault("device_name", names[0])
        types = self._type_columns()
        if not types and (devices := self._as_devices(columns)):
            return Guess(devices)
        if not types or not all(self._agree(types[0], other) for other in types[1:]):
            doubt = self._either("the point", types) if types else "no column has types"
            return Guess(columns, doubt)
        columns["type"] = types[-1]
        if self._has_numbers(types[0]) and not self._has_numbers(types[-1]):
            columns["number"] = types[0]
        return self._with_numbers(columns)

    def _as_devices(self, columns: Columns) -> Columns | None:
        """Return the columns of a table that lists devices, and no points."""
        about = {field: columns[field] for field in DEVICE_FIELDS if field in columns}
        addresses = (*self._headed("address"), *self._headed(EITHER_ADDRESS))
        address = next(filter(self._is_numeric, addresses), None)
        if not about or address is None:
            return None
        if "name" in columns:
            about.setdefault("device_name", columns["name"])
        return about | {"address": address}

    def _has_names(self, column: int) -> bool:
        return not self._is_numeric(column) and self._mostly(column, bool)

    def _headed(self, field: str) -> list[int]:
        found = [i for i, h in enumerate(self._headings) if h.field == field]
        return sorted(
            found, key=lambda i: (not self._headings[i].ours, self._headings[i].rank)
        )

    def _mostly(self, column: int, test: Callable[[str], object]) -> bool:
        cells = [text for line in self._lines if (text := filled(line.cell(column)))]
        return bool(cells) and 2 * sum(bool(test(text)) for text in cells) >= len(cells)

    def _has_numbers(self, column: int) -> bool:
        """Return whether a column of types also has the numbers."""
        return self._mostly(column, lambda text: text[-1].isdigit())

    def _type_columns(self) -> list[int]:
        """Return the columns that could give the type, those with numbers first."""
        found = [
            column
            for column, heading in enumerate(self._headings)
            if heading.field in (None, "type", "number", EITHER_ADDRESS)
            and not heading.foreign
            and self._mostly(column, self._vocabulary.reference)
        ]
        named = self._headed("type")
        # A column with the protocol's name wins even if it is empty or wrong: the other is not ours.
        ours = [c for c in found if self._headings[c].ours] or [
            c for c in named if self._headings[c].ours
        ]
        # Where headings say it all, a column such as "Terminal" is not the point.
        headed = [c for c in found if self._headings[c].field]
        if headed and any(map(self._is_numeric, self._own_numbers())):
            found = headed
        return sorted(ours or found or named[:1], key=self._has_numbers, reverse=True)

    def _own_numbers(self) -> list[int]:
        """Return the columns whose heading can only mean the points' numbers."""
        numbers = self._headed("number")
        return [c for c in numbers if self._headings[c].word not in COUNTERS]

    def _lacks_numbers(self, column: int) -> bool:
        """Return whether any type in a column stands without its number."""
        found = (self._vocabulary.reference(line.cell(column)) for line in self._lines)
        return any(each and each[1] is None for each in found)

    def _agree(self, column: int, other: int) -> bool:
        for line in self._lines:
            a, b = (self._vocabulary.reference(line.cell(c)) for c in (column, other))
            if a and b and (a[0] != b[0] or b[1] not in (None, a[1])):
                return False
        return True

    def _with_numbers(self, columns: Columns) -> Guess:
        kind = columns["type"]
        numbers, either = (
            [c for c in self._headed(field) if c != kind]
            for field in ("number", EITHER_ADDRESS)
        )
        devices = [c for c in self._headed("address") if self._is_numeric(c)]
        if "number" not in columns and not self._has_numbers(kind):
            numbers += [c for c in self._headed("type") if self._is_numeric(c)]
            counter = numbers and self._headings[numbers[0]].word in COUNTERS
            if counter and either and numbers[0] < kind < either[0]:
                return Guess(
                    columns, self._either("the number", [numbers[0], either[0]])
                )
            if not (numbers or either):
                return Guess(columns, "no column has the points' numbers")
            number = (
                self._no_counter(numbers, kind)
                if numbers
                else self._nearest(either, kind)
            )
            if isinstance(number, str):
                return Guess(columns, number)
            # Before the type, "Address" may be the device, and the number misspelt.
            if not numbers and number < kind and (unknown := self._unknown_numbers()):
                return Guess(columns, self._either("the number", [number, unknown[0]]))
            columns["number"] = number
        elif (own := self._own_numbers()) and self._lacks_numbers(kind):
            columns.setdefault("number", own[0])
        either = [c for c in either if not self._repeats_point(c, columns)]
        if devices := [c for c in (*devices, *either) if c != columns.get("number")]:
            columns["address"] = devices[0]
        elif not self._titled:
            for column in self._unknown_numbers():
                if column < kind and self._may_be_addresses(column):
                    doubt = self._either("the device's address", [column])
                    return Guess(columns, doubt)
        return Guess(columns)

    def _no_counter(self, numbers: list[int], kind: int) -> int | str:
        """Return the column of the points' numbers, or why it may only count rows."""
        first, *others = numbers
        own = self._wholes(first)
        others = [c for c in others if self._is_numeric(c) and self._wholes(c) != own]
        counts = all(a is not None and a + 1 == b for a, b in pairwise(own))
        suspect = self._headings[first].word in COUNTERS
        if suspect and counts and first < kind:
            if len(others) == 1:
                return others[0]
            others += [c for c in self._unknown_numbers() if c > kind]
            found = (self._vocabulary.reference(n.cell(kind)) for n in self._lines)
            if not others and len(own) > 2 and len({f[0] for f in found if f}) > 1:
                return f"column {self._name(first)} seems only to count the rows"
        if others and (suspect or (counts and first < kind)):
            return self._either("the number", [first, *others])
        return first

    def _wholes(self, column: int) -> list[int | None]:
        cells = (filled(line.cell(column)) for line in self._lines)
        return [parse_whole(text) for text in cells if text]

    def _may_be_addresses(self, column: int) -> bool:
        values = self._wholes(column)
        counts = values == list(range(1, len(values) + 1))
        return not counts and all(v in self._vocabulary.addresses for v in values)

    def _unknown_numbers(self) -> list[int]:
        """Return the columns of whole numbers whose heading means nothing to us."""
        return [
            column
            for column, heading in enumerate(self._headings)
            if not (heading.field or heading.foreign or heading.aside)
            and self._is_numeric(column)
        ]

    def _repeats_point(self, column: int, columns: Columns) -> bool:
        """Return whether an address is only the point, or its number, once more."""
        source = columns.get("number", columns["type"])
        pairs = {
            (parse_whole(line.cell(column)), found[1])
            for line in self._lines
            if (found := self._vocabulary.reference(line.cell(source)))
        }
        same = len(pairs) > 2 and all(a == b for a, b in pairs)
        return same or self._mostly(column, self._vocabulary.reference)

    @staticmethod
    def _nearest(addresses: list[int], kind: int) -> int:
        """Of several addresses, the point's is the one that follows its type."""
        return min(addresses, key=lambda column: (column < kind, abs(column - kind)))

    def _is_numeric(self, column: int) -> bool:
        return self._mostly(column, lambda text: parse_whole(text) is not None)

    def _either(self, what: str, columns: list[int]) -> str:
        return f"{what} could be in column {' or '.join(map(self._name, columns))}"

    def _name(self, column: int) -> str:
        return f"{column_letter(column)} {quoted(self._header[column])}"
