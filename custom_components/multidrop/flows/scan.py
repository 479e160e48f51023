"""A scan as a flow shows it: progress, what has been found, and the choice."""

from abc import abstractmethod
import asyncio
from collections.abc import Coroutine, Iterable, Sequence
from dataclasses import replace
from typing import Any, override

from homeassistant.const import CONF_DEVICES
from homeassistant.core import callback
from homeassistant.data_entry_flow import FlowHandler, FlowResult, UnknownFlow
import probatio

from ..core import Found, Plugin, Settings
from ..core.model.device import DeviceConfig
from .forms import choice_of, show_form
from .progress import ProgressSteps

NONE = "\N{EN DASH}"


class ScanSteps[R: FlowResult[Any, Any], T](ProgressSteps[R]):
    """Runs a scan behind a progress step. Closing the dialog cancels it."""

    scan: asyncio.Task[T]

    async def async_scan(self, work: Coroutine[Any, Any, T]) -> R:
        """Start, and go on at the first progress. A bad or busy port has failed by then."""
        self._scan_begun = begun = self.hass.loop.create_future()
        self._scan_percent = 0
        self._scan_found: list[str] = []
        self.scan = self.hass.async_create_task(work, eager_start=False)
        await asyncio.wait((self.scan, begun), return_when=asyncio.FIRST_COMPLETED)
        if self.scan.cancelled():
            raise UnknownFlow
        if self.scan.done():
            return await self.async_step_scanned()
        return await self.async_step_scan()

    def on_progress(self, share: float) -> None:
        """Move the progress bar."""
        if not self._scan_begun.done():
            self._scan_begun.set_result(None)
        if (percent := int(share * 100)) != self._scan_percent:
            self._scan_percent = percent
            self.async_update_progress(min(share, 1.0))

    def on_found(self, found: Found) -> None:
        """Show a device while the scan goes on."""
        self._scan_found.append(found.address)
        self.async_notify_flow_changed()

    async def async_step_scan(self, user_input: dict[str, Any] | None = None) -> R:
        """Show the progress of the scan."""
        if self.scan.done():
            return self.async_show_progress_done(next_step_id="scanned")
        return self.async_show_progress(
            step_id="scan",
            progress_action="scan",
            progress_task=self.scan,
            description_placeholders={"found": ", ".join(self._scan_found) or NONE},
        )

    @abstractmethod
    async def async_step_scanned(self, user_input: dict[str, Any] | None = None) -> R:
        """Go on with what the scan found, or back with why it found nothing."""

    @callback
    @override
    def async_remove(self) -> None:
        super().async_remove()
        if hasattr(self, "scan"):
            self.scan.cancel()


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
