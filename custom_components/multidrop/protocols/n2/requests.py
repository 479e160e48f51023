"""Commands as the bus takes them, each with the shape of its reply.

A reply names neither its device nor its request, so its length is all that
tells it from a late reply to something else.
"""

from collections.abc import Callable
from functools import partial

from ...core import Accept, Message, OnDoubt, Request, Shape, Wire
from .bodies import ObjectId, Order, Sample, parse_sample
from .errors import refusal
from .frames import Refusal, Reply, encode
from .tables import Attribute, Raw, Verb

BYTE = "byte"
WORD = "word"
FLOAT = "float"
REPORT = "acknowledgement or report"

# An ADI's six characters can pass for one binary record, and the other way round.
_SHAPES = {2: BYTE, 4: WORD, 8: FLOAT, 10: FLOAT}


def shape_of(order: Order) -> Shape:
    """Return what the reply to a command looks like."""
    if order.object_id and order.reads_value:
        region = order.object_id.region
        return BYTE if region.binary else _SHAPES.get(2 + region.format.width, REPORT)
    if order.verb is Verb.READ and (setting := order.setting):
        return _SHAPES[setting.format.width]
    return BYTE if order.verb is Verb.IDENTIFY else REPORT


def accepting[T](command: object, parse: Callable[[str], T | None]) -> Accept[T]:
    """Return the test that takes the data that ``parse`` can read."""

    def accept(message: Message) -> T | None:
        if isinstance(message, Refusal):
            raise refusal(message.code, command)
        return parse(message.data) if isinstance(message, Reply) else None

    return accept


def nothing_overdue(wire: Wire, frame: bytes) -> bool:
    """Return whether a reply of an unexpected length can only be this frame's."""
    return not wire.overdue_until(but_for=frame)


def request[T](
    address: int,
    order: Order,
    parse: Callable[[str], T | None],
    on_doubt: OnDoubt | None = None,
) -> Request[T]:
    """Return the request for a command."""
    return Request(
        frame=encode(address, order.encode()),
        accept=accepting(order, parse),
        repeat=order.verb.repeat,
        shape=shape_of(order),
        on_doubt=on_doubt,
    )


def value_order(object_id: ObjectId) -> Order:
    """Return the command that reads an object's status and value."""
    return Order(Verb.READ, object_id, object_id.region.value_attribute)


def read_value(address: int, object_id: ObjectId) -> Request[Sample]:
    """Read an object's status and value."""
    return request(
        address, value_order(object_id), partial(parse_sample, object_id.region)
    )


def read_attribute(
    address: int, object_id: ObjectId, attribute: Attribute
) -> Request[Raw]:
    """Read one setting of an object."""
    form = attribute.format
    return request(
        address,
        Order(Verb.READ, object_id, attribute.number),
        lambda data: form.decode(data) if len(data) == form.width else None,
    )


def change(address: int, order: Order, *, read_back: bool = True) -> Request[bool]:
    """Write, override or release. Only a read-back lets it go out during a doubt."""
    on_doubt = OnDoubt.ACCEPT if read_back else OnDoubt.WAIT
    return request(address, order, lambda data: not data or None, on_doubt)
