"""Finding the tables in a file: their headers, and the titles that say whose they are."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise, takewhile, zip_longest
import re

from ...capabilities import Line
from ...core import parse_whole
from .headings import EITHER_ADDRESS, Heading, read_heading
from .vocabulary import Vocabulary

_LIKE_A_POINT = re.compile(r"[A-Za-z]{1,4}\W{0,3}[0-9]+")
_LABELLED = re.compile(
    r"([^,;:=()\[\]\-\u2013]+?)([ :=#\-]+)([0-9]{1,5}) *(?=$|[,;()\]\-\u2013])"
)


@dataclass
class Section:
    """A header, and the rows down to the next header or device."""

    header: tuple[str, ...] = ()
    """Empty if none was recognised."""
    width: int = 0
    place: str = ""
    part: str = ""
    """Its sheet, or a title that may name its device."""
    address: int | None = None
    """That which stands above it, or in the name of its sheet."""
    lines: list[Line] = field(default_factory=list)


class Sections:
    """Tells headers and titles from rows."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        """Take the words that a list may have."""
        self._vocabulary = vocabulary

    def of(self, lines: Sequence[Line]) -> Iterator[Section]:
        """Yield the tables of all sheets."""
        for name, sheet in groupby(lines, lambda line: line.sheet):
            yield from (s for s in self._split(name, list(sheet)) if s.lines)

    def heading(self, text: str) -> Heading:
        """Return what a cell would mean as a heading."""
        return read_heading(text, self._vocabulary.list_format)

    def names_type(self, line: Line) -> bool:
        """Return whether any cell is a type, with or without a number."""
        return any(map(self._vocabulary.reference, line.cells))

    def has_points(self, section: Section) -> bool:
        """Return whether a row has a type and a number, which a legend has not."""
        return any(
            len(line.cells) > 1
            and self.names_type(line)
            and any(map(self._has_number, line.cells))
            for line in section.lines[:50]
        )

    def is_title(self, line: Line) -> bool:
        """Return whether a row is only a few words."""
        cells = [cell for cell in line.cells if cell]
        return (
            len(cells) <= 2
            and not any(
                _LIKE_A_POINT.fullmatch(cell) or parse_whole(cell) is not None
                for cell in cells
            )
            and not self.names_type(line)
        )

    def _has_number(self, cell: str) -> bool:
        found = self._vocabulary.reference(cell)
        return (found[1] if found else parse_whole(cell)) is not None

    def _split(self, sheet: str, lines: list[Line]) -> list[Section]:
        address = self._owner(Line(0, (sheet,)))
        sections = [
            Section(part=sheet, address=address if isinstance(address, int) else None)
        ]
        for at, line in enumerate(lines, 1):
            last = sections[-1]
            # In mid-table, a long row is more likely a setting that is no point.
            if (owner := self._owner(line)) is not None and (
                not last.header
                or sum(map(bool, line.cells)) <= 2
                or self._header_follows(lines[at : at + 4])
            ):
                if isinstance(owner, int):
                    sections.append(replace(last, address=owner, lines=[]))
                else:
                    # Under its own address it is a name. Under a table, it is the next.
                    known = None if self.has_points(last) else last.address
                    sections.append(replace(last, part=owner, address=known, lines=[]))
            elif self._is_comment(line, last.header):
                continue
            elif not self._is_header(line):
                last.lines.append(line)
            elif last.header and not last.lines and self._follows(last, line):
                last.header = self._joined(last.header, line.cells)
            else:
                while last.lines and self.is_title(last.lines[-1]):
                    last.lines.pop()
                sections.append(
                    Section(line.cells, line.width, line.place, last.part, last.address)
                )
        return sections

    def _header_follows(self, lines: list[Line]) -> bool:
        titles = takewhile(lambda line: not self.names_type(line), lines)
        return any(map(self._is_header, titles))

    @staticmethod
    def _follows(section: Section, line: Line) -> bool:
        return section.place == line._replace(number=line.number - 1).place

    def _owner(self, line: Line) -> int | str | None:
        """Return the address in a title such as ``N2 address: 5``.

        In ``Controller 2`` the number may be a name, so that title is returned whole.
        """
        cells = [cell for cell in line.cells if cell]
        if len(cells) > 8 or self.names_type(line):
            return None
        found = [(label, ":", number) for label, number in pairwise(cells)]
        found += [each for cell in cells for each in _LABELLED.findall(cell[:200])]
        title = None
        for label, sign, text in found:
            if (number := parse_whole(text)) is None:
                continue
            words = label.split()
            heading = self.heading(label)
            if not heading.field and (own := self.heading(" ".join(words[-2:]))).ours:
                heading = own
            if heading.field in ("address", EITHER_ADDRESS):
                if heading.ours or "ad" in heading.word or sign.strip(" #-"):
                    return number
                title = " ".join(cells)
        return title

    def _is_header(self, line: Line) -> bool:
        headings = [self.heading(cell) for cell in line.cells if cell]
        known = sum(bool(h.field or h.ours or h.foreign) for h in headings)
        if known < 2 or not any(h.field or h.foreign for h in headings):
            return False
        numbers = any(parse_whole(cell) is not None for cell in line.cells)
        points = any(
            _LIKE_A_POINT.fullmatch(c) and not self.heading(c).ours for c in line.cells
        )
        return not (numbers or points or self.names_type(line))

    def _is_comment(self, line: Line, header: Sequence[str]) -> bool:
        if not line.cells[0].startswith(("//", "# ")) or self._is_header(line):
            return False
        # A point may be called "# 1 boiler".
        named = bool(header) and self.heading(header[0]).field == "name"
        return not (named and re.match("# [0-9]", line.cells[0]))

    def _joined(self, upper: Sequence[str], lower: Sequence[str]) -> tuple[str, ...]:
        """Return a header of two rows as one. A heading spans the empty cells after it."""
        joined, above = [], ""
        for text, own in zip_longest(upper, lower, fillvalue=""):
            above = text or above
            group, field = self.heading(above), self.heading(own).field
            spans = text or field in (None, "type", "number", EITHER_ADDRESS)
            if own in ("", text):
                joined.append(text)
            elif (group.ours or group.foreign) and spans:
                joined.append(f"{above} {own}")
            else:
                both = (f"{above} {own}", f"{own} {above}")
                joined.append(next((h for h in both if self.heading(h).field), own))
        return tuple(joined)
