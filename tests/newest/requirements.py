"""Have the Home Assistant of this Python install what it needs to start the demo."""

import asyncio
from pathlib import Path

from homeassistant import bootstrap, core, loader, requirements
from homeassistant.auth.mfa_modules import totp

DOMAINS = {*bootstrap.DEFAULT_INTEGRATIONS, "history", "logbook", "multidrop"}


async def main():
    hass = core.HomeAssistant(str(Path(__file__).parents[2]))
    loader.async_setup(hass)
    await requirements.async_process_requirements(hass, "totp", totp.REQUIREMENTS)
    for domain in sorted(DOMAINS):
        await requirements.async_get_integration_with_requirements(hass, domain)


asyncio.run(main())
