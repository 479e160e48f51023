"""What is stored of a head that is shared."""

from collections.abc import Mapping
from dataclasses import dataclass, field
import secrets
from string import ascii_letters, digits

from ...core import Record

PASSWORD_LENGTH = 16
"""About 95 bits. Some recorders take no longer one."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Share:
    """One head's login, and what a recorder may do with it."""

    username: str = ""
    """Also its serial number, so it is kept while the head is not shared."""
    password: str = field(default="", repr=False)
    """A digest can be checked only against the password itself. Empty if unshared."""
    mac: str = ""
    """Clients know a camera by this, or else by its serial number, so it never changes."""
    stream: str = field(default="", repr=False)
    """The address of the source's stream, if an admin has agreed to hand it out."""
    name: str = "Recorder"
    priority: int = 3
    """By default it yields to an alarm's hold."""
    autotracking: bool = False
    saves_presets: bool = False
    allow_remote: bool = False


SHARES = Record[Mapping[str, Share]]("secret_onvif", {})
"""A device's shares, by the key of the camera point."""


def new_username() -> str:
    """Return a user name that no other head has."""
    return f"head_{secrets.token_hex(5)}"


def new_mac() -> str:
    """Return a hardware address from the range that no maker is given."""
    return f"02:{secrets.token_bytes(5).hex(':')}"


def new_password() -> str:
    """Return a password that needs no quoting in YAML or in an address."""
    rest = (secrets.choice(ascii_letters + digits) for _ in range(PASSWORD_LENGTH - 1))
    return secrets.choice(ascii_letters) + "".join(rest)
