"""What a serial server says of its own accord: a banner, a refusal, or telnet."""

import re

LONGEST_QUOTE = 160
QUOTED_BYTES = 16

_NEGOTIATION = rb"\xff[\xfb-\xfe][\x00-\x31]"
# One with more behind it could be a Pelco-D frame for address 251 to 254, and the
# same one twice could be bytes at a wrong speed.
_TELNET = re.compile(rb"(%b)(?!\1)%b|\A%b\Z" % ((_NEGOTIATION,) * 3))
# No ASCII protocol here has three letters in a row, unless they are hex digits.
_WORDS = re.compile(rb"(?i)(?=.*[a-z]{2}[g-z])[ -~]+")


def is_telnet(data: bytes) -> bool:
    """Return whether these first bytes of a server negotiate telnet options."""
    return bool(_TELNET.search(data))


def words_in(data: bytes) -> str:
    """Return the lines that are text for people, which leaves out frames and PINs."""
    lines = re.sub(_NEGOTIATION, b"", data).splitlines()
    text = b" ".join(b" ".join(filter(_WORDS.fullmatch, lines)).split()).decode()
    return text if len(text) <= LONGEST_QUOTE else f"{text[:LONGEST_QUOTE]}..."


def quote(data: bytes) -> str:
    """Return the words in some bytes, or else their beginning in hex."""
    if words := words_in(data):
        return f'"{words}"'
    more = " ..." if len(data) > QUOTED_BYTES else ""
    return data[:QUOTED_BYTES].hex(" ").upper() + more


def why_closed(last: bytes) -> str:
    """Return why a connection ended, given what came just before."""
    if words := words_in(last):
        return f'the server said "{words}" and closed it'
    return "the other end closed it"
