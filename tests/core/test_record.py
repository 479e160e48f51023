"""Typed records keep the shape that is stored, and all that they do not know."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from custom_components.multidrop.core import Master, Record
from tests.toy import TOY


@dataclass(frozen=True)
class Row:
    number: int
    name: str = ""


@dataclass(frozen=True)
class Table:
    rows: tuple[Row, ...] = ()
    by_number: Mapping[int, Row] = field(default_factory=dict)
    marks: frozenset[int] = frozenset()


TABLE = Record[Table]("table", Table(), sparse=True, row_id=("number",))


def device_with(**memory):
    return Master("/dev/null", TOY, memory={"bus": memory}).bus_device


async def test_it_is_stored_as_plain_json_and_the_default_is_not_stored():
    device = device_with()
    TABLE.set(device, Table(by_number={2: Row(2)}, marks=frozenset({9, 1})))
    stored = {"by_number": {"2": {"number": 2}}, "marks": [1, 9]}
    assert device.memory == {"table": stored}
    assert TABLE.get(device) is TABLE.get(device)
    TABLE.set(device, Table())
    assert device.memory == {}


async def test_unknown_keys_outlive_a_rewrite_at_every_depth():
    device = device_with(
        table={
            "new": 1,
            "rows": [{"number": 1, "new": 2}, {"number": 2, "name": "b", "new": 3}],
            "by_number": {"5": {"number": 5, "new": 4}, "6": {"number": 6, "new": 5}},
        }
    )
    rows = (Row(3), Row(2), Row(1, "a"))
    TABLE.set(device, replace(TABLE.get(device), rows=rows, by_number={5: Row(7)}))
    assert device.memory["table"] == {
        "new": 1,
        "rows": [
            {"number": 3},
            {"number": 2, "new": 3},
            {"number": 1, "name": "a", "new": 2},
        ],
        "by_number": {"5": {"number": 7, "new": 4}},
    }


async def test_what_cannot_be_read_is_logged_and_set_aside(caplog):
    device = device_with(table={"rows": [{"name": "secret"}]})
    assert TABLE.get(device) == Table()
    assert '"table" cannot be read' in caplog.text
    assert "secret" not in caplog.text
    TABLE.set(device, Table(marks=frozenset({1})))
    assert device.memory == {
        "table": {"marks": [1]},
        "table_unreadable": {"rows": [{"name": "secret"}]},
    }
