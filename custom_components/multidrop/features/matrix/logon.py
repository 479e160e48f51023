"""Logging a device's own users on and off."""

from typing import Any, Self, override

from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action, of_device
from ...actions.fields import optional
from ...capabilities.logon import Logon
from ...const import DOMAIN
from ...core.bus.traffic import REDACTED
from ...entity import MultidropEntity

PIN = "pin"


class Pin(str):
    """A PIN that shows as a mask wherever it is printed or stored."""

    __slots__ = ("digits",)
    digits: str

    def __new__(cls, digits: object) -> Self:
        """Hide the digits behind the mask."""
        pin = super().__new__(cls, REDACTED)
        pin.digits = str(digits).strip().removesuffix(".0")
        return pin


def _mask(data: dict[str, Any]) -> dict[str, Any]:
    # In place: Home Assistant fires this very mapping as an event, and records it.
    if PIN in data and not isinstance(data[PIN], Pin):
        dict.__setitem__(data, PIN, Pin(data[PIN]))
    return data


class PinAction(Action[Logon]):
    """An action whose PIN stays out of Home Assistant's events and their record."""

    @callback
    @override
    def async_register(self, hass: HomeAssistant) -> None:
        schema = probatio.All(_mask, cv.make_entity_service_schema(dict(self.fields)))
        hass.services.async_register(DOMAIN, self.name, self._async_handle, schema)


async def _log_on(logon: Logon, _: MultidropEntity, call: ServiceCall) -> None:
    data = call.data
    await logon.device.command(
        lambda wire: logon.log_on(
            wire, data[PIN].digits, data.get("user"), take_over=data["take_over"]
        )
    )


async def _log_off(logon: Logon, _: MultidropEntity, __: ServiceCall) -> None:
    await logon.device.command(logon.log_off)


ACTIONS = (
    PinAction(
        name="log_on",
        fields={
            probatio.Required(PIN): Pin,
            probatio.Optional("take_over", default=False): cv.boolean,
            **optional("user"),
        },
        subject=of_device(Logon),
        run=_log_on,
        one_device=True,
    ),
    Action(name="log_off", subject=of_device(Logon), run=_log_off),
)
