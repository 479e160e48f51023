"""Serving the cards, and having every dashboard load them."""

from hashlib import sha256
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant, callback
from homeassistant.setup import async_when_setup

from ...const import DOMAIN
from .early_pages import async_serve_early_pages

FOLDER = Path(__file__).parents[2] / "frontend"


@callback
def async_register(hass: HomeAssistant) -> None:
    """Serve the cards once there is a frontend. A bus does not wait for one."""
    async_when_setup(hass, frontend.DOMAIN, _async_serve)


async def _async_serve(hass: HomeAssistant, _: str) -> None:
    # In the path and not in a query, so that it also covers the modules' imports.
    url = f"/{DOMAIN}/cards/{await hass.async_add_executor_job(fingerprint, FOLDER)}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(FOLDER))])
    frontend.add_extra_js_url(hass, f"{url}/cards.js")
    await async_serve_early_pages(hass, f"{url}/cards.js")


def fingerprint(folder: Path) -> str:
    """Return a word that changes with any module, since browsers keep them a month."""
    digest = sha256()
    for path in sorted(folder.rglob("*.js")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]
