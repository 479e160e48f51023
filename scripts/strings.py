"""Build the integration's translations, icons and action descriptions, and their page.

Home Assistant wants each of these in one file. They are written by subject in
``strings/*.yaml``, so that a protocol or a feature keeps its words together, and
the messages of errors come from their classes.
"""

from collections.abc import Iterator
from importlib import import_module
import json
from pathlib import Path
from pkgutil import walk_packages
import re
import sys
from typing import Any

import yaml

type Tree = dict[str, Any]

ROOT = Path(__file__).resolve().parent.parent
INTEGRATION = ROOT / "custom_components" / "multidrop"
PACKAGE = "custom_components.multidrop"
GENERATED = "# Built by scripts/strings.py from strings/*.yaml. Edit those.\n"
BORROWED = (
    "# A feature can only be named by one of Home Assistant's own flags. The media\n"
    "# player's stand here for the bits of actions/offers.py, and mean nothing else.\n"
)

SETTING_FORMS = {
    "bus_settings": ["options.step.settings", "config.step.line"],
    "device_settings": ["config_subentries.device.step.settings"],
}
FORMS_AT_SETUP = {
    "bus_settings": ["config.step.settings"],
    "device_settings": [
        "config.step.settings",
        "config_subentries.device.step.by_address",
    ],
}
FORM_ERRORS = ("config.error", "options.error", "config_subentries.device.error")
PLAIN = ("sensor", "binary_sensor", "switch", "number", "select")
DOMAINS = {True: ("camera",), False: PLAIN, None: ("camera", *PLAIN)}
"""Those whose entities have our bits. A fan and a thermostat have their own."""
SECTIONS = {
    "cameras": "[Cameras](cameras.md)",
    "matrix": "[Video matrix](pccon.md)",
    "points": "[Building points](n2.md)",
    "alarms": "[Alarms](alarms.md)",
    "report": "[The report](faults.md#the-report)",
    "firing_range": "[Firing ranges](range.md)",
    "onvif": "[ONVIF](onvif.md)",
    "bacnet": "[BACnet](bacnet.md)",
    "audit": "[Who did](access.md)",
    "bus": "Buses and devices",
}
"""The heading of each feature's actions in the manual."""


def merge(into: Tree, other: Tree, path: str = "") -> None:
    """Add one tree to another. They must agree where they overlap."""
    for key, value in other.items():
        if not isinstance(key, str):
            sys.exit(f"Put the key {path}{key} in quotes.")
        if isinstance(value, dict):
            merge(into.setdefault(key, {}), value, f"{path}{key}.")
        elif into.setdefault(key, value) != value:
            sys.exit(f"{path}{key} has two different values in strings/.")


def nest(path: str, value: object) -> Tree:
    """Return a tree that holds one value at a dotted path."""
    key, _, rest = path.partition(".")
    return {key: nest(rest, value) if rest else value}


def setting_texts(source: Tree) -> Iterator[Tree]:
    """Yield the name of each setting for each form that can show it."""
    plugins = import_module(f"{PACKAGE}.protocols").BUILT_IN
    for kind, forms in SETTING_FORMS.items():
        at_setup = {s.key for p in plugins for s in getattr(p, kind) if s.at_setup}
        for key, texts in source.get(kind, {}).items():
            for form in forms + (FORMS_AT_SETUP[kind] if key in at_setup else []):
                yield nest(f"{form}.data.{key}", texts["name"])
                yield nest(f"{form}.data_description.{key}", texts["description"])
            if "options" in texts:
                yield nest(f"selector.{key}.options", texts["options"])


def error_texts() -> Iterator[Tree]:
    """Yield the message of each error, for actions and for the forms that show it."""
    for module in walk_packages([str(INTEGRATION)], f"{PACKAGE}."):
        import_module(module.name)
    errors = import_module(f"{PACKAGE}.core.errors")
    pending = [errors.MultidropError]
    while pending:
        error = pending.pop()
        pending += error.__subclasses__()
        yield nest(f"exceptions.{error.key}.message", error.text)
        if issubclass(error, errors.InputError | errors.LineError):
            yield from (nest(f"{form}.{error.key}", error.text) for form in FORM_ERRORS)


