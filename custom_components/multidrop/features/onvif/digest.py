"""HTTP Digest, with MD5, which is what ONVIF requires of every device."""

from hashlib import md5
import hmac
import secrets
from typing import NamedTuple, Self
from urllib.request import parse_http_list, parse_keqv_list

from aiohttp import hdrs, web
from yarl import URL

from ...core import now
from .login import NONCE_MEMORY, LoginError, Nonces, ReplayError, check_password

REALM = "ONVIF"


class NoLoginError(LoginError):
    """The client is asked to log in. Each tries without at first, so it is no failure."""

    def __init__(self, *, stale: bool = False) -> None:
        """A ``stale`` login was right, but needs a new nonce."""
        super().__init__("log in with HTTP Digest or a WS-Security UsernameToken")
        self.stale = stale


class Digest(NamedTuple):
    """A client's answer to a challenge."""

    username: str
    nonce: str
    nc: str
    cnonce: str
    response: str
    uri: str
    method: str

    @classmethod
    def of(cls, request: web.Request) -> Self | None:
        """Return the request's, if it has one. Raise if it is for another address."""
        scheme, _, rest = request.headers.get(hdrs.AUTHORIZATION, "").partition(" ")
        if scheme.lower() != "digest":
            return None
        try:
            fields = parse_keqv_list(parse_http_list(rest))
            digest = cls._make(
                map((fields | {"method": request.method}).__getitem__, cls._fields)
            )
            if rest.isascii() and URL(digest.uri).path_qs == request.rel_url.path_qs:
                return digest
        except ValueError, LookupError:
            pass
        raise LoginError


class Challenges:
    """A nonce carries its own time and signature, so a challenge takes no memory."""

    def __init__(self) -> None:
        """Make a key, which lasts until Home Assistant stops."""
        self._key = secrets.token_bytes()

    def new(self, *, stale: bool = False) -> str:
        """Return the value of a ``WWW-Authenticate`` header."""
        nonce = self._signed(f"{now():.0f}-{secrets.token_hex(6)}")
        text = f'Digest realm="{REALM}", qop="auth", nonce="{nonce}", algorithm=MD5'
        return f"{text}, stale=true" if stale else text

    def check(self, digest: Digest, password: str, nonces: Nonces) -> None:
        """Raise unless the answer proves the password, and is fresh."""
        answered = (digest.nonce, digest.nc, digest.cnonce)
        secret = _hash(digest.username, REALM, password)
        request = _hash(digest.method, digest.uri)
        check_password(
            digest.response.lower(), _hash(secret, *answered, "auth", request)
        )
        text = digest.nonce.rpartition("-")[0]
        is_ours = hmac.compare_digest(digest.nonce, self._signed(text))
        if not is_ours or now() - int(text.partition("-")[0]) > NONCE_MEMORY / 2:
            raise NoLoginError(stale=True)
        try:
            nonces.use(":".join(answered).encode())
        except ReplayError:
            raise NoLoginError(stale=True) from None

    def _signed(self, text: str) -> str:
        return f"{text}-{hmac.new(self._key, text.encode(), 'sha256').hexdigest()[:24]}"


def _hash(*parts: str) -> str:
    return md5(":".join(parts).encode()).hexdigest()
