"""The table of commands is the spec's, and the forms follow it."""

from pathlib import Path

import yaml

from custom_components.multidrop.core import Repeat
from custom_components.multidrop.protocols.pccon import tables

ROOT = Path(__file__).parents[3]


def test_every_implemented_command_of_the_spec_has_a_row():
    assert set(tables.COMMANDS) == {*range(1, 43), 47, *range(50, 59)}


def test_what_is_not_safe_to_repeat_is_sent_once():
    commands = tables.COMMANDS.values()
    never = {command.number for command in commands if command.repeat is Repeat.NEVER}
    assert never == {4, 9, 10, 11, 12, 13, 14, 29, 31, 37, 47, 51, 56, 57}
    assert {c.number: set(c.once) for c in commands if c.once} == {
        5: {12, 13},
        25: {4},
        33: {0, 1, 2, 3, 4},
        41: {1},
    }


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
