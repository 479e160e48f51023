"""The headings that people give their columns."""

from functools import lru_cache
import re
from typing import NamedTuple

from ...capabilities import ListFormat, squeezed

FIELDS = {
    "address": "Device address, Device, Controller, Controller address, Node, Node ID, "
    "Node address, Device ID, Device addr, Device number, Device no, Slave, "
    "Slave address, Station, Drop, Bus address, Trunk address, Unit address, "
    "Station address, Drop address, Controller number, Controller ID, Node number",
    "type": "Type, Point type, Object type, Data type, Region, "
    "Kind, Typ, Point, Object, Reference, Type/Address, Point type/address",
    "number": "Number, Point number, Point address, "
    "Point no, Object number, Object no, Object address, Point addr, Instance, Nummer, "
    "Point ID, Object ID, Index, Num, No, Nr, ID, Point index",
    "name": "Name, Point name, Object name, Long name, Label, Bezeichnung, Nom, Title, "
    "Point description, Description, Object description, Desc, Beschreibung, "
    "Point label, Parameter, Short name, Tag",
    "unit": "Unit, Units, Engineering units, Eng units, Unit of measurement, "
    "Unit of measure, UOM, Einheit",
    "range": "Range, Range/Value, Value/Range, Values, Override range, Limits, "
    "Value range, Range/Values, Valid range",
    "states": "States, State texts, State text, No action/action, Off/On, Options, "
    "Enum, Enumeration, State names, State labels",
    "writable": "Writable, Writeable, Write, R/W, Read/Write, Access, Classification, "
    "Commandable",
    "command": "Command, Command type, Write mode, Write method, Method",
    "minimum": "Min, Minimum, Min value, Minimum value, Low limit, Lower limit",
    "maximum": "Max, Maximum, Max value, Maximum value, High limit, Upper limit",
    "scale": "Scale, Scale factor, Scaling, Scaling factor, Multiplier, Factor, Faktor, "
    "Skalierung",
    "unsigned": "Unsigned",
    "device_class": "Device class, Class",
    "state_class": "State class, Statistics",
    "deadband": "Deadband, COV increment",
    "poll": "Poll rate, Poll, Poll s, Poll interval, Poll seconds, Polling, "
    "Polling interval, Polling rate, Scan interval, Scan rate, Interval",
    "role": "Role",
}
"""What a column can hold, with its headings. Of two columns, the earlier heading wins."""
NAME_FIELDS = ("address", "type", "number", "name")

EITHER_ADDRESS = "either_address"
"""A site's list means the device by "Address", and a maker's table the point."""
COUNTERS = frozenset({"no", "nr", "id", "index", "#"})
"""Headings that may number the rows rather than the points."""

_KNOWN = {
    squeezed(heading): (field, rank)
    for field, headings in FIELDS.items()
    for rank, heading in enumerate(headings.split(", "))
} | dict.fromkeys(("address", "addr", "adresse"), (EITHER_ADDRESS, 0))
_KNOWN["#"] = ("number", 99)
_SHORT = {
    short: word
    for word, shorts in {
        "address": "addr adr",
        "controller": "ctrl ctlr",
        "description": "desc descr",
        "device": "dev",
        "number": "no nr num nbr",
        "object": "obj",
        "point": "pt pnt",
    }.items()
    for short in shorts.split()
}


class Heading(NamedTuple):
    """What a heading says of its column."""

    field: str | None
    rank: int = 0
    ours: bool = False
    """It names the protocol, so it wins over a column that does not."""
    foreign: bool = False
    """It is about another protocol, or about how a supervisor shows the point."""
    word: str = ""


@lru_cache(maxsize=4096)
def read_heading(text: str, protocol: ListFormat) -> Heading:
    """Return what a cell would mean as a heading."""
    text = re.sub("(?<=[a-z]{2})(?=(?:Addr|Num|No|Type|Name|Desc))", " ", text[:100])
    text = text.casefold()
    text, named = protocol.own_name.subn("", text) if protocol.own_name else (text, 0)
    if not named and protocol.other_names and protocol.other_names.search(text):
        return Heading(None, foreign=True)
    text, ours = text.strip(), bool(named)
    text = text if text == "#" else text.replace("#", " number")
    bare = re.sub(r"[(\[].*", "", text)
    spelt_out = re.sub("[a-z]+", lambda word: _SHORT.get(word[0], word[0]), bare)
    for variant in (text, bare, spelt_out):
        if (word := squeezed(variant) or variant) in protocol.headings:
            return Heading(protocol.headings[word], ours=True, word=word)
        if word in _KNOWN:
            field, rank = _KNOWN[word]
            return Heading(field, rank, ours, word=word)
    return Heading(None, ours=ours)
