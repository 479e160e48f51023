"""scan, monitor and simulate, as an installer runs them: in processes of their own."""

import asyncio
from contextlib import contextmanager
import json
import os
from pathlib import Path
import select
import signal
import subprocess
import sys
import tty

import pytest
from typer.testing import CliRunner

from multidrop_tools.cli import app
from multidrop_tools.simulators import examples

pytestmark = pytest.mark.real_time

ROOT = Path(__file__).parents[2]
WITHOUT_HOME_ASSISTANT = (
    "import sys; sys.modules['homeassistant'] = None;"
    "from multidrop_tools.__main__ import main; main()"
)
N2_TRAFFIC = b">01FA7\rA1061\r>0111000386\rA0042910000F0\r" * 2


@contextmanager
def running(*arguments):
    with subprocess.Popen(
        [sys.executable, "-c", WITHOUT_HOME_ASSISTANT, *arguments],
        cwd=ROOT,
        text=True,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture
def terminal():
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    yield ours, os.ttyname(theirs)
    os.close(ours)
    os.close(theirs)


def invoke(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments])


def capture(path, *chunks):
    lines = (json.dumps({"time": 1e9, "hex": chunk.hex()}) + "\n" for chunk in chunks)
    path.write_text("".join(lines))
    return path


@pytest.mark.parametrize("port", [(), ("--tcp", "0")])
def test_scan_finds_what_simulate_plays(port):
    with running("simulate", "pits", "--addresses", "2,3", *port) as simulator:
        url = simulator.stdout.readline().strip()
        arguments = ("--protocol", "pits", "--addresses", "1-3", "--json")
        with running("scan", url, *arguments) as scan:
            found = json.loads(scan.communicate()[0])
        simulator.send_signal(signal.SIGINT)
        assert (scan.returncode, simulator.wait()) == (0, 0)
    assert (found["protocol"], found["line"]) == ("pits", "9600 8N1")
    assert [(d["address"], d["firmware"]) for d in found["devices"]] == [
        ("2", "SFO-3455R01"),
        ("3", "SFO-3455R01"),
    ]
    assert not os.path.lexists(url)


def test_simulate_serves_an_adapter(terminal):
    wire, path = terminal
    with running("simulate", "n2", "--port", path) as simulator:
        assert simulator.stdout.readline().strip() == path
        os.write(wire, b">01FA7\r")
        reply = b""
        while not reply.endswith(b"\r"):
            reply += os.read(wire, 16)
    assert reply == b"A1061\r"


def test_monitor_decodes_saves_and_never_sends(terminal, tmp_path):
    wire, path = terminal
    saved = tmp_path / "capture.jsonl"
    with running("monitor", path, "--json", "--save", str(saved)) as monitor:
        assert "Listening" in monitor.stderr.readline()
        os.write(wire, N2_TRAFFIC)
        live = [json.loads(monitor.stdout.readline()) for _ in range(8)]
        monitor.send_signal(signal.SIGINT)
        assert monitor.wait() == 0
    assert not select.select([wire], [], [], 0)[0]
    assert {frame["protocol"] for frame in live} == {"n2"}
    assert (live[0]["hex"], live[0]["from_master"]) == ("3e 30 31 46 41 37 0d", True)
    again = invoke("monitor", saved).stdout.splitlines()
    assert all(f["meaning"] in line for f, line in zip(live, again, strict=True))


def test_monitor_ends_quietly_when_its_reader_has_gone(terminal):
    wire, path = terminal
    with running("monitor", path) as monitor:
        assert "Listening" in monitor.stderr.readline()
        monitor.stdout.close()
        os.write(wire, N2_TRAFFIC)
        assert (monitor.wait(), monitor.stderr.read()) == (1, "")


def test_letters_that_the_terminal_lacks_are_escaped(tmp_path, monkeypatch):
    (tmp_path / "list.csv").write_text("Point,Name\nBI 1,Tür\n", encoding="utf-8")
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    with running("points", str(tmp_path / "list.csv")) as points:
        assert r"T\xfcr" in points.communicate()[0]
    assert points.returncode == 0


def test_monitor_neither_shows_nor_saves_pins(tmp_path):
    heard = capture(tmp_path / "in", b"@36\r", b"N4321", b",8765\r", b"@55;229\r")
    result = invoke("monitor", heard, "--protocol", "pccon", "--save", tmp_path / "out")
    everything = result.stdout + (tmp_path / "out").read_text()
    assert b"@55".hex(" ") in (tmp_path / "out").read_text()
    assert not any(pin in everything for pin in ("4321", "34 33 32 31", "38 37 36 35"))


