"""The objects of a bus as an EDE file, which head ends' engineering tools import."""

import asyncio
from collections.abc import Iterator
from http import HTTPStatus

from aiohttp import web
from homeassistant.components.http import KEY_HASS, HomeAssistantView, require_admin
from homeassistant.util import dt as dt_util
from homeassistant.util import slugify

from ...coordinator import BusCoordinator
from ...lists import Cell, write_csv
from ...runtime.downloads import attachment, download_link
from ...runtime.loaded import running_buses
from .feature import BacnetFeature
from .objects import ObjectType, SharedPoint
from .units import units_of

type Table = list[list[Cell]]

FILES = {"objects": "EDE", "states": "StateTexts"}
_COLUMNS = (
    *("# keyname", "device obj.-instance", "object-name", "object-type"),
    *("object-instance", "description", "present-value-default", "min-present-value"),
    *("max-present-value", "settable", "supports COV", "hi-limit", "low-limit"),
    *("state-text-reference", "unit-code", "vendor-specific-address"),
)
_MANDATORY = 5


class EdeView(HomeAssistantView):
    """Serves the list of objects, and the state texts that it refers to."""

    url = "/api/multidrop/ede/{entry_id}/{name}.csv"
    name = "api:multidrop:ede"

    @require_admin
    async def get(self, request: web.Request, entry_id: str, name: str) -> web.Response:
        """Return one of the two."""
        hass = request.app[KEY_HASS]
        buses = (b for b in running_buses(hass) if b.config_entry.entry_id == entry_id)
        if name not in FILES or (bus := next(buses, None)) is None:
            return self.json_message("There is no such file.", HTTPStatus.NOT_FOUND)
        table = (await _async_tables(bus))[name]
        body = await hass.async_add_executor_job(write_csv, table, ";")
        return attachment(
            body, f"{slugify(bus.config_entry.title)}_{FILES[name]}", "csv"
        )


def download_links(bus: BusCoordinator) -> dict[str, str]:
    """Return a link to each file, signed for the admin who is asking."""
    links = {}
    for name, label in FILES.items():
        path = EdeView.url.format(entry_id=bus.config_entry.entry_id, name=name)
        links[name] = download_link(bus.hass, path, f"{label}.csv")
    return links


async def _async_tables(bus: BusCoordinator) -> dict[str, Table]:
    feature = bus.feature(BacnetFeature)
    texts: dict[tuple[str, str], int] = {}
    objects = list(_head(bus.config_entry.title))
    for controller in feature.controllers():
        device = controller.device
        number = feature.share.first_instance + int(device.address)
        own: list[Cell] = [
            f"{number}",
            number,
            device.name,
            int(ObjectType.DEVICE),
            number,
        ]
        objects.append(own + [None] * (len(_COLUMNS) - len(own)))
        objects += (
            _row(number, device.address, p, texts) for p in controller.objects.values()
        )
        await asyncio.sleep(0)
    states: Table = [
        ["#State Text Reference"],
        ["#Reference Number", "Text 1 or Inactive-Text", "Text 2 or Active-Text"],
    ]
    states.extend([number, off, on] for (off, on), number in texts.items())
    return {"objects": objects, "states": states}


def _head(project: str) -> Iterator[list[Cell]]:
    yield ["#Engineering-Data-Exchange - B.I.G.-EU"]
    yield ["PROJECT_NAME", project]
    yield ["VERSION_OF_REFERENCEFILE", 1]
    yield ["TIMESTAMP_OF_LAST_CHANGE", dt_util.now().date().isoformat()]
    yield ["AUTHOR_OF_LAST_CHANGE", "Multidrop"]
    yield ["VERSION_OF_LAYOUT", "2.3"]
    optional = ["optional"] * (len(_COLUMNS) - _MANDATORY)
    yield ["#mandatory", *["mandatory"] * (_MANDATORY - 1), *optional]
    yield [*_COLUMNS]


def _row(
    device: int, address: str, point: SharedPoint, texts: dict[tuple[str, str], int]
) -> list[Cell]:
    row, binary = point.row, point.is_binary
    return [
        *(f"{device}_{point.key}", device, point.name, *point.id, point.description),
        *(None, row.minimum, row.maximum, "Y" if row.writable else "N", "Y"),
        *(row.high_limit, row.low_limit),
        texts.setdefault(point.texts, len(texts) + 1) if binary else None,
        None if binary else units_of(row),
        f"{address} {row.id.label}",
    ]
