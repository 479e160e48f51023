"""The local node's own affairs: its versions, its clock and the port's user."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from itertools import batched
from typing import TYPE_CHECKING, override

from ...capabilities import Logon, SharedPinError, WallClock, WrongPinError
from ...core import Identity, MultidropError, Poll, Wire, withhold_port_logs
from . import tables
from .conversation import Conversation

if TYPE_CHECKING:
    from .driver import NodeDriver

MANUFACTURER = "Bewator"
MODEL = "Visilynx 3"
CLOCK_INTERVAL = 300.0
USER_INTERVAL = 30.0
PINS_MAY_ARRIVE_FOR = 15.0
"""Seconds: time enough for every resend, a slow line and a late reply."""
_HALF_SECOND = timedelta(seconds=0.5)


def identity_of(versions: Sequence[int]) -> Identity:
    """Read the reply of spec 3.55, where 1 and 23 stand for version 1.23."""
    controller, configuration, fpga, loader = (
        f"{major}.{minor:02}" for major, minor in batched(versions, 2, strict=True)
    )
    return Identity(
        manufacturer=MANUFACTURER,
        model=MODEL,
        firmware=(
            f"{controller} (configuration {configuration}, FPGA {fpga}, "
            f"boot loader {loader})"
        ),
    )


class MatrixClock(WallClock):
    """Spec 3.34 and 3.35."""

    def __init__(self, node: NodeDriver) -> None:
        """Attach to the local node."""
        super().__init__(node.device)
        self._port = node.port
        self._poll = Poll(
            run=self._read, interval=CLOCK_INTERVAL, keys=("clock_drift",)
        )

    @override
    def start(self) -> None:
        self.device.schedule(self._poll)

    async def set(self, wire: Wire) -> None:
        """Set it to the site's time."""

        async def run(talk: Conversation) -> None:
            await talk.get_in_step()
            # Read here, so that a second attempt has a fresh time.
            at = self.site_time() + _HALF_SECOND
            sunday_first = at.isoweekday() % 7
            await talk.send(
                tables.SET_CLOCK(
                    at.hour,
                    at.minute,
                    at.second,
                    at.day,
                    at.month,
                    at.year,
                    sunday_first,
                )
            )

        await self._port.converse(wire, run)
        self.start()

    async def _read(self, wire: Wire) -> None:
        reply = await self._port.send(wire, tables.READ_CLOCK())
        hour, minute, second, day, month, year, _ = reply.values
        site = self.site_time()
        try:
            shown = datetime(year, month, day, hour, minute, second, tzinfo=site.tzinfo)
        except ValueError:
            self.device.report("clock_drift", None)
        else:
            # It shows whole seconds, so on average it is half of one further on.
            drift = shown + _HALF_SECOND - site
            self.device.report("clock_drift", round(drift.total_seconds()))


class MatrixLogon(Logon):
    """Spec 3.36 to 3.38. The matrix leaves it to us to check the PIN."""

    def __init__(self, node: NodeDriver) -> None:
        """Attach to the local node."""
        super().__init__(node.device)
        self._port = node.port

    @override
    def start(self) -> None:
        self.device.schedule(
            Poll(run=self._poll, interval=USER_INTERVAL, keys=("user",))
        )

    @override
    async def log_on(
        self, wire: Wire, pin: str, user: int | None, *, take_over: bool
    ) -> None:
        if user is not None:
            tables.USER.check(user)

        async def run(talk: Conversation) -> None:
            withhold_port_logs(PINS_MAY_ARRIVE_FOR)
            pins = (await talk.send(tables.READ_PINS())).values[1:]
            # 0 is a user who has no PIN, and cannot log on.
            owners = [
                number
                for number, own in enumerate(pins, 1)
                if own and str(own) == pin and user in (None, number)
            ]
            # So that the list is not what the matrix would repeat, if asked to.
            await self._read(talk)
            if len(owners) != 1:
                raise SharedPinError if owners else WrongPinError
            await self._change(talk, owners[0], "take_over" if take_over else "on")

        await self._port.converse(wire, run)

    @override
    async def log_off(self, wire: Wire) -> None:
        async def run(talk: Conversation) -> None:
            await self._change(talk, await self._read(talk), "off")

        await self._port.converse(wire, run)

    async def _change(self, talk: Conversation, user: int, function: str) -> None:
        await talk.send(tables.LOG_ON(user, tables.LOGON_FUNCTIONS[function]))
        with suppress(MultidropError):
            await self._read(talk)
        # What was refused to the last user may be allowed to this one.
        self.device.master.poller.refresh(self.device)

    async def _poll(self, wire: Wire) -> None:
        await self._port.converse(wire, self._read)

    async def _read(self, talk: Conversation) -> int:
        (user,) = (await talk.send(tables.READ_USER())).values
        self.device.report("user", user)
        return user
