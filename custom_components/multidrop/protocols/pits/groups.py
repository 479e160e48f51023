"""Which target may be listening to which broadcast group.

A group cannot be read back or left, only replaced (section 6.0). So an Up goes
only to a number that no target but those asked for can hold.
"""

from collections.abc import Collection

from ...core import Repeat, Wire
from ...core.master import Master
from .frames import DATA_SIZE, Packet, PacketType
from .requests import request
from .target import PitsTarget

NUMBERS = range(999, 99, -1)
"""In the order of use. Other software is likely to have left low numbers behind."""


class Groups:
    """The groups of one bus. They are kept in its memory, for removed targets too."""

    def __init__(self, master: Master) -> None:
        """Read and write the memory of this bus."""
        self._device = master.bus_device

    @property
    def _held(self) -> dict[str, list[int]]:
        held: dict[str, list[int]] = self._device.memory.get("groups", {})
        return held

    def of(self, targets: Collection[PitsTarget]) -> int | None:
        """Return the group that reaches all of these targets and no other."""
        number, *others = {target.group for target in targets}
        holders = {address for address, held in self._held.items() if number in held}
        exact = holders == {target.device.address for target in targets}
        return number if exact and not others else None

    def unused(self) -> int | None:
        """Return the number that no target holds, and that was used longest ago."""
        taken = {number for held in self._held.values() for number in held}
        for _ in NUMBERS:
            if (number := self.skip(1)) not in taken:
                return number
        return None

    def skip(self, count: int) -> int:
        """Pass over some numbers, and return the last of them."""
        used: int = self._device.memory.get("groups_used", 0) + count
        self._device.remember("groups_used", used)
        return NUMBERS[(used - 1) % len(NUMBERS)]

    def joining(self, target: PitsTarget, number: int) -> None:
        """Note that from now on the target may hold this group, or its old one."""
        target.group = None
        self._note(target, {*self._held.get(target.device.address, ()), number})

    async def join(self, wire: Wire, target: PitsTarget, number: int) -> None:
        """Put a target in a group, which takes it out of its old one."""
        self.joining(target, number)
        data = number.to_bytes(2).ljust(DATA_SIZE, b"\0")
        packet = Packet(type=PacketType.GROUP, address=target.address, data=data)
        reply = await wire.ask(request(packet, Repeat.SAFE))
        target.take(reply)
        if reply.data[:2] == data[:2]:
            target.group = number
            self._note(target, {number})

    def _note(self, target: PitsTarget, numbers: set[int]) -> None:
        held = {**self._held, target.device.address: sorted(numbers)}
        self._device.remember("groups", held)
