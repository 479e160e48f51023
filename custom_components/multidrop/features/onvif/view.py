"""``/onvif/``: which service answers a request."""

import asyncio
from collections.abc import Mapping
from http import HTTPStatus
from inspect import isawaitable
import logging

from aiohttp import hdrs, web
from homeassistant.core import HomeAssistant
from homeassistant.helpers.http import HomeAssistantView
from yarl import URL

from ...core import InputError, MultidropError, now
from . import device_service, imaging_service, media_service, pictures, ptz_service
from .call import Call, Service
from .digest import REALM, NoLoginError
from .door import Door
from .login import LoginError
from .soap import (
    DEVICE,
    IMAGING,
    MEDIA,
    PTZ,
    Content,
    Envelope,
    ReceiverError,
    SoapError,
    read_envelope,
    write_fault,
    write_reply,
)

_LOGGER = logging.getLogger(__name__)

LARGEST_REQUEST = 16 * 1024
"""Bytes. A client's longest request has about 2,000."""
READ_TIME = 10
LONGEST_DELAY = 2.0
"""An order that has waited longer for its bus is refused, as any command is."""

SERVICES: Mapping[str, Service] = {
    DEVICE: device_service.SERVICE,
    MEDIA: media_service.SERVICE,
    PTZ: ptz_service.SERVICE,
    IMAGING: imaging_service.SERVICE,
}


class OrderTooLateError(MultidropError):
    """By now nobody expects the head to move."""

    text = "{device} was not told in time, because its bus was being reloaded."


class OnvifView(HomeAssistantView):
    """Takes any service at any path, since ZoneMinder does not ask where they are."""

    url = "/onvif/{path:.+}"
    name = "multidrop:onvif"
    requires_auth = False

    def __init__(self, hass: HomeAssistant) -> None:
        """Serve the heads that are shared, now or later."""
        self._door = Door(hass)

    async def post(self, request: web.Request, path: str) -> web.Response:
        """Answer a SOAP request."""
        came = now()
        await self._door.async_admit(request)
        envelope, headers = None, {}
        try:
            if not (data := await _read(request)):
                # Some clients fetch the challenge with an empty request.
                await self._door.async_log_in(request)
            envelope = read_envelope(data)
            content = await self._answer(request, envelope, came)
            status, body = HTTPStatus.OK, write_reply(envelope, content)
        except SoapError as error:
            _LOGGER.debug("A request from %s failed: %s", request.remote, error)
            status, body = error.status, write_fault(error)
            if isinstance(error, LoginError) and not (envelope and envelope.has_token):
                status = HTTPStatus.UNAUTHORIZED
                headers[hdrs.WWW_AUTHENTICATE] = self._challenge(error)
        return web.Response(
            status=status,
            body=body,
            headers=headers,
            content_type="application/soap+xml",
            charset="utf-8",
        )

    async def get(self, request: web.Request, path: str) -> web.StreamResponse:
        """Serve a picture."""
        await self._door.async_admit(request)
        try:
            head = await self._door.async_log_in(request)
        except LoginError as error:
            # Home Assistant would log each 401 that is raised.
            challenges = (self._challenge(error), f'Basic realm="{REALM}"')
            headers = [(hdrs.WWW_AUTHENTICATE, text) for text in challenges]
            return web.Response(status=HTTPStatus.UNAUTHORIZED, headers=headers)
        return await pictures.async_serve(head, request)

    def _challenge(self, error: LoginError) -> str:
        stale = isinstance(error, NoLoginError) and error.stale
        return self._door.challenges.new(stale=stale)

    async def _answer(
        self, request: web.Request, envelope: Envelope, came: float
    ) -> Content | None:
        name, origin = envelope.operation, _origin(request)
        is_device = envelope.namespace == DEVICE
        if is_device and (public := device_service.WITHOUT_LOGIN.get(name)):
            # A client with a wrong clock must be able to ask for ours.
            if envelope.has_token and name != "GetSystemDateAndTime":
                await self._door.async_log_in(request, envelope.token)
            return public(origin)
        head = await self._door.async_log_in(request, envelope.token)
        while True:
            try:
                call = Call(head, envelope.arguments, origin)
                return await _carry_out(envelope, call, came)
            except SoapError:
                # A question that a reload cut short is put to the head that follows.
                if not (head.closed and name.startswith("Get")):
                    raise
            head = await self._door.async_again(request, head)


def _origin(request: web.Request) -> URL:
    try:
        return request.url.origin()
    except ValueError:
        raise web.HTTPBadRequest(text="The Host header cannot be read.") from None


async def _carry_out(envelope: Envelope, call: Call, came: float) -> Content | None:
    name = envelope.operation
    if not (operation := SERVICES.get(envelope.namespace, {}).get(name)):
        # Home Assistant's own client looks for these words.
        raise ReceiverError("ActionNotSupported", f"{name:.80} is not implemented.")
    call.check_tokens()
    try:
        if call.head.opened > came + LONGEST_DELAY and not name.startswith(
            ("Get", "Stop")
        ):
            late = OrderTooLateError()
            if not name.endswith("Move") and not name.startswith("Goto"):
                raise late
            call.head.refuse(late)
            return None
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
