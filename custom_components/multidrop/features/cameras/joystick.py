"""``multidrop/joystick``: steering from a dashboard, for as long as it is held."""

import asyncio
from contextlib import suppress
from typing import Any

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.components import websocket_api
from homeassistant.components.camera import Camera
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import UnavailableError, WrongTargetError
from ...actions.actors import Actor
from ...actions.deeds import Deed
from ...capabilities.heads.holds import Claim
from ...core import Axis, Motion, MultidropError
from ...entity import MultidropEntity
from ...runtime.loaded import loaded_entity
from ...runtime.translate import translated_errors
from .actions import control_of
from .head_control import STEERING_SESSION, HeadControl

COMMAND = "multidrop/joystick"
RELEASE_AFTER = 0.75
"""With no word for this long the stick is released, so the stop is out within 1 s."""
MOVE_TIME = 2.0
"""The bound of each move, should the release not come."""

_SPEED = probatio.All(probatio.Coerce(float), probatio.Range(min=-1, max=1))


class Stick:
    """One connection's hold on one head. Calling it releases the head."""

    def __init__(self, hass: HomeAssistant, control: HeadControl) -> None:
        """Start at rest."""
        self.control = control
        self._hass = hass
        self._wanted: Motion | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._sending = asyncio.Lock()

    async def push(self, motion: Motion, claim: Claim) -> None:
        """Move until the next push, or until none has come in time."""
        self.control.head.steering.check_move(motion, MOVE_TIME)
        self._want(motion)
        self._timer = self._hass.loop.call_later(RELEASE_AFTER, self)
        # A move can be several frames. If each push replaced the one on the wire, a
        # slow bus would never get to the last of them.
        async with self._sending:
            if self._wanted is motion:
                await self.control.move(motion, MOVE_TIME, claim, refresh=True)

    async def release(self) -> None:
        """Stop the move, if this stick has one."""
        if self._wanted is not None:
            self._want(None)
            await self.control.end_move()

    def __call__(self) -> None:
        """Release the head for a dashboard that is gone."""

        async def release() -> None:
            # There is nobody to tell, and the stop is kept until it is delivered.
            with suppress(MultidropError):
                await self.release()

        self._hass.async_create_background_task(release(), COMMAND)

    def _want(self, motion: Motion | None) -> None:
        self._wanted = motion
        if self._timer:
            self._timer.cancel()


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register the command."""
    websocket_api.async_register_command(hass, _joystick)


def camera_of(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> tuple[MultidropEntity, HeadControl]:
    """Return the camera that a command names, or raise if its user may not steer it."""
    entity_id, context = msg[ATTR_ENTITY_ID], connection.context(msg)
    if not connection.user.permissions.check_entity(entity_id, POLICY_CONTROL):
        raise Unauthorized(context, entity_id=entity_id, permission=POLICY_CONTROL)
    entity: object = loaded_entity(hass, entity_id, Camera)
    if isinstance(entity, MultidropEntity) and (control := control_of(entity.ref)):
        return entity, control
    with translated_errors():
        raise WrongTargetError(entity=entity_id, action=msg["type"])


@websocket_api.websocket_command(
    {
        probatio.Required("type"): COMMAND,
        probatio.Required(ATTR_ENTITY_ID): cv.entity_id,
        **{probatio.Optional(axis.value): _SPEED for axis in Axis},
    }
)
@websocket_api.async_response
async def _joystick(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    entity_id, context = msg[ATTR_ENTITY_ID], connection.context(msg)
    entity, control = camera_of(hass, connection, msg)
    # Home Assistant calls each subscription when its connection closes.
    stick = connection.subscriptions.get((COMMAND, entity_id))
    if not (isinstance(stick, Stick) and stick.control is control):
        stick = connection.subscriptions[COMMAND, entity_id] = Stick(hass, control)
    entity.async_set_context(context)
    with translated_errors(entity.device_name):
        if not (motion := {axis: msg[axis] for axis in Axis if msg.get(axis)}):
            await stick.release()
        else:
            by = Actor.of_user(connection.user, context)
            with Deed(by, entity.ref, "steer", session=STEERING_SESSION):
                if not entity.available:
                    raise UnavailableError
                await stick.push(motion, Claim.of(context))
    connection.send_result(msg["id"])
