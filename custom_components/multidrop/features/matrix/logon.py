"""Logging a device's own users on and off."""

from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action, of_device
from ...actions.fields import optional
from ...actions.point_ref import PointRef
from ...capabilities.matrix.logon import Logon

PIN = "pin"


async def _log_on(logon: Logon, _: PointRef, call: ServiceCall) -> None:
    data = call.data
    digits = data[PIN].text.strip().removesuffix(".0")
    await logon.device.command(
        lambda wire: logon.log_on(
            wire, digits, data.get("user"), take_over=data["take_over"]
        )
    )


async def _log_off(logon: Logon, _: PointRef, __: ServiceCall) -> None:
    await logon.device.command(logon.log_off)


ACTIONS = (
    Action(
        name="log_on",
        fields={
            probatio.Required(PIN): cv.string,
            probatio.Optional("take_over", default=False): cv.boolean,
            **optional("user"),
        },
        subject=of_device(Logon),
        run=_log_on,
        secret_fields=(PIN,),
        one_device=True,
    ),
    Action(name="log_off", subject=of_device(Logon), run=_log_off),
)
