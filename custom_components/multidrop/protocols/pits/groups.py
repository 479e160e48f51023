"""Which target may be listening to which broadcast group.

A group cannot be read back or left, only replaced (section 6.0). So an Up goes
only to a number that no target but those asked for can hold.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping
import random

from ...core import Master, Record, Repeat, Wire
from .frames import DATA_SIZE, Packet, PacketType
from .requests import request
from .target import PitsTarget

PARKED = 100
"""The group of targets that are in no other. Nothing is ever sent to it."""
NUMBERS = range(101, 1000)
_HELD = Record[Mapping[str, frozenset[int]]]("groups", {})


class Groups:
    """The groups of one bus. They are kept in its memory, for removed targets too."""

    def __init__(self, master: Master) -> None:
        """Read and write the memory of this bus."""
        self._device = master.bus_device

    @property
    def _held(self) -> Mapping[str, frozenset[int]]:
        return _HELD.get(self._device)

    def within(self, targets: Collection[PitsTarget]) -> dict[int, list[PitsTarget]]:
        """Return the groups that reach none but these, each with all who may hold it."""
        ours = {target.device.address: target for target in targets}
        holders: dict[int, list[str]] = defaultdict(list)
        for address, held in self._held.items():
            for number in held:
                holders[number].append(address)
        confirmed = {target.group for target in targets if target.group} - {PARKED}
        return {
            number: [ours[address] for address in holders[number]]
            for number in sorted(confirmed)
            if all(address in ours for address in holders[number])
        }

    def of(self, targets: Collection[PitsTarget]) -> int | None:
        """Return the group that reaches all of these that answer, and no other."""
        needed = {
            target.group for target in targets if target.group or not target.quiet
        }
        groups = self.within(targets)
        return next(iter(groups)) if len(groups) == 1 and needed == {*groups} else None

    def unused(self, reserved: Collection[int | None]) -> int | None:
        """Return a number that no target is known to hold, nor is about to.

        It is drawn by lot, so that it is unlikely to be one that other software has
        left in a target that we cannot ask.
        """
        taken = {number for held in self._held.values() for number in held}
        free = sorted(set(NUMBERS).difference(taken, reserved))
        return random.choice(free) if free else None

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
            target.group, target.was_grouped = number, True
            self._note(target, {number})

    def _note(self, target: PitsTarget, numbers: set[int]) -> None:
        held = {**self._held, target.device.address: frozenset(numbers)}
        _HELD.set(self._device, held)
