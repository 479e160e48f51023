"""The manual's program runs as it is printed, and the library says why it cannot."""

import re

import pytest

import multidrop
from multidrop.core.link.port import PortMissingError
from multidrop_tools.simulators import n2, pelco
from tests.files import ROOT


async def test_the_example_reads_a_point_and_steers_a_head(plug, capsys):
    trunk = await plug(n2.Trunk({1: n2.Controller({"ai_1": 71.5})}))
    line = await plug(pelco.PelcoD([1]), baudrate=2400)
    page = (ROOT / "docs/library.md").read_text(encoding="utf-8")
    program = re.search(r"```python\n(.*?)asyncio.run", page, re.DOTALL)[1]
    program = program.replace("/dev/ttyUSB0", trunk.url)
    exec(program.replace("/dev/ttyUSB1", line.url), names := {})
    await names["main"]()
    assert capsys.readouterr().out == "71.5\n"
    sent = [bytes(frame).hex(" ") for frame in line.line.frames]
    assert "ff 01 00 00 00 00 01" in sent[sent.index("ff 01 00 02 20 00 23") :]


async def test_what_cannot_be_opened_or_read_is_named(plug, tmp_path):
    with pytest.raises(PortMissingError):
        async with multidrop.open_bus(str(tmp_path / "none"), "n2", [1]):
            pass
    port = await plug(n2.Trunk({1: n2.Controller({"ai_1": 71.5})}))
    with pytest.raises(multidrop.core.InputError, match="pelco_d"):
        async with multidrop.open_bus(port.url, "pelco", [1]):
            pass
    async with multidrop.open_bus(port.url, "n2", [1]) as trunk:
        with pytest.raises(TimeoutError, match="no value for ai_2"):
            await multidrop.read(trunk.devices["1"], "ai_2", timeout=3)
