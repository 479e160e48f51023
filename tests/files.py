"""The integration's own files, as Home Assistant and HACS read them."""

import json
from pathlib import Path

import yaml

ROOT = Path(__file__).parent.parent
INTEGRATION = ROOT / "custom_components/multidrop"


def read(name):
    text = (INTEGRATION / name).read_text(encoding="utf-8")
    return json.loads(text) if name.endswith(".json") else yaml.safe_load(text)


MANIFEST = read("manifest.json")
WORDS = read("translations/en.json")
ICONS = read("icons.json")
ACTIONS = read("services.yaml")
TRIGGERS = read("triggers.yaml")
CONDITIONS = read("conditions.yaml")


def leaves(tree, path=()):
    """Yield the path and the value of everything in nested mappings."""
    for key, value in tree.items():
        if isinstance(value, dict):
            yield from leaves(value, (*path, key))
        else:
            yield (*path, key), value
