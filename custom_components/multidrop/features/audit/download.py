"""The audit trail as a CSV file, which is sent while it is read."""

from codecs import BOM_UTF8
from collections.abc import Iterable
from http import HTTPStatus

from aiohttp import hdrs, web
from homeassistant.components.http import KEY_HASS, KEY_HASS_USER, HomeAssistantView
from homeassistant.util import dt as dt_util
import probatio

from ...actions.actors import Actor
from ...core.audit import Entry, in_words
from ...lists.delimited import Cell, write_csv
from .reading import FILTERS, LONGEST_PAGE, NoTrailError, Reader, time_of

_HEADER = ("Time", "By", "Kind", "Device", "Point", "Entity", "What", "Old", "New")


class AuditFileView(HomeAssistantView):
    """Takes the filters of ``get_audit`` as its query."""

    url = "/api/multidrop/audit.csv"
    name = "api:multidrop:audit"

    async def get(self, request: web.Request) -> web.StreamResponse:
        """Return the file."""
        hass, by = request.app[KEY_HASS], Actor.of_user(request[KEY_HASS_USER])
        schema = probatio.Schema(FILTERS, extra=probatio.REMOVE_EXTRA)
        try:
            reader = Reader(hass, by, schema(dict(request.query)))
        except NoTrailError as error:
            return self.json_message(str(error), HTTPStatus.FORBIDDEN)
        except probatio.Invalid as error:
            return self.json_message(str(error), HTTPStatus.BAD_REQUEST)
        name = f"multidrop-audit-{dt_util.now().date()}.csv"
        response = web.StreamResponse(
            headers={
                hdrs.CONTENT_TYPE: "text/csv; charset=utf-8",
                hdrs.CONTENT_DISPOSITION: f'attachment; filename="{name}"',
            }
        )
        await response.prepare(request)
        await response.write(write_csv([(*_HEADER, "Outcome")]))
        before = None
        while page := await reader.async_page(LONGEST_PAGE, before):
            rows = await hass.async_add_executor_job(write_csv, map(_row, page))
            await response.write(rows.removeprefix(BOM_UTF8))
            before = page[-1].id
        return response


def _row(entry: Entry) -> Iterable[Cell]:
    return (
        dt_util.as_local(time_of(entry)).isoformat(" ", "seconds"),
        entry.who,
        entry.kind,
        entry.device_name,
        entry.name,
        entry.entity_id,
        entry.what,
        *(
            v if type(v) in (int, float) else in_words(v)
            for v in (entry.old, entry.new)
        ),
        entry.outcome,
    )
