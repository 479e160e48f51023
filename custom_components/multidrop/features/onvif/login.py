"""WS-Security's UsernameToken: the password as a digest or as text."""

from base64 import b64decode, b64encode
from collections import OrderedDict
from datetime import UTC, datetime
from hashlib import sha1
from hmac import compare_digest
import math
from xml.etree.ElementTree import Element

from homeassistant.util import dt as dt_util

from ...core import now
from .soap import SoapError, text_of

CLOCK_TOLERANCE = 120
"""The seconds by which a token's time may differ from ours."""
NONCE_MEMORY = 2 * CLOCK_TOLERANCE
MOST_NONCES = 50_000
"""For each head. Frigate, asking for the status without a pause, stays far below."""


class LoginError(SoapError):
    """The login is refused."""

    def __init__(self, reason: str = "the user name or the password is wrong") -> None:
        """Give the reason. Only who knows the password learns of any other."""
        super().__init__("NotAuthorized", f"Sender not authorized: {reason}.")


class ReplayError(LoginError):
    """The login is right, but may be a recording."""

    def __init__(self) -> None:
        """Say so."""
        super().__init__("this nonce was used before")


class Nonces:
    """The nonces of one login, for as long as their requests would be taken."""

    def __init__(self) -> None:
        """Start with none."""
        self._seen = OrderedDict[bytes, tuple[float, float]]()
        """When each came, by the loop's clock, and the Unix time that its token gave."""
        self._dropped_until = -math.inf
        """The time of the newest token that a flood pushed out early."""

    def use(self, nonce: bytes, created: float | None = None) -> None:
        """Note a nonce, or raise if it may have been used before."""
        key, seen, wall = sha1(nonce).digest(), self._seen, dt_util.utcnow().timestamp()
        if self._dropped_until > wall + CLOCK_TOLERANCE:
            # The clock was set back, and this would lock every recorder out.
            self._dropped_until = -math.inf
        if key in seen or (created is not None and created <= self._dropped_until):
            raise ReplayError
        seen[key] = (now(), -math.inf if created is None else created)
        while next(iter(seen.values()))[0] < now() - NONCE_MEMORY:
            seen.popitem(last=False)
        if len(seen) > MOST_NONCES:
            _, (_, dropped) = seen.popitem(last=False)
            self._dropped_until = max(self._dropped_until, dropped)


def check_password(given: str, password: str) -> None:
    """Raise unless the two are the same, in a time that tells nothing."""
    if not compare_digest(given.encode(), password.encode()):
        raise LoginError


def check_token(token: Element, password: str, nonces: Nonces) -> None:
    """Raise unless the token proves the password, and is fresh."""
    created = text_of(token, "Created")
    try:
        nonce = b64decode(text_of(token, "Nonce"))
    except ValueError:
        raise LoginError from None
    given = token.find("{*}Password")
    is_digest = given is not None and given.get("Type", "").endswith("PasswordDigest")
    if is_digest:
        digest = sha1(nonce + created.encode() + password.encode()).digest()
        password = b64encode(digest).decode()
    check_password(text_of(token, "Password"), password)
    if is_digest and not (nonce and created):
        raise LoginError("a digest needs a nonce and a time")
    moment = _fresh(created) if created else None
    if nonce:
        nonces.use(nonce, moment)


def _fresh(created: str) -> float:
    try:
        moment = datetime.fromisoformat(created)
    except ValueError:
        raise LoginError("its time cannot be read") from None
    moment = moment.replace(tzinfo=moment.tzinfo or UTC)
    if (off := abs((moment - dt_util.utcnow()).total_seconds())) > CLOCK_TOLERANCE:
        raise LoginError(f"its time is {off:.0f} s off. Set both clocks right")
    return moment.timestamp()
