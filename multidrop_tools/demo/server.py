"""Home Assistant as a child process, which never outlives its parent."""

import asyncio
from contextlib import suppress
import ctypes
from importlib.metadata import version
from importlib.util import find_spec
import os
from pathlib import Path
import signal
import socket
import sys
from typing import Any

from aiohttp import ClientError, ClientSession

from multidrop_tools.simulators.ports import LOOPBACK

REQUIREMENT = "homeassistant>=2026.10.0"
OPTIONS = ("--log-no-color",)
STARTED = b"Home Assistant initialized"
RESTART_EXIT_CODE = 100
STOP_TIMEOUT = 30.0
_PR_SET_PDEATHSIG = 1


class ServerError(Exception):
    """Home Assistant cannot be installed or started."""


def free_port(preferred: int = 0) -> int:
    """Return a port on loopback that nothing uses: the preferred one, or raise."""
    with socket.socket() as trial:
        trial.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        trial.bind((LOOPBACK, preferred))
        number: int = trial.getsockname()[1]
        return number


async def find_python() -> str:
    """Return a Python that is the demo's alone: Home Assistant installs into its own.

    It gets the version that is installed beside us, if there is one.
    """
    own = version("homeassistant") if find_spec("homeassistant") else None
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    folder = cache / "multidrop" / f"home-assistant-{own or 'newest'}"
    python, finished = folder / "bin" / "python", folder / "installed"
    if not (finished.exists() and python.exists()):
        wanted = f"homeassistant=={own}" if own else REQUIREMENT
        await _run(sys.executable, "-m", "venv", "--clear", str(folder))
        await _run(str(python), "-m", "pip", "install", "--quiet", "uv")
        await install(str(python), wanted)
        finished.touch()
    return str(python)


async def install(python: str, requirement: str) -> None:
    """Add a package to the Python that `find_python` gave."""
    command = ("-m", "uv", "pip", "install", "--quiet", "--python", python)
    await _run(python, *command, requirement)


class Server:
    """One Home Assistant with its configuration folder."""

    def __init__(self, python: str, folder: Path, http_port: int) -> None:
        """Prepare to run what has been written to ``folder``."""
        self.url = f"http://{LOOPBACK}:{http_port}"
        self.log = folder / "home-assistant.log"
        self.started = asyncio.Event()
        self._folder = folder
        self._command = (python, "-m", "homeassistant")
        self._environment = os.environ | {
            # If the port is taken at the last moment, Home Assistant falls back to
            # this one on all interfaces. The same number makes that fail too.
            "SETUP_PORT": str(http_port),
            # Its installer would otherwise fill the environment that we run in.
            "VIRTUAL_ENV": str(Path(python).parents[1]),
            # Otherwise it would delete the uploads of any other Home Assistant here.
            "TMPDIR": str(folder.absolute()),
        }

    async def add_owner(self, user: str, password: str) -> None:
        """Store the login of the first user, who becomes the owner."""
        script = ("--script", "auth", "--config", str(self._folder))
        await _run(
            *self._command, *script, "add", user, password, quiet=True, cwd=self._folder
        )

    async def log_in(self, session: ClientSession, user: str, password: str) -> str:
        """Have a session speak for a user, and return its token."""

        async def post(path: str, **body: Any) -> Any:
            async with session.post(self.url + path, **body) as response:
                response.raise_for_status()
                return await response.json()

        client = {"client_id": f"{self.url}/"}
        begin = {"handler": ["homeassistant", None], "redirect_uri": self.url}
        flow = await post("/auth/login_flow", json=client | begin)
        login = client | {"username": user, "password": password}
        done = await post(f"/auth/login_flow/{flow['flow_id']}", json=login)
        grant = client | {"grant_type": "authorization_code", "code": done["result"]}
        token: str = (await post("/auth/token", data=grant))["access_token"]
        session.headers["Authorization"] = f"Bearer {token}"
        return token

    async def check_buses(self, user: str, password: str) -> None:
        """Raise unless all buses are set up. Home Assistant starts without them too."""
        path = "/api/config/config_entries/entry?domain=multidrop"
        try:
            async with ClientSession() as session:
                await self.log_in(session, user, password)
                async with session.get(self.url + path, raise_for_status=True) as reply:
                    entries = await reply.json()
        except ClientError as error:
            raise ServerError(f"Home Assistant does not answer: {error}") from error
        failed = [entry["title"] for entry in entries if entry["state"] != "loaded"]
        if failed or not entries:
            raise ServerError(
                f"Multidrop was not set up for {', '.join(failed) or 'any bus'}."
            )

    async def run(self) -> None:
        """Run until it is stopped from inside, or until cancelled."""
        while (code := await self._run_once()) == RESTART_EXIT_CODE:
            pass
        if code:
            raise ServerError(f"Home Assistant ended with code {code}.")

    async def _run_once(self) -> int:
        process = await asyncio.create_subprocess_exec(
            *self._command,
            *("--config", str(self._folder), *OPTIONS),
            cwd=self._folder,
            env=self._environment,
            stdin=asyncio.subprocess.DEVNULL,
            stdout=asyncio.subprocess.PIPE,
            stderr=asyncio.subprocess.STDOUT,
            limit=2**24,
            # Ctrl-C reaches us alone, so the simulators are there for its last stops.
            start_new_session=True,
            preexec_fn=_end_with_parent,
        )
        assert process.stdout
        try:
            async for line in process.stdout:
                if STARTED in line:
                    self.started.set()
            return await process.wait()
        finally:
            await _stop(process)


async def _stop(process: asyncio.subprocess.Process) -> None:
    with suppress(ProcessLookupError, TimeoutError):
        process.terminate()
        async with asyncio.timeout(STOP_TIMEOUT):
            await process.communicate()
    # The group holds what it started, such as an installer.
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)
    await process.wait()


async def _run(*command: str, quiet: bool = False, cwd: Path | None = None) -> None:
    output = asyncio.subprocess.PIPE if quiet else None
    process = await asyncio.create_subprocess_exec(
        *command, stdout=output, stderr=output, cwd=cwd, start_new_session=True
    )
    try:
        _, errors = await process.communicate()
    finally:
        await _stop(process)
    if process.returncode:
        said = (errors or b"").decode(errors="replace").strip().rpartition("\n")[2]
        raise ServerError(f"{' '.join(command[1:4])} failed. {said}")


def _end_with_parent() -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGTERM)
