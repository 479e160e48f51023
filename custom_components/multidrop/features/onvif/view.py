"""``/onvif/``: who may ask, and which service answers."""

import asyncio
from collections.abc import Mapping
from http import HTTPStatus
from inspect import isawaitable
from ipaddress import ip_address
import logging

from aiohttp import BasicAuth, hdrs, web
from homeassistant.components.http.ban import process_wrong_login
from homeassistant.core import HomeAssistant
from homeassistant.helpers.http import HomeAssistantView
from homeassistant.helpers.network import is_cloud_connection
from homeassistant.util.network import is_local

from ...core import InputError, MultidropError
from . import device_service, imaging_service, media_service, pictures, ptz_service
from .call import Call, Service
from .feature import logins_of
from .login import LoginError, check_password, check_token
from .shared_head import SharedHead
from .soap import (
    Content,
    Envelope,
    ReceiverError,
    SoapError,
    read_envelope,
    text_of,
    write_fault,
    write_reply,
)

_LOGGER = logging.getLogger(__name__)

LARGEST_REQUEST = 16 * 1024
"""Bytes. A client's longest request has about 2,000."""
READ_TIME = 10

SERVICES: Mapping[str, Service] = {
    device_service.DEVICE: device_service.SERVICE,
    device_service.MEDIA: media_service.SERVICE,
    device_service.PTZ: ptz_service.SERVICE,
    device_service.IMAGING: imaging_service.SERVICE,
}


class OnvifView(HomeAssistantView):
    """Takes any service at any path, since ZoneMinder does not ask where they are."""

    url = "/onvif/{path:.+}"
    name = "multidrop:onvif"
    requires_auth = False

    def __init__(self, hass: HomeAssistant) -> None:
        """Serve the heads that are shared, now or later."""
        self._hass = hass
        self._logins = logins_of(hass)

    async def post(self, request: web.Request, path: str) -> web.Response:
        """Answer a SOAP request."""
        self._admit(request)
        try:
            envelope = read_envelope(await _read(request))
            content = await self._answer(request, envelope)
            status, body = HTTPStatus.OK, write_reply(envelope, content)
        except SoapError as error:
            _LOGGER.debug("A request from %s failed: %s", request.remote, error)
            status, body = error.status, write_fault(error)
        return web.Response(
            status=status,
            body=body,
            content_type="application/soap+xml",
            charset="utf-8",
        )

    async def get(self, request: web.Request, path: str) -> web.StreamResponse:
        """Serve a picture to a client with HTTP's Basic login."""
        self._admit(request)
        challenge = {hdrs.WWW_AUTHENTICATE: 'Basic realm="ONVIF"'}
        try:
            login = BasicAuth.decode(request.headers.get(hdrs.AUTHORIZATION, ""))
        except ValueError:
            # Clients first try without. Only a 401 that is raised counts toward a ban.
            return web.Response(status=HTTPStatus.UNAUTHORIZED, headers=challenge)
        try:
            head = self._head_of(request, login.login)
            check_password(login.password, head.share.password)
        except LoginError:
            raise web.HTTPUnauthorized(headers=challenge) from None
        return await pictures.async_serve(head, request)

    def _admit(self, request: web.Request) -> None:
        """Refuse, before anything is read, a client that no login could let in."""
        heads = self._logins.heads.values()
        if not heads:
            raise web.HTTPServiceUnavailable if self._logins.away else web.HTTPNotFound
        if not (self._is_local(request) or any(h.share.allow_remote for h in heads)):
            raise web.HTTPForbidden

    def _is_local(self, request: web.Request) -> bool:
        # Home Assistant Cloud's requests arrive from the loopback address.
        if not request.remote or is_cloud_connection(self._hass):
            return False
        return is_local(ip_address(request.remote))

    def _head_of(self, request: web.Request, username: str) -> SharedHead:
        head = self._logins.heads.get(username)
        if head and (head.share.allow_remote or self._is_local(request)):
            return head
        if head is None and self._logins.may_return(username):
            # A reload must not have a recorder banned.
            raise web.HTTPServiceUnavailable
        raise LoginError

    async def _log_in(self, request: web.Request, envelope: Envelope) -> SharedHead:
        if (token := envelope.token) is None:
            raise LoginError("the request has no WS-Security UsernameToken")
        try:
            head = self._head_of(request, text_of(token, "Username"))
            check_token(
                token, head.share.password, self._logins.nonces[head.share.username]
            )
        except LoginError:
            await process_wrong_login(request)
            raise
        return head

    async def _answer(self, request: web.Request, envelope: Envelope) -> Content | None:
        try:
            origin = request.url.origin()
        except ValueError:
            raise web.HTTPBadRequest(text="The Host header cannot be read.") from None
        name = envelope.operation
        is_device = envelope.namespace == device_service.DEVICE
        if is_device and (public := device_service.WITHOUT_LOGIN.get(name)):
            # A client with a wrong clock must be able to ask for ours.
            if envelope.token is not None and name != "GetSystemDateAndTime":
                await self._log_in(request, envelope)
            return public(origin)
        call = Call(await self._log_in(request, envelope), envelope.arguments, origin)
        if not (operation := SERVICES.get(envelope.namespace, {}).get(name)):
            # Home Assistant's own client looks for these words.
            raise ReceiverError("ActionNotSupported", f"{name:.80} is not implemented.")
        call.check_tokens()
        try:
            content = operation(call)
            return await content if isawaitable(content) else content
        except MultidropError as error:
            reason = str(error.about(call.head.name, even_if_named=True))
            if isinstance(error, InputError):
                raise SoapError("InvalidArgVal", reason) from error
            raise ReceiverError("Action", reason) from error


async def _read(request: web.Request) -> bytes:
    body = b""
    size = request.content_length or 0
    try:
        async with asyncio.timeout(READ_TIME):
            while size <= LARGEST_REQUEST:
                if not (piece := await request.content.read(LARGEST_REQUEST)):
                    return body
                size = len(body := body + piece)
    except TimeoutError, ConnectionError, web.RequestPayloadError:
        raise web.HTTPBadRequest(text="The request did not arrive whole.") from None
    raise web.HTTPRequestEntityTooLarge(LARGEST_REQUEST, size)
