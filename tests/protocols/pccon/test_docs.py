"""The manual's table of commands says what the code does."""

from pathlib import Path
import re

import yaml

from custom_components.multidrop.core import Repeat
from custom_components.multidrop.protocols.pccon import tables

ROOT = Path(__file__).parents[3]
MANUAL = (ROOT / "docs" / "pccon.md").read_text(encoding="utf-8")
ROWS = [
    [cell.strip() for cell in line.strip("|").split("|")]
    for line in MANUAL.splitlines()
    if line.startswith("| `@")
]


def cells_of(command):
    values = ", ".join(f"{f.name} {f.minimum}-{f.maximum}" for f in command.fields)
    again = "no" if command.repeat is Repeat.NEVER else "yes"
    if command.once:
        again = f"not {', '.join(map(str, sorted(command.once)))}"
    return [f"`@{command.number}`", command.name, values, again, command.reach]


def test_every_implemented_command_of_the_spec_has_a_row():
    assert set(tables.COMMANDS) == {*range(1, 43), 47, *range(50, 59)}
    assert [row[:5] for row in ROWS] == list(map(cells_of, tables.COMMANDS.values()))


def test_the_actions_in_the_table_exist():
    services = ROOT / "custom_components" / "multidrop" / "services.yaml"
    named = {name for row in ROWS for name in re.findall(r"`(\w+)`", row[5])}
    assert len(named) > 30
    assert named <= yaml.safe_load(services.read_text(encoding="utf-8")).keys()


def test_forms_offer_the_functions_that_the_tables_have():
    strings = yaml.safe_load((ROOT / "strings" / "video_matrix.yaml").read_bytes())
    selectors = strings["translations"]["selector"]
    for key, functions in {
        "sequence_command": tables.SEQUENCE_FUNCTIONS,
        "camera_function": {"wash", *tables.LATCHES},
        "recorder_command": tables.RECORDER_FUNCTIONS | tables.CHANNEL_FUNCTIONS,
        "multiplexer_command": tables.MULTIPLEXER_FUNCTIONS,
        "quad_command": tables.QUAD_FUNCTIONS,
    }.items():
        assert set(selectors[f"matrix_{key}"]["options"]) == set(functions)
