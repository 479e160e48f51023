"""The camera sheet and the alarm table as files, for admins."""

from datetime import timedelta
from http import HTTPStatus

from aiohttp import hdrs, web
from homeassistant.components.http import KEY_HASS, HomeAssistantView, require_admin
from homeassistant.components.http.auth import async_sign_path
from homeassistant.core import HomeAssistant

from ...lists import CONTENT_TYPES, write_table
from .alarm_table import AlarmTable
from .sheet import CameraSheet

LINK_LIFE = timedelta(minutes=10)
_TABLES: dict[str, type[CameraSheet | AlarmTable]] = {
    "cameras": CameraSheet,
    "alarm_table": AlarmTable,
}


class GuardRoomFileView(HomeAssistantView):
    """Serves a table as it is now."""

    url = "/api/multidrop/guard_room/{table}.{extension}"
    name = "api:multidrop:guard_room"

    @require_admin
    async def get(
        self, request: web.Request, table: str, extension: str
    ) -> web.Response:
        """Return the file."""
        if table not in _TABLES or extension not in CONTENT_TYPES:
            return self.json_message("There is no such table.", HTTPStatus.NOT_FOUND)
        hass = request.app[KEY_HASS]
        rows = list(_TABLES[table](hass).export())
        name = f'attachment; filename="{table}.{extension}"'
        return web.Response(
            body=await hass.async_add_executor_job(write_table, rows, extension, table),
            content_type=CONTENT_TYPES[extension],
            headers={hdrs.CONTENT_DISPOSITION: name},
        )


def download_links(hass: HomeAssistant, table: str) -> dict[str, str]:
    """Return a link for each format, signed for the admin who is asking."""
    links = {}
    for extension in CONTENT_TYPES:
        path = GuardRoomFileView.url.format(table=table, extension=extension)
        url = async_sign_path(hass, path, LINK_LIFE)
        # Without a target, the frontend would take it for a link to one of its pages.
        links[extension] = f'<a href="{url}" target="_blank">{extension.upper()}</a>'
    return links
