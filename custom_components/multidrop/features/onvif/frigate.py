"""The lines for Frigate's configuration, and where a recorder finds Home Assistant."""

from collections.abc import Iterable, Mapping
from contextlib import suppress

from homeassistant.core import HomeAssistant
from homeassistant.helpers.network import NoURLAvailableError, get_url
from homeassistant.util import ensure_unique_string, slugify
import yaml
from yarl import URL

from ...core import Axis
from ..cameras.head_control import HeadControl
from .share import Share


def origin_of(hass: HomeAssistant) -> URL:
    """Return Home Assistant's address in the local network, as far as it knows it."""
    with suppress(NoURLAvailableError):
        return URL(get_url(hass, allow_cloud=False))
    return URL("http://homeassistant.local").with_port(hass.http.server_port)


def return_preset(control: HeadControl, share: Share) -> str | None:
    """Return the preset that tracking returns to, or None if the head cannot track."""
    presets = list(control.record.presets.values())
    knows_view = control.can_centre and (
        control.record.settings.view_tele or Axis.ZOOM not in control.head.travel
    )
    if not (share.autotracking and knows_view and presets):
        return None
    return next((p for p in presets if p.casefold() == "home"), presets[0])


def lines_of_head(origin: URL, control: HeadControl, share: Share) -> str:
    """Return what goes under one camera."""
    return _text(_camera(origin, control, share))


def lines_of_site(origin: URL, heads: Iterable[tuple[HeadControl, Share]]) -> str:
    """Return the cameras' section, with each camera under a key made of its name."""
    cameras: dict[str, object] = {}
    for control, share in heads:
        key = ensure_unique_string(slugify(control.name), cameras)
        cameras[key] = _camera(origin, control, share)
    return _text({"cameras": cameras})


def _camera(origin: URL, control: HeadControl, share: Share) -> Mapping[str, object]:
    scheme = "" if origin.scheme == "http" else "https://"
    onvif: dict[str, object] = {
        "host": f"{scheme}{origin.host_subcomponent}",
        "port": origin.port,
        "user": share.username,
        "password": share.password,
    }
    if home := return_preset(control, share):
        onvif["autotracking"] = {
            "enabled": True,
            "return_preset": home.lower(),
            # Frigate does not start without one.
            "required_zones": ["YOUR_ZONE"],
        }
    return {"onvif": onvif}


def _text(lines: Mapping[str, object]) -> str:
    return yaml.safe_dump(lines, sort_keys=False, allow_unicode=True).rstrip()
