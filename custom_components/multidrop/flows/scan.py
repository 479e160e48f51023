"""A scan as a flow shows it: progress, what has been found, and the choice."""

import asyncio
from collections.abc import (
    Awaitable,
    Callable,
    Collection,
    Coroutine,
    Iterable,
    Sequence,
)
from dataclasses import replace
from typing import Any, override

from homeassistant.const import CONF_DEVICES
from homeassistant.data_entry_flow import UnknownFlow
import probatio

from ..core import Found, Plugin, Settings
from ..core.addresses import format_numbers, parse_whole, whole_numbers
from ..core.model.device import DeviceConfig
from .dialog import Dialog, Form, Step, Typed
from .forms import choice_of

NONE = "\N{EN DASH}"


class ScanForm(Form[Dialog]):
    """Runs a scan behind a progress step. Closing the dialog cancels it."""

    _scan: asyncio.Task[Any] | None = None
    _then: Callable[[asyncio.Task[Any]], Awaitable[Step]]

    async def async_run[T](
        self,
        work: Coroutine[Any, Any, T],
        then: Callable[[asyncio.Task[T]], Awaitable[Step]],
    ) -> Step:
        """Start, and go on at the first progress. A bad or busy port has failed by then.

        ``then`` gets the finished scan, to go on with its result or its error.
        """
        self._begun = begun = self.hass.loop.create_future()
        self._percent, self._found, self._then = 0, list[str](), then
        self._scan = scan = self.hass.async_create_task(work, eager_start=False)
        await asyncio.wait((scan, begun), return_when=asyncio.FIRST_COMPLETED)
        if scan.cancelled():
            raise UnknownFlow
        return await self.async_step_scan()

    def on_progress(self, share: float) -> None:
        """Move the progress bar."""
        if not self._begun.done():
            self._begun.set_result(None)
        if (percent := int(share * 100)) != self._percent:
            self._percent = percent
            self.flow.async_update_progress(min(share, 1.0))

    def on_found(self, found: Found) -> None:
        """Show a device while the scan goes on."""
        self._found.append(found.address)
        self.flow.async_notify_flow_changed()

    async def async_step_scan(self, user_input: Typed = None) -> Step:
        """Show the progress of the scan."""
        assert self._scan
        found = _in_runs(self._found)
        return await self.async_wait(
            "scan", self._scan, progress_action="scan", then="scanned", found=found
        )

    async def async_step_scanned(self, user_input: Typed = None) -> Step:
        """Go on with what the scan found, or back with why it found nothing."""
        assert self._scan
        return await self._then(self._scan)

    @override
    def close(self) -> None:
        if self._scan:
            self._scan.cancel()


def show_found(flow: Dialog, plugin: Plugin, devices: Sequence[Found]) -> Step:
    """Show the form that lists what was found, all ticked."""
    labels = {found.address: _label(plugin, found) for found in devices if found.usable}
    field = probatio.Optional(CONF_DEVICES, default=list(labels))
    choice = choice_of(labels, multiple=True)
    foreign = ", ".join(found.address for found in devices if not found.usable)
    return flow.show(
        "pick_some" if foreign else "pick",
        {field: choice},
        protocol=plugin.name,
        count=str(len(labels)),
        addresses=_in_runs(labels),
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


def _in_runs(addresses: Collection[str]) -> str:
    """Return addresses as ``1-16, 18-40``, in which a missing one stands out."""
    runs = format_numbers(whole_numbers(addresses))
    others = (address for address in addresses if parse_whole(address) is None)
    return ", ".join(filter(None, (runs, *others))) or NONE


def _label(plugin: Plugin, found: Found) -> str:
    name = plugin.device_name.format(address=found.address)
    details = ", ".join(filter(None, (found.identity.model, found.identity.firmware)))
    return f"{name} ({details})" if details else name
