"""Have the Home Assistant of this Python install what it needs to start the demo."""

import asyncio
from pathlib import Path

from homeassistant import bootstrap, core, loader, requirements
from homeassistant.auth.mfa_modules import totp
from homeassistant.util.package import install_package

DOMAINS = {*bootstrap.DEFAULT_INTEGRATIONS, "history", "logbook", "multidrop"}


async def install_frontend(hass):
    """Take the nearest build: a mirror can lack the newest, and no page is opened."""
    (pinned,) = (await loader.async_get_integration(hass, "frontend")).requirements
    assert install_package(pinned.replace("==", "<="))
    hass.config.skip_pip_packages = [pinned.partition("==")[0]]


async def main():
    hass = core.HomeAssistant(str(Path(__file__).parents[2]))
    loader.async_setup(hass)
    await install_frontend(hass)
    await requirements.async_process_requirements(hass, "totp", totp.REQUIREMENTS)
    for domain in sorted(DOMAINS):
        await requirements.async_get_integration_with_requirements(hass, domain)


asyncio.run(main())
