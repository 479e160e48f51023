"""Getting the cards to a page that was opened before Multidrop had started.

Such a page lacks our module, and nothing can send it one later. But it does load the
dashboards' resources. No address of ours answers yet, so the resource is its own text.
"""

from urllib.parse import quote

from aiohttp import hdrs, web
from homeassistant.components.http import HomeAssistantView
from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED, ConfigEntry
from homeassistant.config_entries import ConfigEntryChange as Change
from homeassistant.core import HomeAssistant
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ...const import DOMAIN
from ...runtime.private import async_dashboard_resources

PATH = f"/{DOMAIN}/cards.js"
_MARK = "data:text/javascript,/*Multidrop*/"
# It gives up once Home Assistant runs without us, as after an uninstall.
_WAIT = f"""
for (let last; !last && !customElements.get("ll-strategy-dashboard-{DOMAIN}");) {{
last = document.querySelector("home-assistant").hass.config.state === "RUNNING";
await import(location.origin + "{PATH}?" + Date.now()).catch(() => {{}});
await new Promise((done) => setTimeout(done, 2000)); }}"""
RESOURCE = _MARK + quote(_WAIT, safe=" (){}=;,.!+:/>")


class CardsView(HomeAssistantView):
    """The one address of the cards that no update changes."""

    url = PATH
    name = f"{DOMAIN}:cards"
    requires_auth = False

    def __init__(self, module: str) -> None:
        """Take the address of this version's cards."""
        self._module = module

    async def get(self, request: web.Request) -> web.Response:
        """Return a module that imports them."""
        return web.Response(
            text=f'import "{self._module}";',
            content_type="text/javascript",
            headers={hdrs.CACHE_CONTROL: "no-store"},
        )


async def async_serve_early_pages(hass: HomeAssistant, module: str) -> None:
    """Keep the resource for as long as there is a bus, unless they are in YAML."""
    hass.http.register_view(CardsView(module))
    if (resources := await async_dashboard_resources(hass)) is None:
        return

    async def follow() -> None:
        wanted = hass.config_entries.async_has_entries(DOMAIN)
        ours = {r["url"]: r for r in resources.async_items() if _MARK in r["url"]}
        if wanted and not ours.pop(RESOURCE, None):
            await resources.async_create_item({"res_type": "module", "url": RESOURCE})
        for outdated in ours.values():
            await resources.async_delete_item(outdated["id"])

    async def entry_changed(change: Change, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN and change is not Change.UPDATED:
            await follow()

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, entry_changed)
    await follow()