def test_monitor_says_when_no_protocol_fits(tmp_path):
    result = invoke("monitor", capture(tmp_path / "in", b"\xee" * 60))
    assert (result.exit_code, result.stdout) == (1, "")
    assert "60 bytes fit no protocol" in result.stderr


def test_monitor_does_not_write_over_a_file(tmp_path):
    heard = capture(tmp_path / "in", N2_TRAFFIC)
    before = heard.read_text()
    result = invoke("monitor", heard, "--save", heard)
    assert (result.exit_code, heard.read_text()) == (2, before)


def test_monitor_names_the_bad_line_of_a_capture(tmp_path):
    (tmp_path / "in").write_text('{"time": 1, "hex": "41"}\n\nhello\n')
    result = invoke("monitor", tmp_path / "in")
    assert result.exit_code == 2
    assert result.stderr.startswith("Line 3 ")


@pytest.mark.parametrize(
    ("arguments", "code", "said"),
    [
        ("scan /no/such/port", 3, "There is no port at /no/such/port"),
        ("monitor /no/such/port", 3, "There is no port at /no/such/port"),
        ("simulate n2 --port /no/such/port", 3, "Cannot serve /no/such/port"),
        ("scan x --protocol modbus", 2, "There is no protocol modbus"),
        ("scan x --protocol vt", 2, "do not answer a scan"),
        ("scan x --addresses 9-1", 2, 'Cannot read "9-1"'),
        ("scan x --all-speeds", 2, "needs --protocol"),
        ("simulate modbus", 2, "There is no protocol modbus"),
        ("simulate n2 --tcp 0 --port x", 2, "not both"),
        ("simulate pits --old-master", 2, "has no master"),
    ],
)
def test_bad_input_gets_one_line_and_its_exit_code(arguments, code, said):
    with running(*arguments.split()) as process:
        _, errors = process.communicate()
    assert process.returncode == code
    assert said in errors
    assert errors.count("\n") == 1


def test_silent_bus_exits_with_1(terminal):
    with running("scan", terminal[1], "--protocol", "n2", "--addresses", "1") as scan:
        assert "swapping wires A and B" in scan.communicate()[1]
    assert scan.returncode == 1


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("scan x --option tass_group=7", "needs --protocol"),
        ("scan x --protocol TASS --option group=7", "It has: tass_group, "),
        ("scan x --protocol tass --option tass_group=256", "from 0 to 255"),
        ("scan x --protocol tass --option tass_group", "from 0 to 255"),
        ("scan x --protocol pits --option pits_long_queries=1", "on or off"),
        ("scan 127.0.0.1:0 --protocol pits --all-speeds", "keeps its own speed"),
    ],
)
def test_option_that_cannot_work_is_refused(arguments, said):
    result = invoke(*arguments.split())
    assert result.exit_code == 2
    assert said in result.stderr


async def test_scan_takes_options_and_names_them_as_the_dialog_does(plug):
    heads = examples()["tass"]([2])
    heads.devices[0].group = 7
    options = "--protocol tass --addresses 2 --stopbits 2 --option tass_group=7"
    url = (await plug(heads)).url
    result = await asyncio.to_thread(invoke, "scan", url, *options.split())
    assert result.stdout.startswith('TASS at 9600 8N2\nSet "Group" to 7\n')


def test_demo_leaves_a_folder_with_files_alone(tmp_path, socket_enabled):
    (tmp_path / "configuration.yaml").write_text("mine")
    result = invoke("demo", "--config", tmp_path)
    assert (result.exit_code, (tmp_path / "configuration.yaml").read_text()) == (
        2,
        "mine",
    )


def test_simulate_plays_an_old_master_that_the_monitor_hears():
    with running("simulate", "n2", "--addresses", "7", "--old-master") as simulator:
        url = simulator.stdout.readline().strip()
        with running("monitor", url, "--protocol", "n2", "--json") as monitor:
            frames = [json.loads(monitor.stdout.readline()) for _ in range(20)]
    assert any(f["meaning"] == "to 7: poll, with acknowledge" for f in frames)
    assert not all(f["from_master"] for f in frames)
