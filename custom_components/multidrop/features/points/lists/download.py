"""The lists of a bus or a device as a file, for admins."""

from http import HTTPStatus

from aiohttp import web
from homeassistant.components.http import KEY_HASS, HomeAssistantView, require_admin
from homeassistant.config_entries import ConfigEntryState
from homeassistant.util import slugify

from ....capabilities.points.point_list import PointList, PointRow
from ....const import DOMAIN
from ....coordinator import BusCoordinator
from ....core import Value
from ....lists import CONTENT_TYPES, Cell, write_table
from ....lists.points.export import Exported, as_table, short
from ....runtime.downloads import attachment, links_by_format
from .held_limits import LAST_SEEN
from .places import about_device
from .plan import lists_of, vocabulary_of

ALL = "all"


class DownloadView(HomeAssistantView):
    """Serves every listed point, and a blank row for each other that was found."""

    url = "/api/multidrop/point_list/{entry_id}/{address}.{extension}"
    name = "api:multidrop:point_list"

    @require_admin
    async def get(
        self, request: web.Request, entry_id: str, address: str, extension: str
    ) -> web.Response:
        """Return the file."""
        hass = request.app[KEY_HASS]
        entry = hass.config_entries.async_get_entry(entry_id)
        running = (
            entry and entry.domain == DOMAIN and entry.state is ConfigEntryState.LOADED
        )
        lists = chosen_lists(entry.runtime_data, address) if entry and running else {}
        if not (entry and lists and extension in CONTENT_TYPES):
            return self.json_message(
                "There is no such point list.", HTTPStatus.NOT_FOUND
            )
        bus = entry.runtime_data
        table = as_table(
            [_exported(bus, p) for p in lists.values()], vocabulary_of(bus)
        )
        body = await hass.async_add_executor_job(
            write_table, table, extension, "Points"
        )
        name = slugify(f"{bus.master.bus_device.name} {address} points")
        return attachment(body, name, extension)


def chosen_lists(coordinator: BusCoordinator, address: str) -> dict[int, PointList]:
    """Return the list of one device, or of `ALL`."""
    lists = lists_of(coordinator).items()
    return {a: points for a, points in lists if address in (ALL, str(a))}


def _exported(coordinator: BusCoordinator, points: PointList) -> Exported:
    device, rows = points.device, template(points)
    limits = LAST_SEEN.get(device)
    return Exported(
        int(device.address),
        rows,
        about_device(coordinator, device),
        {row.id: _cell(row, device.reading(row.id.key).value) for row in rows},
        {row.id: limits.get(row.id.key, {}) for row in rows},
    )


def _cell(row: PointRow, value: Value) -> Cell:
    if isinstance(value, bool):
        return dict(row.states).get(value, "On" if value else "Off")
    if isinstance(value, int | float):
        return short(value)
    return None if value is None else str(value)


def template(points: PointList) -> list[PointRow]:
    """Return the rows of a device, with a blank one for each point that has none."""
    blank = {p: PointRow(type=p.type, number=p.number) for p in points.known()}
    order = {kind: index for index, kind in enumerate(points.types)}
    rows = {**blank, **points.rows}.values()
    return sorted(rows, key=lambda row: (order.get(row.type, 0), row.number))


def download_links(coordinator: BusCoordinator, address: str) -> dict[str, str]:
    """Return a link for each format, signed for the admin who is asking."""
    entry_id = coordinator.config_entry.entry_id
    return links_by_format(
        coordinator.hass, DownloadView.url, entry_id=entry_id, address=address
    )
