"""The demo on the newest Home Assistant."""

import os
from unittest.mock import patch

import pytest

from multidrop_tools.demo import server
from tests.browser.demo import run_demo
from tests.newest.owner import Owner


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("config")
    # requirements.py has installed the frontend, perhaps in an earlier build.
    options = (*server.OPTIONS, "--skip-pip-packages", "home-assistant-frontend")
    with (
        patch.object(server, "OPTIONS", options),
        run_demo(folder, os.environ["NEWEST_PYTHON"]) as running,
    ):
        yield running


@pytest.fixture(scope="session")
def owner(demo):
    owner = Owner(demo)
    demo.do(owner.log_in)
    yield owner
    demo.do(owner.log_out)
