"""The code, the editor's forms, the words, the icons and the manual all agree."""

from contextlib import suppress
import re

from homeassistant.helpers import config_validation as cv
from homeassistant.setup import async_setup_component
import probatio
import pytest

from custom_components.multidrop.actions.rights import Right
from custom_components.multidrop.condition import async_get_conditions
from custom_components.multidrop.features import ACTIONS as DECLARED
from custom_components.multidrop.trigger import async_get_triggers
from tests.files import ACTIONS, CONDITIONS, ICONS, ROOT, TRIGGERS, WORDS
from tests.integration.untranslated import look_up, selector_paths

TARGET_FIELDS = {*map(str, cv.ENTITY_SERVICE_FIELDS), "metadata"}


def fields_of(description):
    """Return the fields of an action or a trigger, also those in sections."""
    fields = {}
    for key, field in description.get("fields", {}).items():
        fields |= field.get("fields") or {key: field}
    return fields


def markers(schema):
    """Return the mapping that is somewhere inside a schema."""
    if isinstance(schema, dict):
        return schema
    if isinstance(schema, probatio.All):
        return {k: v for inner in schema.validators for k, v in markers(inner).items()}
    return markers(schema.schema) if isinstance(schema, probatio.Schema) else {}


@pytest.fixture
async def actions(hass):
    assert await async_setup_component(hass, "multidrop", {})
    return hass.services.async_services_for_domain("multidrop")


async def test_the_editor_offers_exactly_what_the_code_takes(hass, actions):
    taken = {name: markers(action.schema) for name, action in actions.items()}
    triggers = await async_get_triggers(hass)
    conditions = await async_get_conditions(hass)
    for code, described in (
        ({name: list(kind.fields) for name, kind in conditions.items()}, CONDITIONS),
        (taken, ACTIONS),
        ({name: list(kind.fields) for name, kind in triggers.items()}, TRIGGERS),
    ):
        assert set(code) == set(described)
        for name, keys in code.items():
            fields = fields_of(described[name])
            assert set(map(str, keys)) - TARGET_FIELDS == set(fields), name
            required = {
                str(k)
                for k in keys
                if isinstance(k, probatio.Required) and k.default is probatio.UNDEFINED
            }
            assert required <= {k for k, f in fields.items() if f.get("required")}, name


def test_no_action_rounds_a_fraction_where_the_editor_offers_whole_numbers(actions):
    rounding = []
    for name, action in actions.items():
        validators = {str(k): v for k, v in markers(action.schema).items()}
        for key, field in fields_of(ACTIONS[name]).items():
            number = field["selector"].get("number")
            if number and number.get("step", 1) == 1:
                check = probatio.Schema(validators[key])
                assert check(2.0) == 2
                with suppress(probatio.Invalid):
                    rounding.append((name, key, check(1.9)))
    assert rounding == []


@pytest.mark.parametrize(
    ("kind", "described"),
    [("services", ACTIONS), ("triggers", TRIGGERS), ("conditions", CONDITIONS)],
)
def test_each_has_its_words_and_its_icon_and_none_is_left_over(kind, described):
    assert set(WORDS[kind]) == set(ICONS[kind]) == set(described)
    missing = []
    for name, description in described.items():
        fields = fields_of(description)
        assert set(WORDS[kind][name].get("fields", ())) == set(fields), name
        subjects = [(kind, name), *((kind, name, "fields", key) for key in fields)]
        paths = [(*s, text) for s in subjects for text in ("name", "description")]
        for field in fields.values():
            paths += selector_paths(*next(iter(field["selector"].items())))
        missing += [".".join(path) for path in paths if not look_up(path)]
    assert missing == []


def test_the_manual_lists_each_with_its_fields_and_who_may_use_it():
    page = (ROOT / "docs/actions.md").read_text(encoding="utf-8")
    name = r"`(\w+)`( \(admin\))?(?: \(supervisor\))?"
    rows = re.findall(rf"^{name} \|(.*?)\|", page, re.MULTILINE)
    named = re.findall(name, "".join(re.findall(r"^To set up.*", page, re.MULTILINE)))
    described = ACTIONS | TRIGGERS | CONDITIONS
    for_admins = {a.name for a in DECLARED if getattr(a, "needs", 0) is Right.ADMIN}
    assert {row[0]: bool(row[1]) for row in rows + named} == {
        key: key in for_admins for key in described
    }
    for key, _, fields in rows:
        assert re.findall(r"`(\w+)`", fields) == list(fields_of(described[key]))


def test_each_trigger_and_condition_in_the_manual_has_a_target():
    """The editor shows one that has none with a red "No target set"."""
    found = [
        (page.name, "target:" in example)
        for page in (ROOT / "docs").glob("*.md")
        for example in re.findall(
            r"(?:trigger|condition): multidrop\..*\n.*", page.read_text("utf-8")
        )
    ]
    assert found
    assert [name for name, has_target in found if not has_target] == []
