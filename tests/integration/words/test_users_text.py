"""Users' text is checked in one way, and stays text."""

import asyncio
import re

from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.multidrop.core import names
from custom_components.multidrop.runtime.markdown import bullets, plain, table
from custom_components.multidrop.runtime.repairs import Repair
from tests.files import WORDS
from tests.integration.sites import simulator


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


@pytest.mark.parametrize("protocol", ["n2", "pccon", "pelco_d", "pits"])
async def test_no_dialog_takes_a_name_for_markdown(
    hass, plug, add_bus, submit, protocol
):
    name, address = "[a](b)", 0 if protocol == "pccon" else 1
    bus = await add_bus(await plug(simulator(protocol)), protocol, [address])
    subentry = bus.entry.subentries[bus.subentry_id(address)]
    hass.config_entries.async_update_subentry(bus.entry, subentry, title=name)
    hass.config_entries.async_update_entry(bus.entry, title=name)
    await asyncio.sleep(5)
    devices = dr.async_get(hass)
    for device in dr.async_entries_for_config_entry(devices, bus.entry.entry_id):
        devices.async_update_device(device.id, name_by_user=name)
    shown = []
    for words, begin in (
        (
            WORDS["options"],
            lambda: hass.config_entries.options.async_init(bus.entry.entry_id),
        ),
        (WORDS["config_subentries"]["device"], lambda: bus.change_device(address)),
    ):
        for step in (await begin()).get("menu_options", ()):
            form = await submit(await begin(), {"next_step_id": step})
            text = words["step"].get(form.get("step_id"), {}).get("description", "")
            shown.append(text.format_map(form.get("description_placeholders") or {}))
    assert len(shown) > 3
    # Code is shown as it is.
    assert [t for t in shown if name in re.sub("(?s)```.*?```", "", t)] == []
