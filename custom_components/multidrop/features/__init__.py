"""What users do, by kind of equipment. The forms are joined in `config_flow`."""

from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.trigger import Trigger

from ..actions import actors
from ..actions.action import Action
from ..actions.audit import Audit
from ..actions.offers import Offers
from ..actions.site_action import SiteAction
from . import (
    alarms,
    audit,
    bacnet,
    bus,
    cameras,
    firing_range,
    matrix,
    onvif,
    points,
    report,
)
from .alarms.feature import AlarmsFeature
from .audit.download import AuditFileView
from .audit.lists import ListsFeature
from .bacnet.ede import EdeView
from .bacnet.feature import BacnetFeature
from .bus.health import BusHealthFeature
from .bus.silence import SilenceFeature
from .cameras import joystick, measuring
from .cameras.feature import CamerasFeature
from .dashboard import commands, serving
from .dashboard.traffic import TrafficFeeds
from .firing_range.feature import RangeFeature
from .guard_room.download import GuardRoomFileView
from .guard_room.feature import AlarmTableFeature
from .keyboard.feature import KeyboardFeature
from .matrix.feature import MatrixFeature
from .onvif.feature import OnvifFeature
from .onvif.view import OnvifView
from .points.lists.download import DownloadView
from .points.lists.feature import PointListsFeature
from .points.override_list import OverridesFeature
from .points.replacement import ReplacementFeature
from .points.roles.feature import RolesFeature
from .report.motors import MotorsFeature

FEATURES = (
    Audit,
    Offers,
    ListsFeature,
    BusHealthFeature,
    TrafficFeeds,
    RangeFeature,
    MatrixFeature,
    PointListsFeature,
    RolesFeature,
    OverridesFeature,
    ReplacementFeature,
    AlarmsFeature,
    MotorsFeature,
    SilenceFeature,
    CamerasFeature,
    AlarmTableFeature,
    KeyboardFeature,
    OnvifFeature,
    BacnetFeature,
)
"""An instance of each runs with every bus."""

ACTIONS: tuple[Action[Any] | SiteAction, ...] = (
    *alarms.ACTIONS,
    *audit.ACTIONS,
    *bacnet.ACTIONS,
    *bus.ACTIONS,
    *cameras.ACTIONS,
    *firing_range.ACTIONS,
    *matrix.ACTIONS,
    *onvif.ACTIONS,
    *points.ACTIONS,
    *report.ACTIONS,
)

TRIGGERS: dict[str, type[Trigger]] = {
    **alarms.TRIGGERS,
    **bus.TRIGGERS,
    **firing_range.TRIGGERS,
    **matrix.TRIGGERS,
    **points.TRIGGERS,
}


@callback
def async_register_features(hass: HomeAssistant) -> None:
    """Register what exists once for all buses."""
    for action in ACTIONS:
        action.async_register(hass)
    for rows in (*alarms.LISTS, *points.LISTS):
        rows.async_register(hass)
    actors.async_register(hass)
    commands.async_register(hass)
    firing_range.async_register(hass)
    joystick.async_register(hass)
    measuring.async_register(hass)
    serving.async_register(hass)
    hass.http.register_view(AuditFileView)
    hass.http.register_view(DownloadView)
    hass.http.register_view(GuardRoomFileView)
    hass.http.register_view(EdeView)
    hass.http.register_view(OnvifView(hass))
