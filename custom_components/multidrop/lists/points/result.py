"""What reading a list gives: its rows, and all that there is to say about them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
import re
from typing import NamedTuple

from ...capabilities import PointId, PointRow, filled, quoted
from ...core import InputError, parse_whole
from .headings import DEVICE_FIELDS
from .limits import DeviceLimits, read_limits
from .numbers import BadCellError
from .rows import LONGEST_CELL, LONGEST_TEXT, RowReader
from .vocabulary import Vocabulary

FROM_ZERO = "If the list counts from 0, say so"


class NoPointsError(InputError):
    """A file was understood, and has no point in it."""

    text = "The file lists no point that these devices can have."


class Remark(NamedTuple):
    """Something about one row of the file."""

    place: str
    text: str
    name: str = ""

    def __str__(self) -> str:
        """Return it as a sentence."""
        name = f" ({quoted(self.name)[1:-1]})" if self.name else ""
        return f"Row {self.place}{name}: {self.text}."


class Entry(NamedTuple):
    """A point of the list."""

    place: str
    address: int | None
    """None if the user must say which devices it is for."""
    row: PointRow
    limits: DeviceLimits
    """For the device itself to hold."""


class About(NamedTuple):
    """What a list says of a device. It leaves what is empty as it is."""

    name: str = ""
    area: str = ""
    labels: str = ""
    served_by: str = ""
    """The address or the name of its air handler, or "none"."""

    @property
    def label_names(self) -> list[str]:
        """The labels, one by one."""
        names = (name.strip() for name in re.split("[,;]", self.labels))
        return list({name.casefold(): name for name in names if name}.values())


@dataclass
class PointFile:
    """A list that has been read. It must not be applied if it has problems."""

    entries: list[Entry] = field(default_factory=list)
    problems: list[Remark] = field(default_factory=list)
    skipped: list[Remark] = field(default_factory=list)
    notes: list[Remark] = field(default_factory=list)
    devices: dict[int, About] = field(default_factory=dict)
    unsupported: dict[int, str] = field(default_factory=dict)
    """The kind of each device that speaks another dialect, by address."""
    unconfirmed: bool = False
    """Whether the layout is known only in part."""
    encoding: str | None = None
    """The one that it was read in, if it is not Unicode."""

    @property
    def device_names(self) -> dict[int, str]:
        """The names that it gives, by address."""
        return {a: about.name for a, about in self.devices.items() if about.name}

    @property
    def addresses(self) -> list[int]:
        """Those that it names."""
        named = {e.address for e in self.entries if e.address is not None}
        return sorted(named | self.devices.keys())

    def by_address(self) -> dict[int | None, list[PointRow]]:
        """Return the rows of each device."""
        rows = defaultdict(list)
        for entry in self.entries:
            rows[entry.address].append(entry.row)
        return dict(rows)


class Collector:
    """Turns the cells of each point into its row, and checks the rows together."""

    def __init__(
        self, vocabulary: Vocabulary, first: int, mark: str | None, encoding: str | None
    ) -> None:
        """Take the number that the list counts from, and how it is written."""
        self.file = PointFile(encoding=encoding)
        self._about: dict[tuple[int, str], dict[str, str]] = defaultdict(dict)
        self._vocabulary, self._first, self._mark = vocabulary, first, mark
        self._points: dict[tuple[int | None, PointId], Entry] = {}
        self._roles: dict[tuple[int | None, str], Entry] = {}

    def skip(self, place: str, reason: str, name: str) -> None:
        """Note a row that is left out on purpose."""
        self.file.skipped.append(Remark(place, reason, name))

    def refuse(self, place: str, reason: str, name: str) -> None:
        """Note a bad row."""
        self.file.problems.append(Remark(place, reason, name))

    def add(self, place: str, cells: Mapping[str, str]) -> None:
        """Take the cells of one point, by field."""
        name = cells.get("name", "")
        try:
            if any(len(text) > LONGEST_CELL for text in cells.values()):
                self.refuse(place, f"a cell has over {LONGEST_CELL} characters", name)
                return
            address, point = self._address(cells), self._point(cells)
            kind = self._vocabulary.list_format.type_of(point.type)
            cells = {"name": name} if self._vocabulary.names_only else cells

            def note(text: str) -> None:
                self.file.notes.append(Remark(place, text, name))

            row = RowReader(point, kind, cells, self._mark, note).read()
            row, limits = read_limits(row, kind, cells, self._mark, note)
            self._enter(Entry(place, address, row, limits))
            self._take_device(place, address, cells)
        except BadCellError as error:
            self.refuse(place, str(error), name)

    def add_device(self, place: str, cells: Mapping[str, str]) -> None:
        """Take a row that has a device's name, area or labels, and no point."""
        try:
            self._take_device(place, self._address(cells), cells)
        except BadCellError as error:
            self.refuse(place, str(error), cells.get("device_name", ""))

    def finish(self) -> PointFile:
        """Return the result, or raise if there is nothing in it."""
        for address in dict.fromkeys(address for address, _ in self._about):
            about = About(*(self._agreed(address, each) for each in DEVICE_FIELDS))
            if any(about):
                self.file.devices[address] = about
        if not (self.file.entries or self.file.problems or self.file.devices):
            raise NoPointsError
        return self.file

    def _take_device(
        self, place: str, address: int | None, cells: Mapping[str, str]
    ) -> None:
        for name in DEVICE_FIELDS:
            text = filled(cells.get(name, ""))
            text = " ".join(
                text.replace("\n", ", " if name == "labels" else " ").split()
            )
            if len(text) > LONGEST_TEXT:
                raise BadCellError(f"a text is longer than {LONGEST_TEXT} characters")
            if text and address is not None:
                self._about[address, name].setdefault(text, place)

    def _agreed(self, address: int, name: str) -> str:
        """Return what a device's rows say. A column that varies is about its points."""
        texts = self._about.get((address, name), {})
        if len({text.casefold() for text in texts}) < 2:
            return next(iter(texts), "")
        (first, above), (second, place), *_ = texts.items()
        remark = (
            f"device {address} keeps its {name.removeprefix('device_').replace('served_by', 'air handler')}, because this "
            f"row says {quoted(second)} and row {above} says {quoted(first)}"
        )
        self.file.notes.append(Remark(place, remark))
        return ""

    def _point(self, cells: Mapping[str, str]) -> PointId:
        """Return the point that the cells name, counted from 1."""
        types = self._vocabulary.types
        text, beside = (filled(cells.get(each, "")) for each in ("type", "number"))
        if not text:
            raise BadCellError("it has no type")
        if not (reference := self._vocabulary.reference(text)):
            known = ", ".join(types).upper()
            raise BadCellError(f"the type {quoted(text)} is not one of {known}")
        kind, number = reference
        if beside:
            also = self._vocabulary.reference(beside) or (kind, parse_whole(beside))
            if also[1] is None:
                raise BadCellError(f"the number {quoted(beside)} is not a whole number")
            if also[0] != kind or number not in (None, also[1]):
                raise BadCellError(f"{quoted(text)} and {quoted(beside)} disagree")
            number = also[1]
        if number is None:
            raise BadCellError("it has no number")
        shift, allowed = 1 - self._first, types[kind]
        if number + shift not in allowed:
            hint = f". {FROM_ZERO}" if number == 0 else ""
            raise BadCellError(
                f"{kind.upper()} numbers run from {allowed.start - shift} to "
                f"{allowed.stop - 1 - shift}, but this is {number}{hint}"
            )
        return PointId(kind, number + shift)

    def _address(self, cells: Mapping[str, str]) -> int | None:
        if "address" not in cells:
            return None
        if not (text := filled(cells["address"])):
            raise BadCellError("it has no device address, but other rows do")
        allowed = self._vocabulary.addresses
        if (address := parse_whole(text)) is None or address not in allowed:
            raise BadCellError(
                f"the device address {quoted(text)} is not a number from "
                f"{allowed[0]} to {allowed[-1]}"
            )
        return address

    def _enter(self, entry: Entry) -> None:
        address, row = entry.address, entry.row
        if (first := self._points.setdefault((address, row.id), entry)) is not entry:
            if (first.row, first.limits) != (row, entry.limits):
                raise BadCellError(f"its point is also in row {first.place}")
            self.skip(entry.place, f"it repeats row {first.place}", row.name)
            return
        if (
            row.role
            and (first := self._roles.setdefault((address, row.role), entry))
            is not entry
        ):
            raise BadCellError(f"the role {row.role} is also in row {first.place}")
        self.file.entries.append(entry)
