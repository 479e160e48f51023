"""The configuration file of a FieldServer gateway (driver FS-8700-19)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ....capabilities import Layout, Line, Listed, ListFile, filled, quoted, squeezed
from ....core import parse_whole
from ..tables import NUMBERS
from .types import TYPES

type _Record = defaultdict[str, str]

_READS = frozenset({"rdbc", "rdb", "cosread"})
_WRITES = frozenset({"wrbc", "wrbx", "wrb"})
_OPEN_NODES = frozenset({"", "n2open", "n2openclient"})
_SECTIONS = frozenset({"nodes", "mapdescriptors"})
_TYPES = {word: key for key, t in TYPES.items() for word in (key, *t.spellings)}


def _fits(file: ListFile) -> bool:
    alone = (n.cells[0] for n in _uncommented(file.lines) if len(n.cells) == 1)
    return any(squeezed(cell) == "mapdescriptors" for cell in alone)


def _uncommented(lines: Sequence[Line]) -> Iterator[Line]:
    for line in lines:
        if text := "\0".join(line.cells).partition("//")[0].rstrip("\0\t "):
            yield line._replace(cells=tuple(text.split("\0")))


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
        elif len(words) == 1 and all(parse_whole(c) is None for c in following.cells):
            section, header = words[0], None
        else:
            cells = zip(header, map(filled, line.cells), strict=False)
            yield section, line, defaultdict(str, cells)


def _read(file: ListFile) -> Iterator[Listed]:
    """Yield the points that the gateway reads and writes on its N2 Open nodes."""
    records = list(_records(file.lines))
    nodes = {r["nodename"].casefold(): r for s, _, r in records if s == "nodes"}
    for other in filter(_is_n2, nodes.values()):
        if not _is_open(other):
            address = {"address": other["nodeid"]}
            yield Listed("", address, unsupported=other["nodetype"])
    names: dict[int | None, str] = {}
    points: dict[object, tuple[str, dict[str, str]]] = {}
    for _, line, record in (each for each in records if each[0] == "mapdescriptors"):
        cells = {"name": record["mapdescriptorname"]}
        node = nodes.get(record["nodename"].casefold())
        if reason := _reason_to_skip(record, node):
            yield Listed(line.place, cells, skipped=reason)
        elif problem := _problem(record, node, names):
            yield Listed(line.place, cells, problem=problem)
        elif node:
            kind = _TYPES.get(squeezed(record["datatype"]), record["datatype"])
            cells |= {"address": node["nodeid"], "device_name": node["nodename"]}
            for number, name in _run(record):
                own = cells | {"type": kind, "number": number, "name": name}
                point = (node["nodeid"], kind, parse_whole(number))
                _merge(points.setdefault(point, (line.place, own))[1], record)
    yield from (Listed(*point) for point in points.values())


def _run(record: _Record) -> list[tuple[str, str]]:
    """Return the number and the name of each point that a descriptor's length covers."""
    name, first = record["mapdescriptorname"], parse_whole(record["address"])
    if first is None or (length := parse_whole(record["length"]) or 1) == 1:
        return [(record["address"], name)]
    # One number past the last is enough to have the row refused.
    numbers = range(first, min(first + length, max(first, NUMBERS.stop) + 1))
    return [(str(number), f"{name} {number}") for number in numbers]


def _reason_to_skip(record: _Record, node: _Record | None) -> str | None:
    if record["function"] and squeezed(record["function"]) not in _READS | _WRITES:
        return f"{quoted(record['function'])} neither reads nor writes a point"
    if node and not _is_n2(node):
        return "its node speaks another protocol"
    if node and not _is_open(node):
        return f"its node is a {quoted(node['nodetype'])}, which is not N2 Open"
    if squeezed(record["mn2function"]) == "release":
        return "it releases an override"
    return "it is about an attribute, not the value" if record["mn2attribute"] else None


def _problem(
    record: _Record, node: _Record | None, names: dict[int | None, str]
) -> str | None:
    if not record["function"]:
        return "it has no function"
    if record["length"] and not parse_whole(record["length"]):
        return f"its length {quoted(record['length'])} is not a count"
    if node is None:
        return f"the file has no node {quoted(record['nodename'])}"
    if (address := parse_whole(node["nodeid"])) is None:
        return f"its node's ID {quoted(node['nodeid'])} is not a number"
    if (other := names.setdefault(address, node["nodename"])) != node["nodename"]:
        return (
            f"its node shares address {address} with {quoted(other)}. Keep the nodes "
            "of only one trunk in the file"
        )
    return None


def _is_n2(node: _Record) -> bool:
    return squeezed(node["protocol"]) == "metasysn2"


def _is_open(node: _Record) -> bool:
    return squeezed(node["nodetype"]) in _OPEN_NODES


def _merge(cells: dict[str, str], record: _Record) -> None:
    """Add what one descriptor says to the cells of its point."""
    if squeezed(record["function"]) in _READS:
        cells["poll"] = cells.get("poll") or record["scaninterval"]
        return
    cells["writable"] = "yes"
    internal = cells["type"] in ("adf", "adi", "bd")
    if internal and squeezed(record["mn2function"]) == "override":
        cells["command"] = "override"


FIELDSERVER = Layout("fieldserver", _fits, _read)
