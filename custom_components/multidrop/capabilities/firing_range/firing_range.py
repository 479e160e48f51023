"""All the targets of a bus: moving several together, and the cease fire."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Collection, Mapping
from enum import StrEnum
from itertools import starmap

from ...core.bus.wire import Wire
from ...core.errors import MultidropError
from ...core.model.capability import Capability
from .target import CEASE_FIRE, RAISE_PATIENCE, Target
from .target_commands import RaiseTooLateError, TargetCommand


class OneByOne(StrEnum):
    """Why targets cannot be raised by one broadcast."""

    SINGLE_TARGET = "single_target"
    SETTINGS_DIFFER = "settings_differ"
    ALREADY_UP = "already_up"
    BROADCASTS_OFF = "broadcasts_off"
    GROUP_UNCONFIRMED = "group_unconfirmed"


class TargetsNotUpError(MultidropError):
    """Some of the targets that were raised together did not rise."""

    text = (
        "These targets are not up: {targets}. They were not raised a second time. "
        "Check their power, their wiring and their motors."
    )


class TargetsLeftOutError(MultidropError):
    """Raising one by one took so long that the last would have surprised."""

    text = (
        "These targets were not raised, because their turn did not come within "
        "{seconds} seconds: {targets}. Raise fewer at a time, or give all the same "
        "settings, so that one broadcast raises them."
    )


class TargetsNotDownError(MultidropError):
    """Some of the targets that were lowered together are not known to be down."""

    text = (
        "These targets are not confirmed down: {targets}. They may be up, or rise by "
        "themselves. Multidrop keeps sending Down to those that do not answer."
    )


def names(targets: Collection[Target]) -> str:
    """Return the names of targets for a message."""
    return ", ".join(target.name for target in targets)


class FiringRange(Capability, ABC):
    """A capability of the bus. A broadcast is never confirmed, so each is checked."""

    @abstractmethod
    async def prepare(self, targets: Collection[Target]) -> None:
        """Do all that can be done ahead of raising these. Move nothing, raise no error."""

    @abstractmethod
    async def broadcast_up(
        self, orders: Mapping[Target, TargetCommand]
    ) -> OneByOne | None:
        """Raise just these by broadcast, or send nothing and return why."""

    @abstractmethod
    async def broadcast_down(
        self, wire: Wire, orders: Mapping[Target, TargetCommand]
    ) -> None:
        """Lower just these by broadcast when their orders are due, if that can be."""

    @abstractmethod
    async def broadcast_cease_fire(self, wire: Wire) -> None:
        """Lower all that listens with one frame. Each target's own Down follows."""

    @property
    def targets(self) -> list[Target]:
        """The targets, by address."""
        devices = sorted(
            self.device.master.devices.values(),
            key=lambda device: (len(device.address), device.address),
        )
        return [target for device in devices for target in device.capabilities(Target)]

    @property
    def ceased(self) -> bool:
        """Whether a cease fire is on."""
        return CEASE_FIRE.get(self.device)

    def cease_fire(self) -> None:
        """Refuse every raise from this moment, and owe every target a Down."""
        CEASE_FIRE.set(self.device, True)
        self.device.owe_stop(CEASE_FIRE.key, self.broadcast_cease_fire)
        for target in self.targets:
            target.lower()

    def end_cease_fire(self) -> None:
        """Allow raises again. Nothing rises, and the Downs that are owed stay owed."""
        CEASE_FIRE.set(self.device, False)

    async def raise_together(self, targets: Collection[Target]) -> OneByOne | None:
        """Raise these, check each, and return why no broadcast was used, if none was."""
        self.device.master.bus.gate.check()
        orders = {t: t.order_up() for t in targets if t.device.available}
        await self.prepare(orders)
        reason = await self.broadcast_up(orders)
        late: set[Target] = set()

        async def rises(target: Target, order: TargetCommand) -> bool:
            try:
                if reason:
                    await target.rise(order)
            except MultidropError as error:
                if isinstance(error, RaiseTooLateError):
                    late.add(target)
                return False
            return await target.wait_up(order)

        risen = await asyncio.gather(*starmap(rises, orders.items()))
        up = {target for target, rose in zip(orders, risen, strict=True) if rose}
        if missing := [target for target in targets if target not in up]:
            missing[0].refuse_if_forbidden()
            if not up and orders and all(o.sent_at is None for o in orders.values()):
                # If they were replaced or came too late, that is the better reason.
                for target, order in orders.items():
                    target.check(order)
            if late.issuperset(missing):
                seconds = f"{RAISE_PATIENCE:g}"
                raise TargetsLeftOutError(targets=names(missing), seconds=seconds)
            raise TargetsNotUpError(targets=names(missing))
        return reason

    def lower_together(
        self, targets: Collection[Target], due: float | None = None
    ) -> None:
        """Lower these at once if a broadcast can, and owe each its own Down as well."""
        orders: dict[Target, TargetCommand] = {}
        if len(targets) > 1:
            # Owed first, so that it is first on the wire.
            self.device.owe_stop(
                " ".join(target.device.address for target in targets),
                lambda wire: self.broadcast_down(wire, orders),
            )
        # One that stands may miss the broadcast, and can be hit until its own turn.
        standing_first = sorted(targets, key=lambda target: target.at_rest)
        orders.update((target, target.lower(due)) for target in standing_first)

    async def check_down(self, targets: Collection[Target]) -> None:
        """Wait for targets that were lowered, and raise with those that are not down."""
        await asyncio.gather(*(target.wait_down() for target in targets))
        if missing := [target for target in targets if not target.is_down]:
            raise TargetsNotDownError(targets=names(missing))
