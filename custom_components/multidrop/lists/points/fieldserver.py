"""The configuration file of a FieldServer gateway (driver FS-8700-19)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import override

from ...capabilities import PointId
from ..lines import Line, tidy
from ..sheet import squeezed
from .numbers import BadCellError, quoted, whole_number
from .result import Collector, PointFile, Remark, Source
from .vocabulary import INTERNAL, Vocabulary, filled

type _Record = defaultdict[str, str]

_READS = frozenset({"rdbc", "rdb", "cosread"})
_WRITES = frozenset({"wrbc", "wrbx", "wrb"})
_OPEN_NODES = frozenset({"", "n2open", "n2openclient"})
_SECTIONS = frozenset({"nodes", "mapdescriptors"})


def is_fieldserver(lines: Sequence[Line]) -> bool:
    """Return whether rows have the section that holds a gateway's points."""
    alone = (n.cells[0] for n in _uncommented(lines) if len(n.cells) == 1)
    return any(squeezed(cell) == "mapdescriptors" for cell in alone)


def _uncommented(lines: Sequence[Line]) -> Iterator[Line]:
    for line in lines:
        at = next((i for i, cell in enumerate(line.cells) if "//" in cell), None)
        if at is None:
            yield line
        elif cells := tidy([*line.cells[:at], line.cells[at].partition("//")[0]]):
            yield line._replace(cells=cells)


def _records(lines: Sequence[Line]) -> Iterator[tuple[str, Line, _Record]]:
    """Yield each row with its section. A keyword opens one, and its header follows."""
    section, header = "", None
    for line, following in pairwise([*_uncommented(lines), Line(0, ())]):
        words = [squeezed(cell) for cell in line.cells]
        if len(words) == 1 and words[0] in _SECTIONS:
            section, header = words[0], None
        elif "nodename" in words:
            header = words
        elif header is None:
            continue
        elif len(words) == 1 and all(whole_number(c) is None for c in following.cells):
            section, header = words[0], None
        else:
            cells = zip(header, map(filled, line.cells), strict=False)
            yield section, line, defaultdict(str, cells)


class FieldServerFile(Source):
    """Gives the points that the gateway reads and writes on its N2 Open nodes."""

    layout = "fieldserver"

    def __init__(self, lines: Sequence[Line], vocabulary: Vocabulary) -> None:
        """Take the rows of a file."""
        self._vocabulary = vocabulary
        records = list(_records(lines))
        self._nodes = {
            r["nodename"].casefold(): r for s, _, r in records if s == "nodes"
        }
        self._descriptors = [(n, r) for s, n, r in records if s == "mapdescriptors"]

    @override
    def read(self, *, first: int = 1) -> PointFile:
        collector = Collector(self._vocabulary, first, ".")
        file = collector.file
        for node in filter(_is_n2, self._nodes.values()):
            if not _is_open(node) and (address := whole_number(node["nodeid"])):
                file.unsupported[address] = node["nodetype"]
        points: dict[tuple[str, PointId], tuple[str, dict[str, str]]] = {}
        for line, record in self._descriptors:
            name = record["mapdescriptorname"]
            cells = {
                "type": record["datatype"],
                "number": record["address"],
                "name": name,
            }
            try:
                if reason := self._reason_to_skip(record):
                    collector.skip(line.place, reason, name)
                    continue
                node = self._nodes[record["nodename"].casefold()]
                _name_device(file, node)
                point = collector.point(cells)
            except BadCellError as error:
                collector.refuse(line.place, str(error), name)
                continue
            cells["address"] = node["nodeid"]
            _, cells = points.setdefault((node["nodeid"], point), (line.place, cells))
            _merge(cells, record, point)
            if (whole_number(record["length"]) or 1) > 1:
                text = f"its length is {record['length']}, and only the first point is taken"
                file.notes.append(Remark(line.place, text, name))
        for place, cells in points.values():
            collector.add(place, cells)
        return collector.finish()

    def _reason_to_skip(self, record: _Record) -> str | None:
        if not record["function"]:
            raise BadCellError("it has no function")
        if squeezed(record["function"]) not in _READS | _WRITES:
            return f"{quoted(record['function'])} neither reads nor writes a point"
        if (node := self._nodes.get(record["nodename"].casefold())) is None:
            raise BadCellError(f"the file has no node {quoted(record['nodename'])}")
        if not _is_n2(node):
            return "its node speaks another protocol"
        if not _is_open(node):
            return f"its node is a {quoted(node['nodetype'])}, which is not N2 Open"
        if squeezed(record["mn2function"]) == "release":
            return "it releases an override"
        if record["mn2attribute"]:
            return "it is about an attribute, not the value"
        return None


def _is_n2(node: _Record) -> bool:
    return squeezed(node["protocol"]) == "metasysn2"


def _is_open(node: _Record) -> bool:
    return squeezed(node["nodetype"]) in _OPEN_NODES


def _name_device(file: PointFile, node: _Record) -> None:
    if (address := whole_number(node["nodeid"])) is None:
        raise BadCellError(f"its node's ID {quoted(node['nodeid'])} is not a number")
    if (other := file.device_names.setdefault(address, node["nodename"])) != node[
        "nodename"
    ]:
        raise BadCellError(
            f"its node shares address {address} with {quoted(other)}. Keep the nodes "
            "of only one trunk in the file"
        )


def _merge(cells: dict[str, str], record: _Record, point: PointId) -> None:
    """Add what one descriptor says to the cells of its point."""
    if squeezed(record["function"]) in _READS:
        cells["poll"] = cells.get("poll") or record["scaninterval"]
        return
    cells["writable"] = "yes"
    if point.type in INTERNAL and squeezed(record["mn2function"]) == "override":
        cells["command"] = "override"
