"""The camera sheet and the alarm table as files, for admins."""

from http import HTTPStatus

from aiohttp import web
from homeassistant.components.http import KEY_HASS, HomeAssistantView, require_admin
from homeassistant.core import HomeAssistant

from ...lists import CONTENT_TYPES, write_table
from ...runtime.downloads import attachment, links_by_format
from .alarm_table import AlarmTable
from .sheet import CameraSheet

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
        body = await hass.async_add_executor_job(write_table, rows, extension, table)
        return attachment(body, table, extension)


def download_links(hass: HomeAssistant, table: str) -> dict[str, str]:
    """Return a link for each format, signed for the admin who is asking."""
    return links_by_format(hass, GuardRoomFileView.url, table=table)
