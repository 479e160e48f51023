"""A serialx whose private parts have moved costs RFC 2217, and nothing else."""

import importlib.util
import sys
from types import SimpleNamespace

import pytest
from serialx.platforms.serial_rfc2217 import RFC2217SerialTransport

from custom_components.multidrop.core.link import port as ports
from custom_components.multidrop.core.link import private
from tests.clock import until
from tests.toy import TOY, ToyBus


def moved_module(monkeypatch):
    monkeypatch.setitem(sys.modules, "serialx.platforms.serial_rfc2217.types", None)
    anew = importlib.util.module_from_spec(private.__spec__)
    private.__spec__.loader.exec_module(anew)
    for name in ("rfc2217_transport", "SerialxChangedError"):
        monkeypatch.setattr(ports, name, getattr(anew, name))


def renamed_method(monkeypatch):
    monkeypatch.delattr(RFC2217SerialTransport, "_negotiate")


@pytest.mark.parametrize("change", [moved_module, renamed_method])
async def test_only_rfc_2217_is_refused(plug, run_master, monkeypatch, change):
    change(monkeypatch)
    port = await plug(ToyBus([1]), tcp=True)
    telnet = SimpleNamespace(url=port.url.replace("socket://", "rfc2217://"))
    refused = await run_master(telnet, TOY, [1], wait=False)
    await until(lambda: refused.bus.problem)
    assert "cannot do RFC 2217 with the installed serialx" in str(refused.bus.problem)
    assert port.line.frames == []
    master = await run_master(port, TOY, [1])
    await until(lambda: master.devices["1"].reading("level").value == 10)
