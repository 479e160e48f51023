"""A search as a flow shows it: progress, what has been found, and the choice."""

import asyncio
from collections.abc import Coroutine, Iterable, Sequence
from dataclasses import replace
from typing import Any

from homeassistant.const import CONF_DEVICES
from homeassistant.data_entry_flow import FlowHandler, FlowResult
import probatio

from ..core import Found, Plugin, Settings
from ..core.model.device import DeviceConfig
from .forms import choice_of, show_form

NONE = "\N{EN DASH}"


class Search[T]:
    """A search that runs behind a progress step. Closing the dialog cancels it."""

    task: asyncio.Task[T]

    def __init__(self, flow: FlowHandler[Any, Any, Any]) -> None:
        """Prepare a search for a flow."""
        self._flow = flow
        self._begun: asyncio.Future[None] = flow.hass.loop.create_future()
        self._percent = 0
        self._found: list[str] = []

    async def async_start(self, work: Coroutine[Any, Any, T]) -> None:
        """Start, and return at the first progress. A bad port has failed by then."""
        self.task = self._flow.hass.async_create_task(work, eager_start=False)
        await asyncio.wait(
            (self.task, self._begun), return_when=asyncio.FIRST_COMPLETED
        )

    def on_progress(self, share: float) -> None:
        """Move the progress bar."""
        if not self._begun.done():
            self._begun.set_result(None)
        if (percent := int(share * 100)) != self._percent:
            self._percent = percent
            self._flow.async_update_progress(min(share, 1.0))

    def on_found(self, found: Found) -> None:
        """Show a device while the search goes on."""
        self._found.append(found.address)
        self._flow.async_notify_flow_changed()

    def show[R: FlowResult[Any, Any]](self, flow: FlowHandler[Any, R, Any]) -> R:
        """Return the result of the step ``scan``, which leads to ``scanned``."""
        if self.task.done():
            return flow.async_show_progress_done(next_step_id="scanned")
        return flow.async_show_progress(
            step_id="scan",
            progress_action="scan",
            progress_task=self.task,
            description_placeholders={"found": ", ".join(self._found) or NONE},
        )


def show_found[R: FlowResult[Any, Any]](
    flow: FlowHandler[Any, R, Any], plugin: Plugin, devices: Sequence[Found]
) -> R:
    """Show the form that lists what was found, all ticked."""
    labels = {found.address: _label(plugin, found) for found in devices if found.usable}
    field = probatio.Optional(CONF_DEVICES, default=list(labels))
    choice = choice_of(labels, multiple=True)
    foreign = ", ".join(found.address for found in devices if not found.usable)
    return show_form(
        flow,
        "pick_some" if foreign else "pick",
        {field: choice},
        protocol=plugin.name,
        count=str(len(labels)),
        foreign=foreign,
    )


def picked(
    plugin: Plugin, devices: Iterable[Found], typed: Settings
) -> list[DeviceConfig]:
    """Return the devices that are ticked in that form."""
    return [
        DeviceConfig(
            address=found.address,
            name=plugin.device_name.format(address=found.address),
            settings=found.settings,
            identity=found.identity,
        )
        for found in devices
        if found.address in typed[CONF_DEVICES]
    ]


def with_settings(config: DeviceConfig, settings: Settings) -> DeviceConfig:
    """Return a device with more settings."""
    return replace(config, settings={**config.settings, **settings})


def _label(plugin: Plugin, found: Found) -> str:
    name = plugin.device_name.format(address=found.address)
    details = ", ".join(filter(None, (found.identity.model, found.identity.firmware)))
    return f"{name} ({details})" if details else name
