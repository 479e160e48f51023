"""The form that shares a head, and the page with its login."""

from contextlib import suppress
from dataclasses import asdict
from typing import override

from homeassistant.helpers import selector
from homeassistant.helpers.network import NoURLAvailableError, get_url
import probatio
import yaml
from yarl import URL

from ...core import Axis, MultidropError
from ...flows.dialog import Step, Typed
from ...runtime.markdown import plain
from ..cameras.camera_choice import CameraForm
from ..cameras.feature import CamerasFeature
from ..cameras.head_control import HeadControl
from .action import CHOICES
from .feature import OnvifFeature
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
            try:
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
        now = asdict(share) | {"enabled": bool(share.password), "new_password": False}
        fields = {probatio.Required(n, default=now[n]): c for n, c in offered.items()}
        return self.show("onvif", fields, user_input, error, name=plain(control.name))

    def _show_login(self, control: HeadControl, share: Share) -> Step:
        url = URL("http://homeassistant.local:8123")
        with suppress(NoURLAvailableError):
            url = URL(get_url(self.hass, allow_cloud=False))
        scheme = "" if url.scheme == "http" else "https://"
        onvif: dict[str, object] = {
            "host": f"{scheme}{url.host_subcomponent}",
            "port": url.port,
            "user": share.username,
            "password": share.password,
        }
        presets = list(control.record.presets.values())
        zooms = Axis.ZOOM in control.head.travel
        knows_view = control.can_centre and (
            control.record.settings.view_tele or not zooms
        )
        tracks = share.autotracking and knows_view and presets
        if tracks:
            home = next((p for p in presets if p.casefold() == "home"), presets[0])
            onvif["autotracking"] = {
                "enabled": True,
                "return_preset": home.lower(),
                # Frigate does not start without one.
                "required_zones": ["YOUR_ZONE"],
            }
        lines = yaml.safe_dump({"onvif": onvif}, sort_keys=False, allow_unicode=True)
        step = "onvif_no_tracking" if share.autotracking else "onvif_login"
        return self.show(
            "onvif_tracking" if tracks else step,
            {},
            name=plain(control.name),
            lines=lines.rstrip(),
        )

    async def async_step_onvif_login(self, user_input: Typed = None) -> Step:
        """Close the page with the login."""
        return self.done()

    async_step_onvif_tracking = async_step_onvif_no_tracking = async_step_onvif_login
