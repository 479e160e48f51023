"""What a protocol provides, and the registry of protocols."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from .addresses import parse_numbers
from .bus.dialect import Dialect
from .errors import AddressListError
from .link.line import LineSettings
from .model.device import Device
from .model.driver import Driver
from .model.setting import Setting, Settings
from .probes import Discovery

AUTO = "auto"


@dataclass(frozen=True, slots=True, kw_only=True)
class Plugin:
    """A protocol."""

    key: str
    """Stored with each bus: never change it."""
    name: str
    device_name: str
    """The name of a new device, with ``{address}`` in it."""
    addresses: range
    """Empty for a port that is only listened to, and has no devices."""
    dialect: Dialect
    driver: Callable[[Device], Driver]
    discovery: Discovery | None = None
    """None if devices need not answer. The user then types their addresses."""
    one_device: bool = False
    """Whether a port takes only one, because several would answer at once."""
    bus_driver: Callable[[Device], Driver] | None = None
    """For points and capabilities of the whole bus, such as a broadcast."""
    line: LineSettings = field(default_factory=LineSettings)
    baudrates: tuple[int, ...] = (9600,)
    """The speeds that its devices can have, the most likely first."""
    guesses: tuple[Settings, ...] = ({},)
    """Without ``discovery``: the device settings that a guided search tries in turn."""
    bus_settings: tuple[Setting, ...] = ()
    device_settings: tuple[Setting, ...] = ()
    fast_share: float = 1
    """On a full bus, this many fast polls go for each ordinary one."""
    text_payloads: bool = True
    """Whether people write its raw payloads as text. If not, as hex."""
    long_address: Callable[[str], str | None] | None = None
    """Reads an address that is more than a number, or returns None for a number."""

    def parse_address(self, text: str) -> str:
        """Return one typed address in its stored form, or raise an `InputError`."""
        if self.long_address and (address := self.long_address(text.strip())):
            return address
        numbers = parse_numbers(text, self.addresses)
        if len(numbers) != 1:
            raise AddressListError(part=text.strip())
        return str(numbers[0])


class Registry(Mapping[str, Plugin]):
    """The known protocols, by key."""

    def __init__(self, plugins: Iterable[Plugin] = ()) -> None:
        """Start with these."""
        self._plugins: dict[str, Plugin] = {}
        for plugin in plugins:
            self.add(plugin)

    def add(self, plugin: Plugin) -> None:
        """Add a protocol. It cannot take the place of another."""
        if plugin.key == AUTO or self._plugins.setdefault(plugin.key, plugin) != plugin:
            raise ValueError(f"The protocol key {plugin.key!r} is taken")

    def __getitem__(self, key: str) -> Plugin:
        """Return a protocol."""
        return self._plugins[key]

    def __iter__(self) -> Iterator[str]:
        """Iterate over the keys."""
        return iter(self._plugins)

    def __len__(self) -> int:
        """Return how many there are."""
        return len(self._plugins)
