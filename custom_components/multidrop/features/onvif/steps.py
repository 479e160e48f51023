"""The form that shares a head, and the pages with the logins."""

from dataclasses import asdict
from typing import override

from homeassistant.helpers import selector
import probatio

from ...actions.actors import form_actor
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...core import MultidropError
from ...flows.dialog import Step, Typed
from ...flows.options import BusForm
from ...runtime.loaded import running_buses
from ...runtime.markdown import plain
from ..cameras.camera_choice import CameraForm
from ..cameras.feature import CamerasFeature
from ..cameras.head_control import HeadControl
from .action import CHOICES
from .feature import OnvifFeature
from .frigate import lines_of_head, lines_of_site, origin_of, return_preset
from .pictures import RELAY, own_stream_of
from .share import SHARES, Share


class OnvifForm(CameraForm):
    """They do not restart the device."""

    def _heads_to_share(self) -> dict[str, HeadControl]:
        controls = self.coordinator.feature(CamerasFeature).controls(self.device)
        return {control.head.key: control for control in controls}

    @override
    def menu(self) -> list[str]:
        return ["onvif"] if self._heads_to_share() else []

    async def async_step_onvif(self, user_input: Typed = None) -> Step:
        """Share a head, change what its recorder may do, or end that."""
        heads, key = self._heads_to_share(), self.camera_key
        if key not in heads:
            return await self.async_choose_camera(heads, self.async_step_onvif)
        control, error = heads[key], None
        share = SHARES.get(self.device).get(key, Share())
        if user_input is not None:
            feature = self.coordinator.feature(OnvifFeature)
            ref = PointRef(self.coordinator, self.device, key)
            try:
                with Deed(form_actor(), ref, "share_onvif", new=user_input):
                    share = await feature.async_share(self.device, key, user_input)
            except MultidropError as bad:
                error = bad.about(control.name)
            else:
                return (
                    self._show_login(control, share) if share.password else self.done()
                )
        offered = {"enabled": selector.BooleanSelector(), **CHOICES}
        if not share.password:
            del offered["new_password"]
        if not (control.head.travel or share.autotracking):
            del offered["autotracking"]
        if not (own_stream := own_stream_of(self.device, key)):
            del offered["hands_out_stream"]
        now = asdict(share) | {
            "enabled": bool(share.password),
            "new_password": False,
            "hands_out_stream": share.stream == own_stream,
        }
        return self.show(
            "onvif",
            {probatio.Required(n, default=now[n]): c for n, c in offered.items()},
            user_input,
            error,
            name=plain(control.name),
            relay=plain(str(origin_of(self.hass).with_path(RELAY))),
            stream=plain(own_stream),
        )

    def _show_login(self, control: HeadControl, share: Share) -> Step:
        step = "onvif_no_tracking" if share.autotracking else "onvif_login"
        return self.show(
            "onvif_tracking" if return_preset(control, share) else step,
            {},
            name=plain(control.name),
            lines=lines_of_head(origin_of(self.hass), control, share),
        )

    async def async_step_onvif_login(self, user_input: Typed = None) -> Step:
        """Close the page with the login."""
        return self.done()

    async_step_onvif_tracking = async_step_onvif_no_tracking = async_step_onvif_login


class FrigateForm(BusForm):
    """One page for the heads of all buses."""

    def _shared(self) -> list[tuple[HeadControl, Share]]:
        return [
            (control, share)
            for bus in running_buses(self.hass)
            for device in bus.master.devices.values()
            for key, share in SHARES.get(device).items()
            if share.password
            and (control := bus.feature(CamerasFeature).control(device, key))
        ]

    @override
    def menu(self) -> list[str]:
        master = self.coordinator.master
        shares = any(c.head.device.master is master for c, _ in self._shared())
        return ["frigate"] if shares else []

    async def async_step_frigate(self, user_input: Typed = None) -> Step:
        """Show Frigate's lines for every head that is shared."""
        if user_input is not None:
            return self.done()
        lines = lines_of_site(origin_of(self.hass), self._shared())
        return self.show("frigate", {}, lines=lines)