def with_offers(described: Tree) -> Tree:
    """Return descriptions whose targets take only the entities that can do them."""
    bits = import_module(f"{PACKAGE}.actions.offers").bits_by_name()
    flags = import_module("homeassistant.components.media_player.const")
    copy: Tree = json.loads(json.dumps(described))  # Shared parts become separate.
    for name in described.keys() & bits.keys():
        (bit, for_cameras), filters = bits[name], copy[name]["target"]["entity"]
        flag = flags.MediaPlayerEntityFeature(bit).name
        for each in filters if isinstance(filters, list) else [filters]:
            each["supported_features"] = [
                f"media_player.MediaPlayerEntityFeature.{flag}"
            ]
            each.setdefault("domain", [*DOMAINS[for_cameras]])
    return copy


def manual_rows(source: Tree, kind: str, marks: dict[str, str]) -> Iterator[str]:
    """Yield a table of these actions or triggers, each with its first sentence.

    Those that read or change the set-up of one protocol's equipment are only named.
    """
    yield "name | fields | what it does\n---|---|---"
    rare: dict[str, list[str]] = {}
    for name, mark in marks.items():
        words = source["translations"][kind][name]
        only = "".join(re.findall(r" \((?!PITS|N2)(\w+)\)$", words["name"]))
        if only and (mark or name.startswith("get_")):
            rare.setdefault(only, []).append(f"`{name}`{mark}")
            continue
        fields = dict(source[kind][name].get("fields", {}))
        for section in [key for key in fields if "fields" in fields[key]]:
            fields |= fields.pop(section)["fields"]
        listed = ", ".join(
            f"**`{key}`**" if field.get("required") else f"`{key}`"
            for key, field in fields.items()
        )
        text = words["description"].partition(". ")[0].removesuffix(".")
        text += f" ({only})" if only not in ("", "PCCON") else ""
        yield f"`{name}`{mark} | {listed} | {text}."
    for only, names in rare.items():
        yield f"\nTo set up [{only}]({only.lower()}.md) equipment: {', '.join(names)}."


def manual_page(source: Tree) -> str:
    """Return the page that lists every action and trigger."""
    features = import_module(f"{PACKAGE}.features")
    right = import_module(f"{PACKAGE}.actions.rights").Right
    for_whom = {right.ADMIN: " (admin)", right.SUPERVISE: " (supervisor)"}
    lines = [(ROOT / "strings" / "actions.md").read_text(encoding="utf-8").rstrip()]
    for name, heading in SECTIONS.items():
        feature = getattr(features, name, None)
        if marks := {
            a.name: for_whom.get(getattr(a, "needs", 0), "")
            for a in getattr(feature, "ACTIONS", ())
        } | {f"get_{rows.name}": "" for rows in getattr(feature, "LISTS", ())}:
            lines += [f"\n## {heading}\n", *manual_rows(source, "services", marks)]
    triggers = dict.fromkeys(features.TRIGGERS, "")
    lines += ["\n## Triggers\n", *manual_rows(source, "triggers", triggers)]
    conditions = dict.fromkeys(source["conditions"], "")
    lines += ["\n## Conditions\n", *manual_rows(source, "conditions", conditions), ""]
    return "\n".join(lines)


def build() -> dict[Path, str]:
    """Return the text of each file."""
    sys.path.insert(0, str(ROOT))
    source: Tree = {"translations": {}, "icons": {}}
    for path in sorted((ROOT / "strings").glob("*.yaml")):
        merge(source, yaml.safe_load(path.read_text(encoding="utf-8")))
    for texts in (*setting_texts(source), *error_texts()):
        merge(source["translations"], texts)
    files = {
        INTEGRATION / name: json.dumps(
            source[part], indent=2, sort_keys=True, ensure_ascii=False
        )
        + "\n"
        for part, name in (
            ("translations", "translations/en.json"),
            ("icons", "icons.json"),
        )
    }
    for part in ("services", "triggers", "conditions"):
        if part in source:
            text = yaml.safe_dump(
                with_offers(source[part]), sort_keys=False, allow_unicode=True
            )
            files[INTEGRATION / f"{part}.yaml"] = GENERATED + BORROWED + text
    files[ROOT / "docs" / "actions.md"] = manual_page(source)
    return files


def main() -> None:
    """Write the files, or with ``--check`` fail if one is out of date."""
    for path, text in build().items():
        if "--check" not in sys.argv:
            path.parent.mkdir(exist_ok=True)
            path.write_text(text, encoding="utf-8")
        elif not path.exists() or path.read_text(encoding="utf-8") != text:
            sys.exit(f"{path.name} is out of date. Run: python scripts/strings.py")


if __name__ == "__main__":
    main()
