"""``multidrop points``."""

import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from multidrop_tools.cli import app

LIST = """\
Address;Type;Number;Name;Units;Range;Writable;Poll rate;Scale;Role
4;ADI;1;[b]Tank;DEG C;0 to 4000;yes;5;0,1;setpoint
4;BI;2;Float;;1 = High 0 = Low;no;;;
;;;Spare
"""


@pytest.fixture
def run(tmp_path):
    def run(text, *options):
        (path := tmp_path / "list.csv").write_text(text)
        return CliRunner().invoke(app, ["points", str(path), *options])

    return run


def test_json_has_only_what_the_list_says(run):
    printed = json.loads(run(LIST, "--json").stdout)
    assert printed["rows"] == [
        {
            "address": 4,
            "type": "ADI",
            "number": 1,
            "name": "[b]Tank",
            "unit": "°C",
            "scale": 0.1,
            "min": 0,
            "max": 4000,
            "unsigned": True,
            "poll_s": 5,
            "writable": True,
        },
        {
            "address": 4,
            "type": "BI",
            "number": 2,
            "name": "Float",
            "states": {"0": "Low", "1": "High"},
        },
    ]
    assert printed["skipped"] == ["Spare"]
    assert printed["extras"][0]["role"] == "setpoint"


def test_report_keeps_names_as_text(run):
    result = run(LIST, "--from-zero")
    assert result.exit_code == 0
    for text in ("ADI 2", "[b]Tank", "Skipped: Row 4 (Spare)", "Points: 2."):
        assert text in result.stdout


def test_bad_row_gives_no_rows_at_all(run):
    result = run(LIST + "4;AI;0;Zero", "--json")
    assert (result.exit_code, json.loads(result.stdout)["rows"]) == (2, [])
    assert result.stderr.startswith("Row 5 (Zero): AI numbers run from 1")


def test_columns_can_be_named(run):
    text = "Name,Point,Object\nFan,AI 7,ADI 2"
    assert "--column type=A" in run(text).stderr
    assert "ADI 2" in run(text, "--column", "type=c").stdout
    assert run(text, "--column", "colour=C").exit_code == 2


def test_missing_file_is_named():
    result = CliRunner().invoke(app, ["points", "nowhere.csv"])
    assert (result.exit_code, "Cannot open nowhere.csv" in result.stderr) == (2, True)


def test_it_needs_no_home_assistant(tmp_path):
    (path := tmp_path / "list.csv").write_text(LIST)
    code = (
        "import sys; sys.modules['homeassistant'] = None;"
        "from multidrop_tools.__main__ import main; main()"
    )
    command = [sys.executable, "-c", code, "points", str(path), "--json"]
    result = subprocess.run(command, capture_output=True, check=True)
    assert len(json.loads(result.stdout)["rows"]) == 2


def test_encoding_is_named_and_can_be_chosen(tmp_path):
    (path := tmp_path / "list.csv").write_text("Point;Name\nAI 1;ТЕПЛО", "cp1251")

    def run(*options):
        return CliRunner().invoke(app, ["points", str(path), "--json", *options])

    (note,) = json.loads(run().stdout)["notes"]
    assert "cp1252 was assumed" in note
    assert "--encoding" in note
    assert json.loads(run("--encoding", "cp1251").stdout)["rows"][0]["name"] == "ТЕПЛО"
    assert run("--encoding", "klingon").exit_code == 2


def test_parts_can_be_given_their_devices(run):
    text = "Controller,Point,High alarm\nEast,AI 1,90\nWest,AI 1,"
    assert '--device "East=5"' in run(text).stderr
    printed = json.loads(
        run(text, "--device", "East=4", "--device", "West=", "--json").stdout
    )
    assert (printed["devices"], printed["extras"]) == (
        {"4": "East"},
        [{"high_alarm": 90}],
    )
