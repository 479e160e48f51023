"""Puts the blueprints where Home Assistant looks, since HACS installs only our folder."""

from pathlib import Path

from homeassistant.components.automation import automations_with_blueprint
from homeassistant.const import SERVICE_RELOAD
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.storage import Store
from homeassistant.setup import async_when_setup

from ..const import DOMAIN
from .blueprint_copies import update_copies
from .repairs import Repair

AUTOMATION = "automation"
SHIPPED = Path(__file__).parents[1] / "blueprints"
AUTOMATIONS_RELOADED = "automation_reloaded"
TROUBLE_NOTICE = f"{DOMAIN}/trouble_notice.yaml"
"""It is shipped no more. A copy stays in its user's folder, and still runs."""


@callback
def _show_users_of_trouble_notice(hass: HomeAssistant) -> None:
    states = map(hass.states.get, automations_with_blueprint(hass, TROUBLE_NOTICE))
    names = ", ".join(sorted(state.name for state in states if state))
    Repair("trouble_notice", minor=True).show(hass, None, when=names, automations=names)


async def _async_install(hass: HomeAssistant) -> None:
    store = Store[dict[str, str]](hass, 1, f"{DOMAIN}.blueprints", atomic_writes=True)
    before = await store.async_load() or {}
    folder = Path(hass.config.path("blueprints", AUTOMATION, DOMAIN))
    after = await hass.async_add_executor_job(update_copies, SHIPPED, folder, before)
    if after != before:
        await store.async_save(after)
    if any(after[name] != digest for name, digest in before.items()):
        # Automations were built from the old text. Only those that differ restart.
        await hass.services.async_call(AUTOMATION, SERVICE_RELOAD, blocking=True)
    _show_users_of_trouble_notice(hass)


@callback
def async_install_blueprints(hass: HomeAssistant) -> None:
    """Copy the blueprints at each start."""

    # Not sooner: Home Assistant adds its own examples only if there is no folder,
    # in a task that outlasts the set-up of automations, but not the start.
    async def after_start(*_: object) -> None:
        async_at_started(hass, _async_install)

    hass.bus.async_listen(
        AUTOMATIONS_RELOADED, callback(lambda _: _show_users_of_trouble_notice(hass))
    )
    async_when_setup(hass, AUTOMATION, after_start)
