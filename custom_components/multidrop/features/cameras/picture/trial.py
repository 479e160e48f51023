"""Trying the addresses of a link before it is stored."""

import asyncio
from typing import Any

from homeassistant.components.stream import (
    StreamClientError,
    StreamOpenClientError,
    async_check_stream_client_error,
)
from homeassistant.const import CONF_VERIFY_SSL
from homeassistant.core import HomeAssistant
from homeassistant.setup import async_setup_component

from ....core import InputError
from .link import Link
from .stills import STILL_TIME, LoginRefusedError, NoPictureError, async_fetch

_REFUSALS = (StreamClientError.Unauthorized, StreamClientError.Forbidden)


class PictureLoginError(InputError):
    """A source answers, and refuses the login."""

    text = "The {what} address refuses the login. Check the user name and the password."


class PictureSilentError(InputError):
    """A source gives no picture now."""

    text = (
        "The {what} address gave no picture: {reason}. Check the address, or submit "
        "again to keep it all the same."
    )


async def async_try(hass: HomeAssistant, link: Link) -> None:
    """Raise unless each address gives a picture. A refused login comes first."""
    silent = None
    for what, address, fetch in (
        ("still", link.still_url, async_fetch),
        ("stream", link.stream_url, _open_stream),
    ):
        try:
            async with asyncio.timeout(STILL_TIME):
                if address:
                    await fetch(hass, link)
        except LoginRefusedError:
            raise PictureLoginError(what=what) from None
        except (NoPictureError, TimeoutError) as error:
            reason = str(error) or "it took too long"
            silent = silent or PictureSilentError(what=what, reason=reason)
    if silent:
        raise silent


async def _open_stream(hass: HomeAssistant, link: Link) -> None:
    await async_setup_component(hass, "stream", {})
    options: dict[str, Any] = {CONF_VERIFY_SSL: link.verify_ssl}
    try:
        await async_check_stream_client_error(hass, link.stream_source, options)
    except StreamOpenClientError as error:
        # Its message holds the address.
        kind = LoginRefusedError if error.error_code in _REFUSALS else NoPictureError
        raise kind("it could not be opened") from None
