"""What is inside a frame: a command's fields, a value, and change-of-state records."""

from sys import intern
from typing import NamedTuple

from ...core import interned
from .tables import (
    AI,
    AO,
    ATTRIBUTES,
    BINARY_STATE,
    BY_CODE,
    NEVER_SENT,
    RESERVED_ATTRIBUTES,
    Attribute,
    Format,
    Raw,
    Region,
    Verb,
)


class ObjectId(NamedTuple):
    """Where an object is in its device."""

    region: Region
    number: int
    """Counted from 1. One less goes on the wire."""

    @property
    def key(self) -> str:
        """The key of its point."""
        return intern(f"{self.region.type}_{self.number}")

    def __str__(self) -> str:
        """Return it as point lists print it."""
        return f"{self.region.type.upper()} {self.number}"


class Sample(NamedTuple):
    """What a device said of an object."""

    status: int | None
    """Some drives leave it out of an analog reply."""
    value: Raw


class Order(NamedTuple):
    """The fields of a command."""

    verb: Verb
    object_id: ObjectId | None = None
    attribute: int | None = None
    value: str = ""
    """In hex."""

    def encode(self) -> str:
        """Return the body of its frame."""
        if self.object_id is None:
            return self.verb.code
        region, number = self.object_id
        # The region is one character in reads and writes, and two in command 7.
        digits = len(self.verb.code)
        attribute = "" if self.attribute is None else f"{self.attribute:02X}"
        place = f"{region.code:0{digits}X}{number - 1:02X}"
        return f"{self.verb.code}{place}{attribute}{self.value}"

    @property
    def setting(self) -> Attribute | None:
        """The attribute that it reads or writes, if vendors may use that."""
        known = ATTRIBUTES.get(self.object_id.region, ()) if self.object_id else ()
        return next((a for a in known if a.number == self.attribute), None)

    @property
    def reads_value(self) -> bool:
        """Whether its reply is a `Sample`. Asking for the status brings the value too."""
        if self.verb is not Verb.READ or self.object_id is None:
            return False
        last = self.object_id.region.value_attribute
        return self.attribute == last or (
            self.attribute == last - 1 and not self.object_id.region.binary
        )

    def decoded_value(self) -> Raw | None:
        """Return the value that it carries, if its format is known."""
        if self.object_id is None:
            return None
        row = self.object_id.region if self.attribute is None else self.setting
        fits = row is not None and len(self.value) == row.format.width
        return row.format.decode(self.value) if row and fits else None

    def __str__(self) -> str:
        """Say what it does."""
        if self.object_id is None:
            return _PLAIN_WORDS[self.verb]
        words = f"{self.verb.name.lower()} {self.object_id}"
        if self.attribute is not None and not self.reads_value:
            name = self.setting.name if self.setting else f"attribute {self.attribute}"
            words += f" {name.replace('_', ' ')}"
        if (value := self.decoded_value()) is not None:
            return f"{words} = {value:.7g}"
        return f"{words} = 0x{self.value}" if self.value else words


_PLAIN_WORDS = {
    Verb.IDENTIFY: "identify",
    Verb.POLL_AGAIN: "poll, without acknowledge",
    Verb.POLL: "poll, with acknowledge",
    Verb.STATUS: "status request",
}


def parse_order(body: str) -> Order | None:
    """Read a body of upper-case hex, or return None for one that we do not know."""
    verb = next((verb for verb in Verb if body.startswith(verb.code)), None)
    if verb is None or verb in _PLAIN_WORDS:
        return Order(verb) if verb and body == verb.code else None
    digits = len(verb.code)
    place, rest = body[digits : 2 * digits + 2], body[2 * digits + 2 :]
    if len(place) < digits + 2 or not (region := BY_CODE.get(int(place[:-2], 16))):
        return None
    object_id = ObjectId(region, int(place[-2:], 16) + 1)
    # A write to an internal object has no attribute field.
    if verb is Verb.READ or (verb is Verb.WRITE and not region.internal):
        return Order(verb, object_id, int(rest[:2], 16), rest[2:]) if rest[1:] else None
    return Order(verb, object_id, None, rest)


def reserved(body: str) -> str | None:
    """Return the name of a command that is never to be sent, if this is one."""
    if name := NEVER_SENT.get(body[:2]) or NEVER_SENT.get(body[:1]):
        return name
    if body[:1] in ("1", "2") and len(body) >= 6:
        region, attribute = BY_CODE.get(int(body[1], 16)), int(body[4:6], 16)
        if region and attribute in RESERVED_ATTRIBUTES.get(region, ()):
            return f"attribute {attribute} of {region.type.upper()} objects"
    return None


def parse_sample(region: Region, data: str) -> Sample | None:
    """Read the reply to a read of a value, or return None if its length is wrong."""
    if region.binary:
        if len(data) != 2:
            return None
        status = int(data, 16)
        return interned(Sample(status, int(bool(status & BINARY_STATE))))
    if len(data) == 2 + region.format.width:
        return Sample(int(data[:2], 16), region.format.decode(data[2:]))
    if len(data) == Format.FLOAT.width and region in (AI, AO):
        return Sample(None, Format.FLOAT.decode(data))
    return None


def parse_report(data: str) -> list[tuple[ObjectId, Sample]] | None:
    """Read a poll's reply, or return None unless it is records to its exact end."""
    records = []
    at = 0
    while at < len(data):
        region = BY_CODE.get(int(data[at : at + 2], 16))
        if region is None or region.internal:
            return None
        end = at + (6 if region.binary else 14)
        if end > len(data) or not (sample := parse_sample(region, data[at + 4 : end])):
            return None
        records.append((ObjectId(region, int(data[at + 2 : at + 4], 16) + 1), sample))
        at = end
    return records
