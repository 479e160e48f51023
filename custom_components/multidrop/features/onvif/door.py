"""Who is let in, and which head a login stands for."""

import asyncio
from collections.abc import Callable
from ipaddress import ip_address
from xml.etree.ElementTree import Element

from aiohttp import BasicAuth, hdrs, web
from homeassistant.core import HomeAssistant
from homeassistant.helpers.network import is_cloud_connection
from homeassistant.util.network import is_local

from .digest import Challenges, Digest, NoLoginError
from .login import LoginError, Nonces, check_password, check_token
from .logins import logins_of
from .refusals import PAUSE, Refusals
from .shared_head import SharedHead
from .soap import text_of


class Door:
    """Takes a WS-Security token or HTTP Digest, and HTTP Basic for a picture."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Guard the heads that are shared, now or later."""
        self.challenges = Challenges()
        self._hass = hass
        self._logins = logins_of(hass)
        self._refusals = Refusals()

    async def async_admit(self, request: web.Request) -> None:
        """Refuse, before anything is read, a client that no login could let in."""
        logins = self._logins
        refusal: type[web.HTTPError]
        if not await logins.async_any():
            refusal = web.HTTPServiceUnavailable if logins.away else web.HTTPNotFound
        elif any(self._may_reach(request, head) for head in logins.heads.values()):
            return
        else:
            refusal = web.HTTPForbidden
        await asyncio.sleep(PAUSE)
        raise refusal

    async def async_log_in(
        self, request: web.Request, token: Element | None = None
    ) -> SharedHead:
        """Return the head that the request may use, or raise a `LoginError`."""
        try:
            username, check = self._proof(request, token)
            head = await self._head_of(request, username)
            check(head.share.password, self._logins.nonces[username])
        except NoLoginError:
            raise
        except LoginError:
            await self._refusals.async_wrong_login(request)
            raise
        return head

    async def async_again(self, request: web.Request, closed: SharedHead) -> SharedHead:
        """Return the head that has taken the place of one that was logged in to."""
        head = await self._head_of(request, closed.share.username)
        check_password(closed.share.password, head.share.password)
        return head

    def _proof(
        self, request: web.Request, token: Element | None
    ) -> tuple[str, Callable[[str, Nonces], None]]:
        """Return the user name, and what checks the request against a password."""
        if token is not None:
            return text_of(token, "Username"), lambda *own: check_token(token, *own)
        if digest := Digest.of(request):
            return digest.username, lambda *own: self.challenges.check(digest, *own)
        if request.method != hdrs.METH_GET:
            raise NoLoginError
        try:
            basic = BasicAuth.decode(request.headers.get(hdrs.AUTHORIZATION, ""))
        except ValueError:
            raise NoLoginError from None
        return basic.login, lambda password, _: check_password(basic.password, password)

    async def _head_of(self, request: web.Request, username: str) -> SharedHead:
        head = await self._logins.async_head(username)
        if head and self._may_reach(request, head):
            return head
        if self._logins.may_return(username):
            # A bus that stays away must not have a recorder banned.
            raise web.HTTPServiceUnavailable
        raise LoginError

    def _may_reach(self, request: web.Request, head: SharedHead) -> bool:
        if head.share.allow_remote:
            return True
        # Home Assistant Cloud's requests arrive from the loopback address.
        if not request.remote or is_cloud_connection(self._hass):
            return False
        return is_local(ip_address(request.remote))
