"""Finding devices, and telling N2 Open from the dialects that share its frames."""

from collections.abc import Callable
from typing import override

from ...core import (
    Discovery,
    Found,
    Identity,
    NoReplyError,
    NotImplementedByDeviceError,
    Settings,
    Wire,
)
from .bodies import ObjectId, Order, parse_sample
from .errors import (
    DeviceTroubleError,
    NoSuchPointError,
    UnsuitableCommandError,
    WrongLengthError,
)
from .frames import encode
from .requests import BYTE, nothing_overdue, request, value_order
from .tables import ADDRESSES, OPTOMUX_DEVICES, REGIONS, VENDOR_DEVICE, Region, Verb

FOREIGN = Identity(model="Not N2 Open, possibly System 9100 (DX-9100) or VMA (N2B)")
OPTOMUX = Identity(model="Not N2 Open, possibly an Optomux module")
VENDOR = Identity(model="N2 Open vendor device")
_CONTROLLER = "N2 Open controller, type code"


def identity_of(code: str) -> Identity:
    """Return what a reply to Identify suggests."""
    if code == VENDOR_DEVICE:
        return VENDOR
    if code in OPTOMUX_DEVICES:
        return OPTOMUX
    if len(code) != 2:
        return FOREIGN
    return Identity(model=f"{_CONTROLLER} {code}")


def is_johnsons(identity: Identity) -> bool:
    """Return whether it is one of Johnson's own. Only those have codes of their own."""
    return (identity.model or "").startswith(_CONTROLLER)


def speaks_n2_open(identity: Identity) -> bool:
    """Return whether a device may be read and written."""
    return identity not in (FOREIGN, OPTOMUX)


async def recognise(
    wire: Wire, address: int, known: Identity | None = None
) -> Identity:
    """Send Identify, and a read if its code is new and proves nothing."""
    try:
        code = await _ask(wire, address, Order(Verb.IDENTIFY), lambda d: len(d) == 2)
    except NotImplementedByDeviceError, WrongLengthError:
        return FOREIGN
    identity = identity_of(code)
    if identity in (known, VENDOR, OPTOMUX, FOREIGN):
        return identity
    for region in REGIONS:
        try:
            return identity if await _reads(wire, address, region) else FOREIGN
        except NotImplementedByDeviceError:
            # N2 Open devices say this too, of a type of point that they lack.
            continue
        except NoReplyError as error:
            # In a scan, silence is an answer. Later, it is only a lost reply.
            if known is None and type(error) is NoReplyError:
                break
            raise
    return FOREIGN


async def _reads(wire: Wire, address: int, region: Region) -> bool:
    """Return whether a read of the region's first object is answered in N2 Open."""

    def fits(data: str) -> bool:
        return parse_sample(region, data) is not None

    try:
        return fits(await _ask(wire, address, value_order(ObjectId(region, 1)), fits))
    except NoSuchPointError, UnsuitableCommandError, DeviceTroubleError:
        return True
    except WrongLengthError:
        return False


async def _ask(
    wire: Wire, address: int, order: Order, fits: Callable[[str], bool]
) -> str:
    frame = encode(address, order.encode())

    def parse(data: str) -> str | None:
        return data if fits(data) or nothing_overdue(wire, frame) else None

    return await wire.ask(request(address, order, parse))


class N2Discovery(Discovery):
    """Identify is the one command that a device takes after a reset."""

    order = 50
    addresses = ADDRESSES
    if_silent = (
        "On an N2 trunk, a DX-9100 or a VMA 1400 may not answer at all, and Multidrop "
        "cannot run those."
    )
    ping_shape = BYTE
    ping_reply_size = 6

    @override
    def ping(self, address: int, settings: Settings) -> bytes:
        return encode(address, Verb.IDENTIFY.code)

    @override
    async def identify(self, wire: Wire, address: int, settings: Settings) -> Found:
        identity = await recognise(wire, address)
        return Found(
            address=str(address), identity=identity, usable=speaks_n2_open(identity)
        )
