"""What a protocol provides so that its devices can be found."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field

from .bus.late_replies import Shape
from .bus.wire import Wire
from .messages import Message
from .model.identity import Identity
from .model.setting import Settings


@dataclass(frozen=True, slots=True, kw_only=True)
class Found:
    """A device that answered."""

    address: str
    identity: Identity = field(default_factory=Identity)
    settings: Settings = field(default_factory=dict)
    """Device settings that the probe has shown."""
    bus_settings: Settings = field(default_factory=dict)
    """Settings of the whole bus that the probe has shown."""
    behind: Sequence[Found] = ()
    """The devices that it says can be reached through it."""
    usable: bool = True
    """False for one that answers in a dialect that we do not speak."""


class Discovery(ABC):
    """Read-only probes. No protocol's device may take one for a command."""

    order: int
    """Its place among the protocols that ``auto`` tries, the lowest first."""
    addresses: Sequence[int]
    """What is scanned unless the user says otherwise."""
    variants: Sequence[Settings] = ({},)
    """Bus settings to try in turn until something answers, such as a parity."""
    fallbacks: Sequence[Settings] = ()
    """Other readings of the spec. They are tried last, so they slow no usual bus."""
    if_silent: str = ""
    """A sentence for the user when nothing answers, on a cause that only it has."""
    ping_shape: Shape = None
    ping_reply_size: int = 1
    """In bytes, so that a sweep leaves room for the reply."""

    def ping(self, address: int, settings: Settings) -> bytes | None:
        """Return the shortest frame that draws a reply, which is only a hint.

        Without one, every address is asked to `identify` itself.
        """
        return None

    def sender(self, message: Message) -> int | None:
        """Return the address that a reply names, so that it is listed at once."""
        return None

    @abstractmethod
    async def identify(
        self, wire: Wire, address: int, settings: Settings
    ) -> Found | None:
        """Ask one address who it is. Raise `NoReplyError` or return None if nobody.

        A probe that has a short wait of its own must lengthen it to the ``timeout``
        in ``settings``, which is in milliseconds.
        """
