"""The form that shares a bus."""

from typing import Any, override

from homeassistant.helpers import selector
import probatio

from ...actions.actors import form_actor
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...core import MultidropError
from ...flows.dialog import Step, Typed
from ...flows.options import BusForm
from .action import RANGES, described
from .ede import download_links
from .feature import BacnetFeature
from .ports import interfaces
from .share import USUAL_PORT


def _number(name: str) -> selector.NumberSelector:
    lowest, highest = RANGES[name]
    mode = selector.NumberSelectorMode.BOX
    return selector.NumberSelector({"min": lowest, "max": highest, "mode": mode})


_FIELDS: dict[Any, Any] = {
    probatio.Required("enabled"): selector.BooleanSelector(),
    probatio.Required("address"): selector.TextSelector(),
    probatio.Required("network"): _number("network"),
    probatio.Required("first_instance"): _number("first_instance"),
    probatio.Optional("writers"): selector.TextSelector(),
    probatio.Required("priority"): _number("priority"),
    probatio.Optional("bbmd"): selector.TextSelector(),
}


class BacnetForm(BusForm):
    """The bus runs on meanwhile."""

    @property
    def _feature(self) -> BacnetFeature:
        return self.coordinator.feature(BacnetFeature)

    @override
    def menu(self) -> list[str]:
        return ["bacnet"] if self._feature.can_share else []

    async def async_step_bacnet(self, user_input: Typed = None) -> Step:
        """Share the bus, change that, or end it."""
        old = described(share := self._feature.share)
        if user_input is None:
            own = await self.hass.async_add_executor_job(interfaces)
            first = min(own, key=lambda each: (each.is_loopback, each.is_link_local))
            address = share.address or f"{first.ip}:{USUAL_PORT}"
            shown = old | {"address": address, "writers": ", ".join(share.writers)}
            return self.show(
                "bacnet", _FIELDS, {str(f): shown[str(f)] for f in _FIELDS}
            )
        writers = user_input.get("writers", "").replace(",", " ").replace(";", " ")
        typed = {"bbmd": "", **user_input, "writers": writers.split()}
        bus = PointRef.of_bus(self.coordinator)
        try:
            with Deed(form_actor(), bus, "share_bacnet", old=old, new=typed) as deed:
                share = await self._feature.async_share(typed)
                deed.note(new=described(share))
        except MultidropError as error:
            return self.show("bacnet", _FIELDS, user_input, error)
        return await self.async_step_bacnet_shared() if share.enabled else self.done()

    async def async_step_bacnet_shared(self, user_input: Typed = None) -> Step:
        """Say what the head end finds, and offer its engineer's files."""
        if user_input is not None:
            return self.done()
        share, controllers = self._feature.share, self._feature.controllers()
        return self.show(
            "bacnet_shared",
            {},
            None,
            None,
            devices=str(len(controllers)),
            network=str(share.network),
            first=str(share.first_instance),
            router=str(share.router_instance),
            address=share.address,
            **download_links(self.coordinator),
        )
