"""``send_notice``: the one way in which the blueprints reach people."""

import asyncio
from html import escape
import logging
from typing import Any

from homeassistant.components import persistent_notification
from homeassistant.core import Event, HomeAssistant, ServiceCall, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import device_registry as dr
from homeassistant.util import slugify
import probatio

from ...actions.actors import async_actor
from ...actions.site_action import SiteAction
from ...runtime.blueprints import AUTOMATIONS_RELOADED
from ...runtime.markdown import plain
from ...runtime.repairs import Repair

_LOGGER = logging.getLogger(__name__)

NOTIFY = "notify"
DELETED_PHONE, DEAF_PHONE = Repair("missing_phone"), Repair("deaf_phone")


async def _async_tell(call: ServiceCall, phone: str) -> None:
    """A script cannot go on after an action that does not exist, so we look first."""
    hass, sender = call.hass, (await async_actor(call.hass, call.context)).name
    if (device := dr.async_get(hass).async_get(phone)) is None:
        DELETED_PHONE.show(hass, None, phone, sender=sender)
        return
    action = f"mobile_app_{slugify(device.name)}"
    deaf = not hass.services.has_service(NOTIFY, action)
    name = device.name_by_user or device.name
    DEAF_PHONE.show(hass, None, phone, when=deaf, sender=sender, name=name)
    if deaf:
        return
    data = {key: call.data[key] for key in ("message", "data") if key in call.data}
    try:
        await hass.services.async_call(NOTIFY, action, data, True, call.context)
    except Exception:
        _LOGGER.exception("The notice did not reach %s", device.name)


def _withdraw_when_edited(hass: HomeAssistant) -> None:
    @callback
    def edited(_: Event[Any]) -> None:
        for repair in (DELETED_PHONE, DEAF_PHONE):
            repair.withdraw_all(hass, None)

    hass.bus.async_listen(AUTOMATIONS_RELOADED, edited)


async def _send(call: ServiceCall) -> None:
    if listed_as := call.data.get("notification_id"):
        # Without a target, the frontend would take each for a link to one of its pages.
        links = " · ".join(
            f'<a href="{escape(url)}" target="_blank">{plain(label)}</a>'
            for label, url in call.data.get("links", {}).items()
        )
        text = f"{plain(call.data['message'])}\n\n{links}".strip()
        persistent_notification.async_create(call.hass, text, "Multidrop", listed_as)
    phones = dict.fromkeys(call.data["phones"])
    await asyncio.gather(*(_async_tell(call, phone) for phone in phones))


SEND_NOTICE = SiteAction(
    name="send_notice",
    fields={
        probatio.Required("message"): cv.string,
        probatio.Optional("phones", default=list): probatio.All(
            cv.ensure_list, [cv.string]
        ),
        probatio.Optional("data"): dict,
        probatio.Optional("notification_id"): cv.string,
        probatio.Optional("links"): {
            cv.string: cv.matches_regex(r"^(/|https?://)\S+$")
        },
    },
    run=_send,
    set_up=_withdraw_when_edited,
)
