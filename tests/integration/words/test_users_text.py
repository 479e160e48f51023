"""Users' text is checked in one way, and stays text."""

from homeassistant.helpers import issue_registry as ir
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.multidrop.core import names
from custom_components.multidrop.runtime.markdown import bullets, plain, table
from custom_components.multidrop.runtime.repairs import Repair


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("AHU-1 - north", "AHU-1 - north"),
        ("-5.5", "-5.5"),
        ("- a", r"\- a"),
        ("1. Floor", r"1\. Floor"),
        ("![x](http://a)\n# b", r"\!\[x\](http\://a) \# b"),
        (None, ""),
    ],
)
def test_text_is_escaped_once(text, shown):
    assert plain(text) == plain(plain(text)) == shown


def test_tables_and_lists_escape_their_cells():
    assert table([["a|b", 0]], "xy") == "| x | y |\n| --- | --- |\n| a\\|b | 0 |"
    assert table([], "xy") == ""
    assert bullets(["*a*", "b", "c"], 1) == "- \\*a\\*\n- And 2 more."


async def test_repair_escapes_all_but_its_title_and_is_withdrawn_by_kind(hass):
    entry, issues = MockConfigEntry(title="*Bus*"), ir.async_get(hass).issues
    fault, other = Repair("device_fault"), Repair("noisy_line")
    for subject in "12":
        fault.show(hass, entry, subject, fault="*a*", list=bullets(["b"]))
    other.show(hass, entry)
    placeholders = issues["multidrop", fault.id(entry, "1")].translation_placeholders
    assert placeholders == {"bus": "*Bus*", "fault": r"\*a\*", "list": "- b"}
    fault.withdraw_all(hass, entry, but=["2"])
    assert {issue_id for _, issue_id in issues} == {
        fault.id(entry, "2"),
        other.id(entry),
    }


def test_name_is_tidied_or_refused():
    assert names.checked_name(" Main\n gate ") == "Main gate"
    assert names.checked_name(" ", may_be_empty=True, taken=[""]) == ""
    with pytest.raises(names.EmptyNameError):
        names.checked_name(" ")
    with pytest.raises(names.OverlongNameError, match="has 101"):
        names.checked_name("x" * 101)
    with pytest.raises(names.NameInUseError):
        names.checked_name("TU\u0308R", taken=["tür"])
