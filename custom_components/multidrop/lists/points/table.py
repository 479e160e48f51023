"""Tables: a site's own list, or one from a maker's manual."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
import re

from ...capabilities import Line, filled, quoted
from ...core import InputError
from .columns import Columns, Guess, Guesser
from .headings import DEVICE_FIELDS, NUMERIC_FIELDS
from .numbers import decimal_mark
from .result import Collector, NoPointsError, PointFile, Remark
from .sections import Section, Sections
from .vocabulary import Vocabulary

type Owners = Mapping[str, int | None]
"""The address of each part of a file, or None to leave it out. Empty for one list."""
type _Tables = list[tuple[Section, Guess]]


class ColumnsUnclearError(InputError):
    """The user must say which column holds what."""

    text = "Choose the columns, because {reason}."


class PartsUnclearError(InputError):
    """The user must say which device each sheet is for."""

    text = (
        "These parts of the file may each be for a device of its own, but have no "
        'address: {names}. Put a row such as "Address: 5" above each table.'
    )

    def __init__(self, parts: list[str]) -> None:
        """Take the names of the sheets, titles or devices."""
        super().__init__(names=", ".join(map(quoted, parts[:10])))
        self.parts = parts


class Table:
    """One or more tables, each under its header."""

    layout = "table"

    def __init__(
        self,
        lines: Sequence[Line],
        vocabulary: Vocabulary,
        mark: str | None,
        encoding: str | None,
    ) -> None:
        """Find the headers. ``mark`` is the decimal mark, unless the numbers differ."""
        self._vocabulary, self._mark, self.encoding = vocabulary, mark, encoding
        self._finder = finder = Sections(vocabulary)
        self._sections = list(finder.of(lines))
        if not self._sections:
            raise NoPointsError
        # Rows under no header are titles, unless no header has points under it.
        self._main = max(
            self._sections, key=lambda s: (finder.has_points(s), bool(s.header))
        )
        self._guesses: dict[tuple[str, ...], Guess] = {}
        alike = defaultdict(list)
        for section in self._sections:
            alike[section.header].append(section)
        for header, sections in alike.items():
            self._guesses[header] = self._guess(sections)
        self.guess = self._guesses[self._main.header]
        """The columns of the first table, and of all with the same header."""

    @property
    def labels(self) -> list[str]:
        """The heading of each column of the first table, or else a cell of it."""
        lines = self._main.lines[:50]
        width = max(len(self._main.header), *(len(line.cells) for line in lines), 1)
        sample = next((line for line in lines if len(line.cells) > 1), Line(0, ()))
        header = Line(0, self._main.header)
        return [header.cell(i) or sample.cell(i) for i in range(width)]

    @property
    def is_understood(self) -> bool:
        """Whether every heading is known, so that there is nothing to ask."""
        unused = map(self._finder.heading, self._unused(self._main, self.guess.columns))
        return not self.guess.doubt and all(h.field or h.foreign for h in unused)

    def read(
        self,
        *,
        first: int = 1,
        columns: Columns | None = None,
        owners: Owners | None = None,
    ) -> PointFile:
        """Return its rows. ``columns`` takes the place of the guess."""
        if columns is None and self.guess.doubt:
            raise ColumnsUnclearError(reason=self.guess.doubt)
        columns = self.guess.columns if columns is None else columns
        if "type" not in columns and not _lists_devices(columns):
            raise ColumnsUnclearError(reason="none is chosen for the type")
        guesses = self._guesses | {self._main.header: Guess(columns)}
        tables = [(section, guesses[section.header]) for section in self._sections]
        readable = [(section, guess) for section, guess in tables if not guess.doubt]
        addressed = any(map(filled, _cells(readable, ("address",)))) or any(
            section.address is not None for section, _ in readable
        )
        if owners is None and (parts := self._parts(readable, addressed)):
            raise PartsUnclearError(parts)
        mark = decimal_mark(_cells(tables, NUMERIC_FIELDS), self._mark)
        collector = Collector(self._vocabulary, first, mark, self.encoding)
        for section, guess in tables:
            if guess.doubt:
                self._pass_over(collector, section, guess.doubt)
            else:
                self._collect(collector, section, guess.columns, addressed, owners)
        remarks = {s.header: (s, g.columns) for s, g in reversed(readable)}
        for section, used in reversed(remarks.values()):
            if remark := self._not_read(section, used):
                collector.file.notes.append(Remark(section.place or "1", remark))
        return collector.finish()

    def _guess(self, alike: list[Section]) -> Guess:
        if not (header := alike[0].header):
            return Guess({}, "no header row was recognised")
        lines = [line for section in alike for line in section.lines]
        titled = any(section.address is not None for section in alike)
        return Guesser(header, lines, self._vocabulary, titled=titled).guess()

    def _parts(self, tables: _Tables, addressed: bool) -> list[str]:
        """Return the parts with no address, if they need not all be one list."""
        types: dict[str, set[str]] = defaultdict(set)
        for section, (columns, _) in tables:
            if "type" not in columns or section.address is not None:
                continue
            if any(filled(line.cell(columns.get("address"))) for line in section.lines):
                continue
            for line in section.lines:
                if found := self._vocabulary.reference(line.cell(columns["type"])):
                    types[_part(section, columns, line)].add(found[0])
        # "Inputs" and "Outputs" have different types, and are not numbered alike.
        kinds = [kind for some in types.values() for kind in some]
        stems = [re.sub(r"[\W\d]", "", name.casefold()) for name in types]
        stems = [stem for stem in stems if stem not in ("sheet", "table")]
        named = any("device_name" in guess.columns for _, guess in tables)
        like = len(set(kinds)) < len(kinds) or len(set(stems)) < len(stems)
        unclear = addressed or like or (named and len(types) > 1)
        return list(types) if unclear and any(types) else []

    def _unused(self, section: Section, columns: Columns) -> list[str]:
        return [
            text
            for column, text in enumerate(section.header)
            if text
            and column not in columns.values()
            and not self._finder.heading(text).aside
        ]

    def _not_read(self, section: Section, columns: Columns) -> str | None:
        """Say which columns are passed over, since a heading may be misspelt."""
        unused = ", ".join(map(quoted, self._unused(section, columns)))
        remarks = [f"these columns are not read: {unused}"] if unused else []
        if "type" in columns and "name" not in columns:
            remarks.insert(0, "no column gives names")
        return ", and ".join(remarks) or None

    def _pass_over(self, collector: Collector, section: Section, doubt: str) -> None:
        """Refuse a table that cannot be read if it has points, since it would be lost."""
        if self._finder.has_points(section):
            line = next(filter(self._finder.names_type, section.lines))
            reason = f"its table cannot be read, because {doubt}"
            collector.refuse(line.place, reason, "")
        elif section.header:
            collector.skip(section.place, "its table lists no points", "")

    def _collect(
        self,
        collector: Collector,
        section: Section,
        columns: Columns,
        addressed: bool,
        owners: Owners | None,
    ) -> None:
        lines = section.lines
        if not section.header and "type" in columns:
            # The user chose the columns, so what stands above the first point is a header.
            kinds = (line.cell(columns["type"]) for line in lines)
            start = next(
                (i for i, k in enumerate(kinds) if self._vocabulary.reference(k)), 0
            )
            for line in lines[:start]:
                collector.skip(
                    line.place, "it stands above the first point", line.cells[0]
                )
            lines = lines[start:]
        for line in lines:
            cells = {name: line.cell(column) for name, column in columns.items()}
            address = filled(cells.pop("address", "")) or section.address
            if address is None and owners:
                address = owners.get(_part(section, columns, line), "")
                if address is None:
                    continue
            if addressed or owners:
                cells["address"] = "" if address is None else str(address)
            alone = [cell for cell in line.cells if cell]
            name = cells.get("name", "")
            if len(alone) == 1 and self._finder.is_title(line):
                collector.skip(line.place, "it names no point", alone[0])
            elif 0 < section.width < len(line.cells):
                reason = "it has more cells than the header. Put quotes around a cell that has a comma in it"
                collector.refuse(line.place, reason, name)
            elif filled(cells.get("type", "")) or filled(cells.get("number", "")):
                collector.add(line.place, cells)
            elif not name and _lists_devices({f: c for f, c in cells.items() if c}):
                collector.add_device(line.place, cells)
            else:
                collector.skip(line.place, "it names no point", name or alone[0])


def _lists_devices(columns: Mapping[str, object]) -> bool:
    return "address" in columns and any(field in columns for field in DEVICE_FIELDS)


def _part(section: Section, columns: Columns, line: Line) -> str:
    return filled(line.cell(columns.get("device_name"))) or section.part


def _cells(tables: _Tables, fields: Sequence[str]) -> Iterator[str]:
    for section, guess in tables:
        for column in (guess.columns[f] for f in fields if f in guess.columns):
            yield from (line.cell(column) for line in section.lines)
