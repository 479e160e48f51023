"""The seven types of point, with the words that manuals and gateways have for them."""

from ....capabilities import PointType

_ANALOG = PointType(commands=("override",))
_BINARY = PointType(states=range(2), commands=("override", "pulse"))
_ROWS = {
    "ai": (
        _ANALOG._replace(holds_limits=True),
        "analoginput analogueinput analogin anainput",
    ),
    "ao": (_ANALOG, "analogoutput analogueoutput analogout anaoutput"),
    "bi": (_BINARY, "binaryinput binaryin di digitalinput diginput"),
    "bo": (_BINARY, "binaryoutput binaryout do digitaloutput digoutput"),
    "adf": (
        PointType(commands=("write", "override")),
        "float floatreg internalfloat analogdatafloat",
    ),
    "adi": (
        PointType(largest_signed=32767),
        "integer int internalinteger analogdatainteger",
    ),
    "bd": (PointType(states=range(256)), "byte db internalbyte binarydata"),
}
TYPES = {key: t._replace(spellings=words.split()) for key, (t, words) in _ROWS.items()}
