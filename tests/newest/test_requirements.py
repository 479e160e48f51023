"""Home Assistant's own pins move with each release."""

import os
import subprocess

from tests.files import MANIFEST, ROOT


def test_requirements_leave_the_newest_home_assistants_alone():
    check = (
        os.environ["NEWEST_PYTHON"],
        "-P",
        ROOT / "tests/packaging/requirements.py",
    )
    subprocess.run([*check, *MANIFEST["requirements"]], check=True)
