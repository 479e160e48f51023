"""Captures as an installer handles them."""

import pytest
from typer.testing import CliRunner

from multidrop_tools.cli import app


def monitor(*arguments):
    return CliRunner().invoke(app, ["monitor", *map(str, arguments)])


def test_notes_in_a_capture_are_passed_over(tmp_path):
    capture = tmp_path / "capture"
    capture.write_text('# AHU 1, café\n{"time": 1, "hex": "3e 30 31 46 41 37 0d"}\n')
    result = monitor(capture, "--protocol", "n2")
    assert result.exit_code == 0
    assert result.stdout.endswith("[3e 30 31 46 41 37 0d]\n")


@pytest.mark.parametrize(
    "line", ["[" * 200_000, '{"time": 1%s, "hex": ""}' % ("0" * 400), "null"], ids=len
)
def test_what_is_no_capture_is_refused_by_its_line(tmp_path, line):
    (tmp_path / "capture").write_text(line)
    result = monitor(tmp_path / "capture")
    assert (result.exit_code, result.stderr[:7]) == (2, "Line 1 ")


def test_silence_is_said(tmp_path):
    (tmp_path / "capture").touch()
    result = monitor(tmp_path / "capture")
    assert result.exit_code == 1
    assert result.stderr.startswith("There was no traffic")


def test_a_failed_try_leaves_no_file_in_the_way_of_the_next(tmp_path):
    (tmp_path / "notes").write_text("hello")
    assert monitor(tmp_path / "notes", "--save", tmp_path / "out").exit_code == 2
    assert not (tmp_path / "out").exists()
