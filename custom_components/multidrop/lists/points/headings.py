"""The headings that people give their columns."""

from functools import lru_cache
import re
from typing import NamedTuple

from ...capabilities import DIFFERENTIAL, LIMITS, ListFormat, squeezed

FIELDS = {
    "address": "Device address, Device, Controller, Controller address, Node, Node ID, "
    "Node address, Device ID, Device addr, Device number, Device no, Slave, "
    "Slave address, Station, Drop, Bus address, Trunk address, Unit address, "
    "Station address, Drop address, Controller number, Controller ID, Node number, "
    "Geräteadresse, Gerät, Regler, Busadresse, Appareil, Régulateur, Dispositivo, "
    "Controlador",
    "type": "Type, Point type, Object type, Data type, Region, Kind, Typ, Punkttyp, "
    "Tipo, Point, Object, Punkt, Punto, Reference, Type/Address, Point type/address",
    "number": "Number, Point number, Point address, Point no, Object number, "
    "Object no, Object address, Point addr, Instance, Nummer, Punktnummer, Numéro, "
    "Número, Point ID, Object ID, Index, Num, No, Nr, ID, Point index",
    "name": "Name, Point name, Object name, Long name, Label, Bezeichnung, Nom, Nombre, "
    "Title, Point description, Description, Object description, Desc, Beschreibung, "
    "Désignation, Descripción, Point label, Parameter, Short name, Tag",
    "unit": "Unit, Units, Engineering units, Eng units, Unit of measurement, "
    "Unit of measure, UOM, Einheit, Unité, Unidad",
    "range": "Range, Range/Value, Value/Range, Values, Override range, Limits, "
    "Value range, Range/Values, Valid range, Wertebereich, Plage, Rango",
    "states": "States, State texts, State text, No action/action, Off/On, Options, "
    "Enum, Enumeration, State names, State labels, Zustände, États, Estados",
    "writable": "Writable, Writeable, Write, R/W, Read/Write, Access, Classification, "
    "Commandable, Schreibbar, Beschreibbar, Zugriff, Modifiable, Accès, Acceso",
    "command": "Command, Command type, Write mode, Write method, Method",
    "minimum": "Min, Minimum, Min value, Minimum value, Low limit, Lower limit, Mínimo",
    "maximum": "Max, Maximum, Max value, Maximum value, High limit, Upper limit, Máximo",
    "scale": "Scale, Scale factor, Scaling, Scaling factor, Multiplier, Factor, Faktor, "
    "Skalierung, Échelle, Escala",
    "unsigned": "Unsigned",
    "device_class": "Device class, Class",
    "state_class": "State class, Statistics",
    "deadband": "Deadband, COV increment, Totband",
    "poll": "Poll rate, Poll, Poll s, Poll interval, Poll seconds, Polling, "
    "Polling interval, Polling rate, Scan interval, Scan rate, Interval",
    "role": "Role, Rolle",
    "device_name": "Device name, Controller name, Node name, Equipment, Equipment name, "
    "Gerätename",
    "area": "Area, Device area, Room, Location, Raum, Pièce",
    "labels": "Labels, Device labels, Tags",
    "served_by": "Served by, Served from, Fed by, Fed from, Serving AHU",
    "low_limit": "Alarm below",
    "high_limit": "Alarm above",
    "limit_delay": "Alarm delay, Limit delay",
    "alarm_priority": "Alarm priority",
    "low_alarm": "Low alarm, Low alarm limit, Alarm low, Alarm low limit",
    "low_warning": "Low warning, Low warning limit, Warning low, Warning low limit",
    "high_warning": "High warning, High warning limit, Warning high, Warning high limit",
    "high_alarm": "High alarm, High alarm limit, Alarm high, Alarm high limit",
    "differential": "Differential, Alarm differential",
}
"""What a column can hold, with its headings. Of two columns, the earlier heading wins."""
NAME_FIELDS = ("address", "type", "number", "name")
DEVICE_FIELDS = ("device_name", "area", "labels", "served_by")
NUMERIC_FIELDS = (
    *("range", "minimum", "maximum", "scale", "deadband", "poll"),
    *("low_limit", "high_limit", "limit_delay", *LIMITS, DIFFERENTIAL),
)
_ASIDES = (
    "Present value, Current value, Value, Default, Default value, Note, Notes, Comment, "
    "Comments, Remark, Remarks, Bemerkung, Kommentar, Item, Row, Line, Pos, Lfd Nr"
)

EITHER_ADDRESS = "either_address"
"""A site's list means the device by "Address", and a maker's table the point."""
COUNTERS = frozenset({"no", "nr", "id", "index", "#"})
"""Headings that may number the rows rather than the points."""

_KNOWN = {
    squeezed(heading): (field, rank)
    for field, headings in FIELDS.items()
    for rank, heading in enumerate(headings.split(", "))
} | dict.fromkeys(("address", "addr", "adresse", "dirección"), (EITHER_ADDRESS, 0))
_KNOWN["#"] = ("number", 99)
_ASIDE = set(map(squeezed, _ASIDES.split(", ")))
_QUALIFIER = re.compile("^(?:point|parameter|object|variable|signal)")
_SHORT = {
    short: word
    for word, shorts in {
        "address": "addr adr",
        "controller": "ctrl ctlr",
        "description": "desc descr",
        "device": "dev",
        "high": "hi",
        "low": "lo",
        "number": "no nr num nbr",
        "object": "obj",
        "point": "pt pnt",
        "warning": "warn",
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
    aside: bool = False
    """It is for people, as a note or a present value is."""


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
    bare = re.sub(r"[(\[,].*", "", text)
    spelt_out = re.sub("[a-z]+", lambda word: _SHORT.get(word[0], word[0]), bare)
    for variant in (text, bare, spelt_out):
        if (word := squeezed(variant) or variant) in protocol.headings:
            return Heading(protocol.headings[word], ours=True, word=word)
        if word in _KNOWN:
            field, rank = _KNOWN[word]
            return Heading(field, rank, ours, word=word)
        if word in _ASIDE:
            return Heading(None, ours=ours, aside=True)
    # "Point access" is the access, but a parameter's number is not the point's.
    rest = _QUALIFIER.sub("", word)
    field, rank = _KNOWN.get(rest, ("address", 0))
    if field not in ("address", EITHER_ADDRESS, "type", "number"):
        return Heading(field, rank + len(_KNOWN), ours, word=word)
    return Heading(None, ours=ours)
