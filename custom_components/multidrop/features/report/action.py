"""``multidrop.get_report``, and the page and the workbook that it links to."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from http import HTTPStatus
from typing import Any
from urllib.parse import urlencode

from aiohttp import hdrs, web
from homeassistant.auth.models import User
from homeassistant.components.http import KEY_HASS, KEY_HASS_USER, HomeAssistantView
from homeassistant.components.http.auth import async_sign_path
from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util
import probatio

from ...actions.actors import async_actor
from ...actions.site_action import SiteAction
from ...core import InputError, MultidropError
from ...lists import CONTENT_TYPES, write_workbook
from ...lists.delimited import Cell
from ...runtime.translate import translated_errors
from .page import write_page
from .report import Report, Request, async_report
from .tables import Words, async_words, period, summary, tables

WEEK = timedelta(days=7)
LINK_LIFE = WEEK
"""Until the next weekly notice. A restart of Home Assistant ends every signed link."""
_TARGETS = tuple(map(str, cv.ENTITY_SERVICE_FIELDS))
_YEARS = range(2000, 3000)


class PeriodError(InputError):
    """The period is empty."""

    text = "A report must begin before it ends, and {since} is not before {until}."


def _moment(value: Any, *, last: bool = False) -> datetime:
    """Take a time, which is local if it has no zone, or a whole day."""
    moment: date | None = None
    with suppress(ValueError):
        moment = date.fromisoformat(str(value))
    if (moment := moment or cv.datetime(value)).year not in _YEARS:
        raise probatio.Invalid(f"expected a year from {_YEARS[0]} to {_YEARS[-1]}")
    if isinstance(moment, datetime):
        return dt_util.as_local(moment)
    return dt_util.start_of_local_day(moment + timedelta(days=last))


_FIELDS: dict[Any, Any] = {
    **cv.ENTITY_SERVICE_FIELDS,
    probatio.Optional("since"): _moment,
    probatio.Optional("until"): lambda value: _moment(value, last=True),
}


def _request(
    data: Mapping[str, Any], readers: Sequence[User], *, with_points: bool = False
) -> Request:
    until = data.get("until") or dt_util.now()
    if (since := data.get("since") or until - WEEK) >= until:
        raise PeriodError(
            since=f"{since:%Y-%m-%d %H:%M}", until=f"{until:%Y-%m-%d %H:%M}"
        )
    return Request(
        since=since,
        until=until,
        target={key: data[key] for key in _TARGETS if key in data},
        readers=readers,
        with_points=with_points,
    )


async def _async_get(call: ServiceCall) -> ServiceResponse:
    hass, user = call.hass, (await async_actor(call.hass, call.context)).user
    with translated_errors():
        request = _request(call.data, [user] if user else [])
        report = await async_report(hass, request)
    query = {"since": report["since"], "until": report["until"], **request.target}
    # A link may be signed for Home Assistant itself, which can read more than the user.
    query |= {"reader": user.id} if user else {}
    for name, extension in (("page", "html"), ("workbook", "xlsx")):
        path = f"{ReportView.url.format(extension=extension)}?{urlencode(query, True)}"
        report[name] = async_sign_path(hass, path, LINK_LIFE)
    return {**report, "summary": list(summary(await async_words(hass), report))}


def _write_workbook(t: Words, report: Report) -> bytes:
    lines = (period(t, report), *summary(t, report))
    sheets: dict[str, list[Sequence[Cell]]] = {t("report_title"): [[x] for x in lines]}
    for table in tables(t, report):
        sheets[table.title] = [table.headings, *table.rows]
    return write_workbook(sheets)


class ReportView(HomeAssistantView):
    """Takes the fields of ``get_report`` as its query."""

    url = "/api/multidrop/report.{extension}"
    name = "api:multidrop:report"

    async def get(self, request: web.Request, extension: str) -> web.Response:
        """Return the page or the workbook."""
        hass, query = request.app[KEY_HASS], request.query
        user = request[KEY_HASS_USER]
        reader = await hass.auth.async_get_user(query.get("reader", user.id))
        if extension not in ("html", "xlsx") or not (reader and reader.is_active):
            return self.json_message("There is no such report.", HTTPStatus.NOT_FOUND)
        given: dict[str, Any] = {k: query[k] for k in ("since", "until") if k in query}
        for key in query.keys() & _TARGETS:
            ids = query.getall(key)
            given[key] = ids if len(ids) > 1 else ids[0]
        try:
            data = probatio.Schema(_FIELDS)(given)
            asked = _request(data, [user, reader], with_points=extension == "xlsx")
            report = await async_report(hass, asked)
        except (probatio.Invalid, InputError) as error:
            return self.json_message(str(error), HTTPStatus.BAD_REQUEST)
        except MultidropError as error:
            return self.json_message(str(error), HTTPStatus.SERVICE_UNAVAILABLE)
        t, run = await async_words(hass), hass.async_add_executor_job
        if extension == "html":
            site, language = hass.config.location_name, hass.config.language
            body = await run(write_page, t, report, site, language)
            return web.Response(body=body, content_type="text/html", charset="utf-8")
        name = f"multidrop-report-{asked.since.date()}.xlsx"
        return web.Response(
            body=await run(_write_workbook, t, report),
            content_type=CONTENT_TYPES[extension],
            headers={hdrs.CONTENT_DISPOSITION: f'attachment; filename="{name}"'},
        )


GET_REPORT = SiteAction(
    name="get_report",
    fields=_FIELDS,
    run=_async_get,
    response=SupportsResponse.ONLY,
    set_up=lambda hass: hass.http.register_view(ReportView),
)
