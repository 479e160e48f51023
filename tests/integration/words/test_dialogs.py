"""Steps, settings, errors and notices have their words, and no word is left over."""

import ast
from functools import cache
import re
from types import SimpleNamespace

from homeassistant import const
from homeassistant.config_entries import ConfigFlow
import pytest

from custom_components.multidrop.config_flow import MultidropConfigFlow
from custom_components.multidrop.core import MultidropError
from custom_components.multidrop.core.master import timing_settings
from custom_components.multidrop.protocols import BUILT_IN
from tests.files import ACTIONS, INTEGRATION, TRIGGERS, WORDS, leaves
from tests.integration.untranslated import look_up, untranslated

DEVICE_WORDS = WORDS["config_subentries"]["device"]
FLOWS = {
    "config": (MultidropConfigFlow, WORDS["config"]),
    "options": (MultidropConfigFlow.async_get_options_flow(None), WORDS["options"]),
    "device": (
        MultidropConfigFlow.async_get_supported_subentry_types(None)["device"],
        DEVICE_WORDS,
    ),
}


@cache
def nodes():
    trees = (ast.parse(path.read_text("utf-8")) for path in INTEGRATION.rglob("*.py"))
    return [node for tree in trees for node in ast.walk(tree)]


@cache
def spelled():
    """Return the texts in the source, and the keys of the protocols' settings."""
    texts = {n.value for n in nodes() if isinstance(n, ast.Constant)}
    texts |= {
        getattr(const, n.id, None)
        for n in nodes()
        if isinstance(n, ast.Name) and n.id.startswith(("CONF_", "ATTR_"))
    }
    texts |= {s.key for p in BUILT_IN for s in (*p.bus_settings, *p.device_settings)}
    return {text for text in texts if isinstance(text, str)}


def is_spelled(key):
    """Return whether the source has this key, or the rest of it besides an axis."""
    return bool({key, re.sub("^(pan|tilt)|(?<=_)(pan|tilt)$", "", key)} & spelled())


def keywords(*names):
    return {
        node.value.value
        for node in nodes()
        if isinstance(node, ast.keyword)
        and node.arg in names
        and isinstance(node.value, ast.Constant)
    }


def first_arguments(name):
    return {
        node.args[0].value
        for node in nodes()
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) == name
    }


def errors(kind=MultidropError):
    for sub in kind.__subclasses__():
        if sub.__module__.startswith("custom_components.multidrop."):
            yield sub
        yield from errors(sub)


@pytest.mark.parametrize("name", FLOWS)
def test_each_text_of_a_dialog_belongs_to_a_step_that_exists(name):
    flow, words = FLOWS[name]
    for step, texts in words["step"].items():
        for target in (step, *texts.get("menu_options", ())):
            assert hasattr(flow, f"async_step_{target}"), target
        assert [key for key in texts.get("data", ()) if not is_spelled(key)] == []
    assert set(words["abort"]) <= keywords("reason") | first_arguments("AbortFlow")
    assert set(words.get("progress", ())) <= keywords("progress_action")


@pytest.mark.parametrize("plugin", BUILT_IN, ids=lambda plugin: plugin.key)
def test_each_setting_has_words_in_each_form_that_can_show_it(plugin):
    of_bus = (*plugin.bus_settings, *timing_settings(plugin))
    first = [s for s in plugin.device_settings if s.at_setup]
    for step, settings in (
        (WORDS["options"]["step"]["settings"], of_bus),
        (DEVICE_WORDS["step"]["settings"], plugin.device_settings),
        (DEVICE_WORDS["step"]["by_address"], first),
        (
            WORDS["config"]["step"]["settings"],
            [*first, *(s for s in of_bus if s.at_setup)],
        ),
    ):
        for setting in settings:
            assert step["data"][setting.key]
            assert step["data_description"][setting.key]
            options = look_up(("selector", setting.key, "options")) or ()
            assert set(options) == set(setting.options)


def test_set_up_has_words_only_for_the_settings_that_it_asks():
    asked = {
        setting.key
        for plugin in BUILT_IN
        for setting in (*plugin.bus_settings, *plugin.device_settings)
        if setting.at_setup
    }
    assert set(WORDS["config"]["step"]["settings"]["data"]) == asked
    assert set(DEVICE_WORDS["step"]["by_address"]["data"]) <= asked | {
        "address",
        "name",
    }


def test_each_error_has_its_message_and_is_raised_somewhere():
    kinds = {MultidropError, *errors()}
    messages = {key: words["message"] for key, words in WORDS["exceptions"].items()}
    assert len({kind.key for kind in kinds}) == len(kinds), "Two share a name."
    for kind in kinds:
        assert messages.pop(kind.key) == kind.text
    assert set(messages) <= keywords("translation_key")
    named = {node.id for node in nodes() if isinstance(node, ast.Name)}
    named |= {node.attr for node in nodes() if isinstance(node, ast.Attribute)}
    assert {kind.__name__ for kind in kinds} <= named
    for _, words in FLOWS.values():
        assert set(words["error"]) <= {"other", *(kind.key for kind in kinds)}


def test_each_translation_key_that_is_spelled_out_has_words():
    known = {*WORDS["exceptions"], *WORDS["issues"], *WORDS["selector"]}
    known |= {key for words in WORDS["entity"].values() for key in words}
    assert keywords("translation_key") <= known


def test_no_selector_or_notice_is_left_over():
    described = {v for p, v in leaves(ACTIONS | TRIGGERS) if p[-1] == "translation_key"}
    assert set(WORDS["selector"]) <= described | spelled()
    assert set(WORDS["issues"]) <= spelled()


def test_the_check_of_every_dialog_notices_what_is_missing():
    control = SimpleNamespace(
        selector_type="select", config={"translation_key": "parity", "options": ["x"]}
    )
    form = {
        "type": "form",
        "step_id": "settings",
        "data_schema": SimpleNamespace(schema={"colour": control}),
        "errors": {"base": "gremlins"},
    }
    assert set(untranslated(ConfigFlow(), form)) == {
        "config.step.settings.description {protocol}",
        "config.step.settings.data.colour",
        "config.step.settings.data_description.colour",
        "selector.parity.options.x",
        "config.error.gremlins",
    }
