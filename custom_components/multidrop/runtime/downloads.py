"""Handing a user a file from a form."""

from datetime import timedelta

from aiohttp import hdrs, web
from homeassistant.components.http.auth import async_sign_path
from homeassistant.core import HomeAssistant

from ..lists import CONTENT_TYPES

LINK_LIFE = timedelta(minutes=10)


def download_link(hass: HomeAssistant, path: str, label: str) -> str:
    """Return a link for a form's text, signed for the user who is asking."""
    url = async_sign_path(hass, path, LINK_LIFE)
    # Without a target, the frontend would take it for a link to one of its pages.
    return f'<a href="{url}" target="_blank">{label}</a>'


def links_by_format(hass: HomeAssistant, url: str, **parts: str) -> dict[str, str]:
    """Return a link for each ``extension`` that a view's address takes."""
    return {
        kind: download_link(hass, url.format(extension=kind, **parts), kind.upper())
        for kind in CONTENT_TYPES
    }


def attachment(body: bytes, name: str, extension: str) -> web.Response:
    """Return a table that the browser saves. Its name must be a slug."""
    return web.Response(
        body=body,
        content_type=CONTENT_TYPES[extension],
        headers={
            hdrs.CONTENT_DISPOSITION: f'attachment; filename="{name}.{extension}"'
        },
    )
