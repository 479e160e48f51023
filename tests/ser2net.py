"""A real ser2net."""

import os
from pathlib import Path
import shutil
import socket
import subprocess

import pytest

SER2NET = shutil.which("ser2net", path=f"{os.environ['PATH']}:/usr/sbin")
NEEDS_SER2NET = [
    pytest.mark.real_time,
    pytest.mark.skipif(not SER2NET, reason="ser2net is not installed"),
]


class Ser2net:
    """Serves some pseudo-terminals on loopback, at ``addresses``."""

    def __init__(self, folder, paths, accepter, timeout=0, **options):
        self.addresses, text = [], ""
        probes = [socket.create_server(("127.0.0.1", 0)) for _ in paths]
        for path, probe in zip(paths, probes, strict=True):
            number = probe.getsockname()[1]
            probe.close()
            self.addresses.append(f"127.0.0.1:{number}")
            text += (
                f"connection: &port{number}\n"
                f"  accepter: {accepter},127.0.0.1,{number}\n"
                f"  timeout: {timeout}\n"
                f"  connector: serialdev(nouucplock),{path},9600n81,local\n"
            )
            if options:
                text += "  options:\n"
                text += "".join(f"    {k}: {v}\n" for k, v in options.items())
        self._config = folder / "ser2net.yaml"
        self._config.write_text(text)

    def start(self):
        # asyncio may watch its children from a thread, which can outlive the test.
        self._process = subprocess.Popen([SER2NET, "-n", "-u", "-c", self._config])

    def is_listening(self):
        """Find out without a connection, which would take the port."""
        for address in self.addresses:
            listener = f"0100007F:{int(address.split(':')[1]):04X} 00000000:0000 0A"
            if listener not in Path("/proc/net/tcp").read_text():
                return False
        return True

    def kill(self):
        self._process.kill()
        self._process.wait()
