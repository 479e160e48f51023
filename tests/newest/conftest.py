"""The demo on the newest Home Assistant."""

import os

import pytest

from tests.browser.demo import run_demo
from tests.newest.owner import Owner


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("config")
    with run_demo(folder, os.environ["NEWEST_PYTHON"]) as running:
        yield running


@pytest.fixture(scope="session")
def owner(demo):
    owner = Owner(demo)
    demo.do(owner.log_in)
    yield owner
    demo.do(owner.log_out)
