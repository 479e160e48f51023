"""The rules of hassfest and HACS, which themselves run only on GitHub."""

import ast
from importlib.metadata import version
import json
import re
from string import Formatter
import tomllib

import hass_frontend
from homeassistant.const import MAJOR_VERSION, MINOR_VERSION, Platform
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import selector
from packaging.requirements import Requirement
from PIL import Image
import probatio
from probatio import Optional, Required
import pytest

from tests.files import (
    ACTIONS,
    CONDITIONS,
    ICONS,
    INTEGRATION,
    MANIFEST,
    ROOT,
    TRIGGERS,
    WORDS,
    leaves,
)
from tests.packaging.requirements import conflicts

KEY = probatio.Match(r"^[a-z0-9]+([_-][a-z0-9]+)*$")
URL = re.compile(r"(\w://|www\.)[a-z0-9.-]+\.[a-z]{2,5}", re.IGNORECASE)
FREE_TO_IMPORT = {
    *Platform,
    "automation",
    "frontend",
    "homeassistant",
    "persistent_notification",
    "script",
    "stream",
    "websocket_api",
}


def text(value):
    cv.string_with_no_html(value)
    names = [name for _, name, _, _ in Formatter().parse(value) if name]
    if (
        value != value.strip()
        or URL.search(value)
        or re.search(r"'{\w+}'", value)
        or not all(map(str.isidentifier, names))
    ):
        raise probatio.Invalid(f"hassfest refuses {value!r}")
    return value


def fixed_text(value):
    if "{" in text(value):
        raise probatio.Invalid(f"no placeholder is allowed in {value!r}")
    return value


@pytest.mark.parametrize(
    "bad", [" x", "a <b>x</b>", "see https://example.com", "'{name}'", "{a.b}"]
)
def test_a_text_that_hassfest_refuses_is_refused_here(bad):
    with pytest.raises(probatio.Invalid):
        text(bad)


def test_translations():
    texts, states = {str: text}, {KEY: fixed_text}
    step = dict.fromkeys(("title", "description", "submit"), text)
    step |= dict.fromkeys(
        ("data", "data_description", "menu_options", "menu_option_descriptions"), texts
    )
    flow = {
        Required("step"): {str: step},
        "error": texts,
        "abort": texts,
        "progress": texts,
        "create_entry": texts,
    }
    named = {Required("name"): text, "description": text}
    action = {**named, "fields": {KEY: named}, "sections": {KEY: named}}
    entity = {
        "name": text,
        "state": states,
        "state_attributes": {KEY: {"name": fixed_text, "state": states}},
        "unit_of_measurement": fixed_text,
    }
    subentry = {Required("entry_type"): text, Required("initiate_flow"): texts}
    notice = {Required("title"): text, Required("description"): text}
    fixable = {Required("title"): text, Required("fix_flow"): flow}
    probatio.Schema(
        {
            "common": {KEY: text},
            "config": flow,
            "options": flow,
            "config_subentries": {KEY: flow | subentry},
            "entity": {probatio.In(Platform): {KEY: entity}},
            "exceptions": {KEY: {"message": text}},
            "issues": {KEY: probatio.Any(notice, fixable)},
            "selector": {KEY: {"options": {KEY: text}, "fields": {KEY: named}}},
            "services": {KEY: action},
            "triggers": {KEY: action},
            "conditions": {KEY: action},
        }
    )(WORDS)
    paths = {path for path, _ in leaves(WORDS)}
    described = [path for path in paths if path[-2] == "data_description"]
    assert {(*path[:-2], "data", path[-1]) for path in described} <= paths


def test_icons():
    icon = probatio.Match("^mdi:[a-z0-9-]+$")
    probatio.Schema(
        {
            "entity": {KEY: {KEY: {"default": icon, "state": {KEY: icon}}}},
            "services": {KEY: {Required("service"): icon}},
            "triggers": {KEY: {Required("trigger"): icon}},
            "conditions": {KEY: {Required("condition"): icon}},
        }
    )(ICONS)
    for entities in ICONS["entity"].values():
        for icons in entities.values():
            assert icons.get("default") not in icons.get("state", {}).values()
    drawn = {
        icon["name"]
        for icon in json.loads(
            (hass_frontend.where() / "static/mdi/iconList.json").read_text()
        )
    }
    assert {name.removeprefix("mdi:") for _, name in leaves(ICONS)} - drawn == set()


@pytest.mark.parametrize(
    "described",
    [ACTIONS, TRIGGERS, CONDITIONS],
    ids=["actions", "triggers", "conditions"],
)
def test_descriptions(described):
    field = {
        "required": bool,
        "advanced": bool,
        "example": object,
        "default": object,
        Required("selector"): selector.validate_selector,
    }
    section = {"collapsed": bool, Required("fields"): {KEY: field}}
    one = {
        Optional("target"): selector.TargetSelector.CONFIG_SCHEMA,
        Optional("fields"): {KEY: probatio.Any(field, section)},
    }
    probatio.Schema({KEY: one})(described)
    # hassfest refuses a target that filters devices.
    assert not [
        name for name, d in described.items() if "device" in d.get("target", ())
    ]


def test_manifest_is_sorted_and_has_the_wheels_version():
    assert list(MANIFEST) == [
        "domain",
        "name",
        *sorted(MANIFEST.keys() - {"domain", "name"}),
    ]
    assert MANIFEST["domain"] == INTEGRATION.name
    assert MANIFEST.keys() >= {
        "codeowners",
        "documentation",
        "iot_class",
        "issue_tracker",
    }
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert project["version"] == MANIFEST["version"]


def test_requirements_leave_home_assistants_own_alone():
    assert conflicts(MANIFEST["requirements"]) == []
    for requirement in map(Requirement, MANIFEST["requirements"]):
        assert version(requirement.name) in requirement.specifier


@pytest.mark.parametrize(
    "bad", ["defusedxml==0.7.1", "DefusedXML>=99", "aiohttp>=3", "mashumaro==3.17"]
)
def test_a_requirement_that_hassfest_refuses_is_refused_here(bad):
    assert conflicts([bad])


def test_manifest_names_each_integration_that_is_imported():
    imported = set()
    for path in INTEGRATION.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                names = (f"{node.module}.{name.name}" for name in node.names)
                imported |= {
                    n.split(".")[2]
                    for n in names
                    if n.startswith("homeassistant.components.")
                }
    platforms = {path.stem for path in INTEGRATION.glob("*.py")}
    declared = {*MANIFEST["dependencies"], *MANIFEST["after_dependencies"]}
    assert imported - FREE_TO_IMPORT - platforms - declared == set()


def test_hacs_finds_one_integration_that_needs_the_version_we_test_with():
    hacs = json.loads((ROOT / "hacs.json").read_text())
    assert hacs["homeassistant"] == f"{MAJOR_VERSION}.{MINOR_VERSION}.0"
    assert hacs["name"] == MANIFEST["name"]
    assert list(INTEGRATION.parent.glob("*/manifest.json")) == [
        INTEGRATION / "manifest.json"
    ]


@pytest.mark.parametrize(("name", "size"), [("icon.png", 256), ("icon@2x.png", 512)])
def test_brand_icons(name, size):
    with Image.open(INTEGRATION / "brand" / name) as image:
        assert (image.format, image.size) == ("PNG", (size, size))
