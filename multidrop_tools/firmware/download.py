"""The firmware download of appendix A, to one target or to all at once."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Sequence
from enum import StrEnum

from multidrop.core import MultidropError, now
from multidrop.protocols.pits.frames import (
    EVERYONE,
    Packet,
    PacketType,
    PitsReader,
)
from multidrop_tools.firmware.channel import Channel
from multidrop_tools.firmware.hex_file import Record, RecordType

ACK = b"\x06"
QUERY_TIMEOUT = 0.25
RECORD_TIMEOUT = 2.0
RECORD_PAUSE = 0.05
"""Without acknowledgements, the time that a target gets to store a record."""
SETTLE_TIME = 1.0
ERASE_TIME = 65.0
"""Section A.3.6 says a minute."""
ERASE_PATIENCE = 90.0
START_TIME = 5.0
ATTEMPTS = 3
"""Section A.0: all records, all records again, then an erase and all once more."""

_ACKS_ON, _ACKS_OFF, _REVISION, _ERASE = (
    Record(RecordType[name]).encode()
    for name in ("ACKS_ON", "ACKS_OFF", "REVISION", "ERASE")
)


class Stage(StrEnum):
    """What is going on, for a progress bar."""

    LOOKING = "Looking for targets"
    WAITING = "Waiting for a target that may be erasing"
    ERASING = "Erasing"
    SENDING = "Sending"
    RESENDING = "Sending again"
    STARTING = "Waiting for the new firmware"


class DownloadError(MultidropError):
    """The download cannot begin, or cannot be finished."""

    text = "{reason}"


def invocation(address: int, *, acks: bool = False) -> bytes:
    """Return the packet that starts the loader, which erases at once (section A.2)."""
    body = bytes((3 if address == EVERYONE else 0, 3, acks, *address.to_bytes(2)))
    return b"AT>" + body + bytes((-sum(body) & 0xFF,))


class Download:
    """One download of a checked file."""

    def __init__(
        self,
        channel: Channel,
        records: Sequence[Record],
        on_progress: Callable[[Stage, float], None],
    ) -> None:
        """Prepare. ``on_progress`` gets the stage and the share of it that is done."""
        self._channel = channel
        self._lines = [record.encode() for record in records]
        self._progress = on_progress
        self.erased = False
        """Whether a target may be without firmware now."""

    async def to_one(self, address: int) -> dict[int, str | None]:
        """Flash one target, and return the firmware that it then names, if it answers."""
        self._progress(Stage.LOOKING, 0)
        running = await self._firmware(address) or await self._firmware(address)
        loader = await self._loader()
        if not (running or loader) and await self._await_loader(Stage.WAITING):
            loader = await self._loader()
        if not (running or loader):
            raise DownloadError(
                reason=f"Target {address} does not answer, and neither does a loader. "
                "Nothing was erased. Check the address, the line speed and the wiring."
            )
        # A loader has no address: every one on the line takes every record.
        if loader and (running or len(loader) > 1 or not loader.isalnum()):
            raise DownloadError(
                reason="Another target is waiting in its loader, and would take this "
                "file too. Nothing was erased. Flash that one first, switch it off, "
                "or flash all."
            )
        await self._erase_one(invocation(address, acks=True) if running else _ERASE)
        await self._send(self._acknowledged, lambda: self._erase_one(_ERASE))
        return await self._started([address])

    async def to_all(self, addresses: Sequence[int]) -> dict[int, str | None]:
        """Flash all on the line, and return the firmware of those among ``addresses``."""
        found = []
        for done, address in enumerate(addresses):
            self._progress(Stage.LOOKING, done / len(addresses))
            if await self._firmware(address):
                found.append(address)
        stuck = await self._loader() or not found
        if not found and not await self._await_loader(Stage.WAITING):
            raise DownloadError(
                reason="No target and no loader answers. Nothing was erased. Check the "
                "addresses, the line speed and the wiring."
            )
        self.erased = True
        if stuck:
            await self._channel.send(_ERASE)
        await self._channel.send(invocation(EVERYONE))
        await asyncio.sleep(SETTLE_TIME)
        for address in found:
            if await self._firmware(address):
                await self._channel.send(invocation(address))
        await self._wait_out_erase()
        await self._send(self._unopposed, self._erase_all)
        return await self._started(found, others=addresses if stuck else ())

    async def _firmware(self, address: int) -> str | None:
        def named(heard: bytes) -> str | None:
            for message in PitsReader().feed(heard):
                if isinstance(message, Packet) and message.address == address:
                    return None if message.from_master else message.text or "unknown"
            return None

        query = Packet(type=PacketType.FIRMWARE, address=address).encode()
        return named(
            await self._channel.ask(query, QUERY_TIMEOUT, lambda h: bool(named(h)))
        )

    async def _loader(self) -> bytes:
        """Return what loaders say to the question for their revision."""
        for _ in range(2):
            # The first may only finish a record that was cut off.
            answer = await self._channel.ask(_REVISION, QUERY_TIMEOUT, lambda _: False)
            # With acknowledgements on, it may acknowledge this record too (A.0).
            answer = answer.replace(ACK, b"", 1) or answer
            if answer.isalnum():
                break
        return answer

    async def _await_loader(self, stage: Stage) -> bool:
        """Ask for acknowledgements until something answers, as section A.3.6 advises."""
        began = now()
        while (waited := now() - began) < ERASE_PATIENCE:
            self._progress(stage, min(waited / ERASE_TIME, 1))
            if await self._channel.ask(_ACKS_ON, SETTLE_TIME):
                # It may still answer those that it was sent while it erased.
                await asyncio.sleep(SETTLE_TIME)
                return True
        return False

    async def _erase_one(self, command: bytes) -> None:
        self.erased = True
        await self._channel.send(command)
        await asyncio.sleep(SETTLE_TIME)
        if not await self._await_loader(Stage.ERASING):
            raise DownloadError(reason="The loader did not answer after the erase.")
        await self._loader()

    async def _erase_all(self) -> None:
        await self._channel.send(_ERASE)
        await self._wait_out_erase()

    async def _wait_out_erase(self) -> None:
        # An answer would only show that the quickest target is ready.
        for second in range(int(ERASE_TIME)):
            self._progress(Stage.ERASING, second / ERASE_TIME)
            await asyncio.sleep(1)
        if not await self._loader():
            raise DownloadError(reason="No loader answered after the erase.")
        await self._channel.ask(_ACKS_OFF, SETTLE_TIME, lambda _: False)

    async def _send(
        self,
        taken: Callable[[bytes, bool], Awaitable[bool]],
        erase: Callable[[], Awaitable[None]],
    ) -> None:
        for attempt in range(1, ATTEMPTS + 1):
            if attempt == ATTEMPTS:
                await erase()
            self._channel.heard = b""
            stage = Stage.SENDING if attempt == 1 else Stage.RESENDING
            for number, line in enumerate(self._lines, 1):
                if not await taken(line, number == len(self._lines)):
                    break
                self._progress(stage, number / len(self._lines))
            else:
                return
            await asyncio.sleep(SETTLE_TIME)
        raise DownloadError(
            reason=f"Record {number} was refused or not confirmed, also after a resend "
            "and a new erase. Check the wiring and the termination."
        )

    async def _acknowledged(self, line: bytes, last: bool) -> bool:
        answer = await self._channel.ask(line, RECORD_TIMEOUT)
        # The spec does not say whether the loader answers the end of file, or leaves.
        return answer == ACK or (last and not answer)

    async def _unopposed(self, line: bytes, last: bool) -> bool:
        """Send without acknowledgements. Any return is bad (section A.2)."""
        channel = self._channel
        if last:
            # A refusal must be heard before the end of file starts a broken firmware.
            await asyncio.sleep(SETTLE_TIME + channel.delay)
            if channel.heard:
                return False
        await channel.send(line)
        await asyncio.sleep(SETTLE_TIME + channel.delay if last else RECORD_PAUSE)
        return not channel.heard

    async def _started(
        self, expected: Sequence[int], others: Iterable[int] = ()
    ) -> dict[int, str | None]:
        self.erased = False
        self._progress(Stage.STARTING, 0)
        running: dict[int, str | None] = dict.fromkeys(expected)
        deadline = now() + START_TIME
        while True:
            await asyncio.sleep(SETTLE_TIME)
            for address in [a for a in running if not running[a]]:
                running[address] = await self._firmware(address)
            if all(running.values()) or now() > deadline:
                break
        for address in sorted(set(others) - set(running)):
            if firmware := await self._firmware(address):
                running[address] = firmware
        return dict(sorted(running.items()))
