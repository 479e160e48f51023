"""The demo does not claim to run when Multidrop does not."""

from unittest.mock import patch

import pytest

from multidrop_tools.demo import showcase
from multidrop_tools.demo.server import ServerError
from tests.browser.demo import run_demo


def test_bus_that_fails_to_set_up_is_named(tmp_path):
    write_buses = showcase.write_buses

    def with_an_unknown_protocol(folder, buses):
        write_buses(folder, buses)
        entries = folder / ".storage/core.config_entries"
        entries.write_text(entries.read_text().replace('"pits"', '"unknown"'))

    with (
        patch.object(showcase, "write_buses", with_an_unknown_protocol),
        pytest.raises(ServerError, match=r"not set up for [^,]*Range[^,]*$"),
        run_demo(tmp_path),
    ):
        pytest.fail("The demo said that it was running.")
