"""Tables: a site's own list, or one from a maker's manual."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, zip_longest
import re

from ...capabilities import Line, filled, quoted
from ...core import InputError, parse_whole
from .columns import Columns, Guess, Guesser
from .headings import EITHER_ADDRESS, Heading, read_heading
from .numbers import decimal_mark
from .result import Collector, NoPointsError, PointFile, Remark
from .vocabulary import Vocabulary

_NUMERIC = ("range", "minimum", "maximum", "scale", "deadband", "poll")
_LIKE_A_POINT = re.compile(r"[A-Za-z]{1,4}\W{0,3}[0-9]+")


class ColumnsUnclearError(InputError):
    """The user must say which column holds what."""

    text = "Choose the columns, because {reason}."


@dataclass
class _Section:
    """A header, and the rows down to the next one."""

    header: tuple[str, ...]
    """Empty if none was recognised."""
    width: int = 0
    place: str = ""
    lines: list[Line] = field(default_factory=list)


class Table:
    """One or more tables, each under its header."""

    layout = "table"

    def __init__(
        self, lines: Sequence[Line], vocabulary: Vocabulary, mark: str | None
    ) -> None:
        """Find the headers. ``mark`` is the decimal mark, unless the numbers differ."""
        self._vocabulary, self._mark = vocabulary, mark
        sections = [
            section
            for _, sheet in groupby(lines, lambda line: line.sheet)
            for section in self._split(list(sheet))
            if section.lines or section.header
        ]
        if not any(section.lines for section in sections):
            raise NoPointsError
        # Rows under no header are titles, unless no header has points under it.
        self._main = max(
            sections,
            key=lambda s: (
                self._has_points(s) and bool(s.header),
                self._has_points(s),
                bool(s.header),
            ),
        )
        self._sections = sections
        self._alike = [s for s in sections if s.header == self._main.header]
        self.guess = self._guess(self._main)
        """The columns of the first table, and of all with the same header."""

    @property
    def labels(self) -> list[str]:
        """The heading of each column of the first table, or else a cell of it."""
        lines = self._main.lines[:50]
        width = max(len(self._main.header), *(len(line.cells) for line in lines), 1)
        sample = next((line for line in lines if len(line.cells) > 1), Line(0, ()))
        header = Line(0, self._main.header)
        return [header.cell(i) or sample.cell(i) for i in range(width)]

    def read(self, *, first: int = 1, columns: Columns | None = None) -> PointFile:
        """Return its rows. ``columns`` takes the place of the guess."""
        if columns is None and self.guess.doubt:
            raise ColumnsUnclearError(reason=self.guess.doubt)
        columns = self.guess.columns if columns is None else columns
        if "type" not in columns:
            raise ColumnsUnclearError(reason="none is chosen for the type")
        guesses = [
            Guess(columns) if s.header == self._main.header else self._guess(s)
            for s in self._sections
        ]
        tables = list(zip(self._sections, guesses, strict=True))
        mark = decimal_mark(self._cells(tables, _NUMERIC), self._mark)
        addressed = any(map(filled, self._cells(tables, ("address",))))
        collector = Collector(self._vocabulary, first, mark)
        for section, guess in tables:
            if guess.doubt:
                self._pass_over(collector, section, guess.doubt)
            else:
                self._collect(collector, section, guess.columns, addressed)
        if remark := self._not_read(columns):
            collector.file.notes.append(Remark(self._main.place or "1", remark))
        return collector.finish()

    def _not_read(self, columns: Columns) -> str | None:
        """Say which columns are passed over, since a heading may be misspelt."""
        headings = enumerate(self._main.header)
        unused = [quoted(h) for i, h in headings if h and i not in columns.values()]
        remarks = [f"these columns are not read: {', '.join(unused)}"] if unused else []
        if "name" not in columns:
            remarks.insert(0, "no column gives names")
        return ", and ".join(remarks) or None

    @staticmethod
    def _cells(
        tables: list[tuple[_Section, Guess]], fields: Sequence[str]
    ) -> Iterator[str]:
        for section, guess in tables:
            for column in (guess.columns[f] for f in fields if f in guess.columns):
                yield from (line.cell(column) for line in section.lines)

    def _guess(self, section: _Section) -> Guess:
        if not section.header:
            return Guess({}, "no header row was recognised")
        alike = self._alike if section is self._main else [section]
        lines = [line for each in alike for line in each.lines]
        return Guesser(section.header, lines, self._vocabulary).guess()

    def _heading(self, text: str) -> Heading:
        return read_heading(text, self._vocabulary.list_format)

    def _names_point(self, line: Line) -> bool:
        return any(map(self._vocabulary.reference, line.cells))

    def _has_points(self, section: _Section) -> bool:
        return any(
            len(n.cells) > 1 and self._names_point(n) for n in section.lines[:50]
        )

    def _is_header(self, line: Line) -> bool:
        headings = [self._heading(cell) for cell in line.cells if cell]
        known = sum(bool(h.field or h.ours or h.foreign) for h in headings)
        if known < 2 or not any(h.field or h.foreign for h in headings):
            return False
        numbers = any(parse_whole(cell) is not None for cell in line.cells)
        points = any(
            _LIKE_A_POINT.fullmatch(c) and not self._heading(c).ours for c in line.cells
        )
        return not (numbers or points or self._names_point(line))

    def _split(self, lines: list[Line]) -> list[_Section]:
        sections = [_Section(())]
        for line in lines:
            last = sections[-1]
            if self._is_comment(line, last.header):
                continue
            if not self._is_header(line):
                last.lines.append(line)
            elif not last.lines and any(self._heading(h).foreign for h in last.header):
                last.header = self._joined(last.header, line.cells)
            else:
                while last.lines and self._is_title(last.lines[-1]):
                    last.lines.pop()
                sections.append(_Section(line.cells, line.width, line.place))
        return sections

    def _is_comment(self, line: Line, header: Sequence[str]) -> bool:
        if not line.cells[0].startswith(("//", "# ")) or self._is_header(line):
            return False
        # A point may be called "# 1 boiler".
        named = bool(header) and self._heading(header[0]).field == "name"
        return not (named and re.match("# [0-9]", line.cells[0]))

    def _is_title(self, line: Line) -> bool:
        cells = [cell for cell in line.cells if cell]
        return (
            len(cells) <= 2
            and not any(
                _LIKE_A_POINT.fullmatch(cell) or parse_whole(cell) is not None
                for cell in cells
            )
            and not self._names_point(line)
        )

    def _pass_over(self, collector: Collector, section: _Section, doubt: str) -> None:
        """Refuse a table that cannot be read if it has points, since it would be lost."""
        if self._has_points(section):
            line = next(filter(self._names_point, section.lines))
            collector.refuse(
                line.place, f"its table cannot be read, because {doubt}", ""
            )

    def _collect(
        self, collector: Collector, section: _Section, columns: Columns, addressed: bool
    ) -> None:
        lines = section.lines
        if not section.header:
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
            address = cells.pop("address", "")
            alone = [cell for cell in line.cells if cell]
            name = cells.get("name", "")
            if len(alone) == 1 and self._is_title(line):
                collector.skip(line.place, "it names no point", alone[0])
            elif not (filled(cells["type"]) or filled(cells.get("number", ""))):
                collector.skip(line.place, "it names no point", name or alone[0])
            elif 0 < section.width < len(line.cells):
                reason = "it has more cells than the header. Put quotes around a cell that has a comma in it"
                collector.refuse(line.place, reason, name)
            else:
                collector.add(
                    line.place, cells | {"address": address} if addressed else cells
                )

    def _joined(self, upper: Sequence[str], lower: Sequence[str]) -> tuple[str, ...]:
        """Return a header of two rows as one. A protocol's name spans the next cells."""
        joined, group = [], ""
        for text, own in zip_longest(upper, lower, fillvalue=""):
            if text:
                heading = self._heading(text)
                group = text if heading.ours or heading.foreign else ""
            spans = self._heading(own).field in (None, "type", "number", EITHER_ADDRESS)
            joined.append(f"{text or (group if own and spans else '')} {own}".strip())
        return tuple(joined)
