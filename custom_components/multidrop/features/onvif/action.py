"""``multidrop.share_onvif``."""

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import selector
import probatio

from ...actions.action import Action
from ...actions.fields import whole
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities.heads.holds import LOWEST_PRIORITY, OPERATOR
from ..cameras.actions import control_of
from ..cameras.head_control import HeadControl
from .feature import OnvifFeature

CHOICES = {
    "name": selector.TextSelector(),
    "priority": selector.NumberSelector(
        {
            "min": LOWEST_PRIORITY,
            "max": OPERATOR,
            "mode": selector.NumberSelectorMode.BOX,
        }
    ),
    "autotracking": selector.BooleanSelector(),
    "saves_presets": selector.BooleanSelector(),
    "hands_out_stream": selector.BooleanSelector(),
    "allow_remote": selector.BooleanSelector(),
    "new_password": selector.BooleanSelector(),
}


async def _share(
    control: HeadControl, ref: PointRef, call: ServiceCall
) -> ServiceResponse:
    feature = ref.bus.feature(OnvifFeature)
    share = await feature.async_share(ref.device, ref.key, call.data)
    if not share.password:
        return {"username": None, "password": None}
    return {"username": share.username, "password": share.password}


SHARE_ONVIF = Action(
    name="share_onvif",
    fields={
        probatio.Optional("enabled", default=True): selector.BooleanSelector(),
        **{probatio.Optional(name): control for name, control in CHOICES.items()},
        probatio.Optional("priority"): probatio.All(whole, CHOICES["priority"]),
    },
    subject=control_of,
    run=_share,
    # It sends nothing, so the device need not answer.
    even_if_silent=lambda _: True,
    needs=Right.ADMIN,
    one_device=True,
    response=SupportsResponse.OPTIONAL,
)
