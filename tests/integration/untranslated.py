"""Finds what a dialog would show without words. Every step of every test is checked."""

from string import Formatter

from homeassistant.components.repairs import RepairsFlow
from homeassistant.config_entries import ConfigSubentryFlow, OptionsFlow
from homeassistant.data_entry_flow import FlowManager
from homeassistant.helpers import issue_registry as ir
import pytest

from tests.files import WORDS

LITERAL_FIELDS = {"interval", "Unit of depth", "Zones"}
"""The settings of the tests' own protocols."""


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def selector_paths(kind, config):
    """Yield the translations that a selector needs."""
    if not (key := (config or {}).get("translation_key")):
        return
    for option in config["options"] if kind == "select" else ():
        # An option with a label of its own is a name, such as a user's for a patrol.
        if isinstance(option, str):
            yield "selector", key, "options", option
    for field in config["fields"] if kind == "object" else ():
        yield "selector", key, "fields", field


def look_up(path):
    found = WORDS
    for key in path:
        found = found.get(key, {})
    return found or None


def _paths(flow, result):
    if isinstance(flow, ConfigSubentryFlow):
        root = ("config_subentries", "device")
    elif isinstance(flow, RepairsFlow):
        issue = ir.async_get(flow.hass).async_get_issue(flow.handler, flow.issue_id)
        root = ("issues", issue and issue.translation_key, "fix_flow")
    else:
        root = ("options" if isinstance(flow, OptionsFlow) else "config",)
    step = (*root, "step", result.get("step_id"))
    if result["type"] in ("form", "menu"):
        yield *step, "title"
        if look_up((*step, "description")):
            yield *step, "description"
    for option in result.get("menu_options", ()):
        yield *step, "menu_options", option
    if result["type"] == "form" and result["data_schema"]:
        for field, control in result["data_schema"].schema.items():
            if str(field) not in LITERAL_FIELDS:
                yield *step, "data", str(field)
                yield *step, "data_description", str(field)
                yield from selector_paths(control.selector_type, control.config)
    for error in (result.get("errors") or {}).values():
        yield *root, "error", error
    if result["type"] == "progress":
        yield *root, "progress", result["progress_action"]
    if result["type"] == "abort" and not result.get("translation_domain"):
        yield *root, "abort", result["reason"]


def untranslated(flow, result):
    """Yield each text that a step lacks, and each placeholder that it leaves open."""
    given = set(result.get("description_placeholders") or ())
    for path in _paths(flow, result):
        if (text := look_up(path)) is None:
            yield ".".join(path)
        elif isinstance(text, str):
            yield from (f"{'.'.join(path)} {{{n}}}" for n in placeholders(text) - given)


@pytest.fixture(autouse=True)
def every_dialog_has_its_words(monkeypatch):
    missing = set()
    handle = FlowManager._async_handle_step

    async def watched(self, flow, *args):
        result = await handle(self, flow, *args)
        if type(flow).__module__.startswith("custom_components.multidrop"):
            missing.update(untranslated(flow, result))
        return result

    monkeypatch.setattr(FlowManager, "_async_handle_step", watched)
    yield missing
    assert not missing, "Add these to strings/"
