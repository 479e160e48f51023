"""The wheel holds all that the tools need, and hides nobody's custom integrations."""

import json
import subprocess
import sys
from zipfile import ZipFile

from hatchling.builders.wheel import WheelBuilder
import pytest

from tests.files import INTEGRATION, ROOT

CARRIED = "multidrop_tools/carried/multidrop"


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    (wheel,) = WheelBuilder(str(ROOT)).build(
        directory=str(folder), versions=["standard"]
    )
    with ZipFile(wheel) as archive:
        archive.extractall(folder / "site-packages")
    return folder / "site-packages"


def files(folder):
    paths = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {
        p.as_posix() for p in paths if "__pycache__" not in p.parts and p.name[0] != "."
    }


def test_it_has_two_packages_and_no_top_level_custom_components(installed):
    assert {p.name for p in installed.iterdir() if p.suffix != ".dist-info"} == {
        "multidrop",
        "multidrop_tools",
    }


def test_it_carries_every_file_of_the_integration_and_the_tools(installed):
    carried = files(installed / CARRIED)
    assert carried == files(INTEGRATION)
    assert {name.partition("/")[0] for name in carried} >= {
        "blueprints",
        "brand",
        "frontend",
        "manifest.json",
        "translations",
    }
    tools = {
        n for n in files(installed / "multidrop_tools") if not n.startswith("carried/")
    }
    assert tools == files(ROOT / "multidrop_tools")
    assert "demo/files/configuration.yaml" in tools


def test_the_cli_runs_from_it_with_no_checkout_and_no_home_assistant(installed):
    (installed.parent / "list.csv").write_text("Point,Name\nAI 3,Humidity\n")
    program = (
        "import sys; sys.modules['homeassistant'] = None\n"
        "from multidrop_tools import __main__, integration\n"
        "print(integration.FOLDER, file=sys.stderr); __main__.main()"
    )
    result = subprocess.run(
        [sys.executable, "-B", "-c", program, "points", "../list.csv", "--json"],
        cwd=installed,
        capture_output=True,
        text=True,
        check=False,
    )
    assert (result.returncode, result.stderr.strip()) == (0, str(installed / CARRIED))
    assert "Humidity" in str(json.loads(result.stdout))


def test_the_library_needs_no_home_assistant_and_no_stand_in(installed):
    packages = ("capabilities", "core", "lists", "protocols")
    assert files(installed / "multidrop") == {"__init__.py", "py.typed"} | {
        name for name in files(INTEGRATION) if name.partition("/")[0] in packages
    }
    program = (
        "import sys; sys.modules['homeassistant'] = None\n"
        "import multidrop, multidrop_tools.__main__\n"
        "assert 'custom_components' not in sys.modules\n"
        "rows = multidrop.lists.read_table('Lane;Name\\n1;Ada', {'name': []}, ['name']).rows\n"
        "print(multidrop.core.__file__, rows[0].cells['name'])"
    )
    output = subprocess.check_output(
        [sys.executable, "-B", "-c", program], cwd=installed, text=True
    )
    assert output.split() == [str(installed / "multidrop/core/__init__.py"), "Ada"]
