"""What is stored of a bus that is shared, and the checks of what is typed."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from ipaddress import IPv4Address
from itertools import count
from typing import Any

from ...core import Record
from .errors import BacnetAddressError, BacnetClashError, NoBacnetAddressError

type Endpoint = tuple[str, int]
type Others = list[tuple[str, Share]]
"""The other buses that are shared, with their names."""

USUAL_PORT = 47808
ADDRESSES = 255
"""Of controllers, from 1. Each bus keeps this many device numbers after its first."""
HIGHEST_FIRST = 4_194_302 - ADDRESSES
HIGHEST_NETWORK = 65_534


@dataclass(frozen=True, slots=True, kw_only=True)
class Share:
    """It is kept while the bus is not shared, so that its numbers come back."""

    enabled: bool = False
    address: str = ""
    network: int = 2001
    first_instance: int = 2_001_000
    router_instance: int | None = None
    """The ``first_instance`` of the bus that was first on its address."""
    bbmd: str = ""
    writers: tuple[str, ...] = ()
    priority: int = 6
    """Above a schedule's usual rank."""

    @property
    def place(self) -> tuple[object, ...]:
        """All that a head end finds its devices by."""
        return self.address, self.network, self.first_instance, self.router_instance

    def covers(self, instance: int | None) -> bool:
        """Return whether a device number is one of those that the bus keeps."""
        return instance is not None and 0 <= instance - self.first_instance <= ADDRESSES


SHARE = Record[Share | None]("bacnet", None)


def endpoint(text: str) -> Endpoint:
    """Read ``ip`` or ``ip:port``, or raise."""
    host, has_port, port = text.strip().partition(":")
    with suppress(ValueError):
        if 0 < (number := int(port) if has_port else USUAL_PORT) < 2**16:
            return str(IPv4Address(host)), number
    raise BacnetAddressError(text=text[:60])


def suggested(others: Others) -> Share:
    """Return a first share that gets in the way of no other bus."""
    port = others[0][1] if others else Share()
    shares = (
        Share(address=port.address, network=n, first_instance=n * 1000, bbmd=port.bbmd)
        for n in count(Share().network)
    )
    return next(s for s in shares if not any(_clash(s, o) for _, o in others))


def changed(old: Share, typed: Mapping[str, Any], others: Others) -> Share:
    """Return a share with what was typed, or raise."""
    numbers = ("network", "first_instance", "priority")
    new = replace(
        old,
        enabled=typed["enabled"],
        address=_tidy(typed.get("address", old.address)),
        bbmd=_tidy(typed.get("bbmd", old.bbmd)),
        writers=tuple(dict.fromkeys(map(_host, typed.get("writers", old.writers)))),
        **{name: round(typed.get(name, getattr(old, name))) for name in numbers},
    )
    if not new.enabled:
        return new
    if not new.address:
        raise NoBacnetAddressError
    routers = [o.router_instance for _, o in others if o.address == new.address]
    if old.router_instance is not None and old.place[:3] == new.place[:3]:
        routers.append(old.router_instance)
    new = replace(new, router_instance=[*routers, new.first_instance][0])
    for bus, other in others:
        if what := _clash(new, other):
            raise BacnetClashError(bus=bus, what=what)
    if new.covers(new.router_instance) and new.router_instance != new.first_instance:
        bus = next(name for name, o in others if o.address == new.address)
        raise BacnetClashError(bus=bus, what=f"the router number {new.router_instance}")
    return new


def _clash(ours: Share, other: Share) -> str | None:
    if ours.network == other.network:
        return f"the network number {other.network}"
    if abs(ours.first_instance - other.first_instance) <= ADDRESSES:
        last = other.first_instance + ADDRESSES
        return f"the device numbers {other.first_instance} to {last}"
    if ours.address != other.address and ours.covers(other.router_instance):
        return f"the router number {other.router_instance}"
    if ours.address == other.address and len({ours.bbmd, other.bbmd} - {""}) > 1:
        return f"the BBMD {other.bbmd}"
    return None


def _tidy(text: str) -> str:
    return "{}:{}".format(*endpoint(text)) if text.strip() else ""


def _host(text: str) -> str:
    if ":" in text:
        raise BacnetAddressError(text=text[:60])
    return endpoint(text)[0]
