"""A browser tab with Home Assistant in it."""

from contextlib import contextmanager
from itertools import count
from pathlib import Path

from tests.browser.demo import PASSWORD

HASS = "document.querySelector('home-assistant')?.hass"
INTEGRATION = "/config/integrations/integration/multidrop"
PHONE = {
    "viewport": {"width": 340, "height": 740},
    "has_touch": True,
    "is_mobile": True,
}
AXE = Path(__file__).parents[2] / "node_modules/axe-core/axe.min.js"
VIOLATIONS = """async card => (await axe.run(card)).violations.flatMap(
    v => v.nodes.map(node => `${v.id}: ${node.html} ${node.failureSummary}`))"""
CUT_OFF = """card => {
    const edge = card.getBoundingClientRect().right + 1;
    const scrolls = e => e && (
        /auto|scroll/.test(getComputedStyle(e).overflowX) || scrolls(e.parentElement));
    return [...card.firstChild.shadowRoot.querySelectorAll("*")]
        .filter(e => e.checkVisibility() && e.clientWidth > 1)
        .filter(e => [...e.childNodes].some(n => n.nodeType === 3 && n.data.trim()))
        .filter(e => !scrolls(e) && (
            e.scrollWidth > e.clientWidth + 1 || e.getBoundingClientRect().right > edge))
        .map(e => e.textContent);
}"""
COLOURS_SETTLED = """card => {
    const inside = root => [...root.querySelectorAll("*")].flatMap(
        e => e.shadowRoot ? [e.shadowRoot, ...inside(e.shadowRoot)] : []);
    return ![document, card.getRootNode(), ...inside(card)]
        .flatMap(root => root.getAnimations())
        .some(a => /color|shadow/.test(a.transitionProperty) && a.playState === "running");
}"""
_dashboards = count()


class Tab:
    def __init__(self, page):
        self.page = page

    def log_in(self, user):
        self.page.goto("/profile")
        self.page.locator("input[name=username]").fill(user)
        self.page.locator("input[name=password]").fill(PASSWORD)
        self.page.keyboard.press("Enter")
        self.page.wait_for_function(f"{HASS}?.user && localStorage.hassTokens")

    def go(self, path):
        """Follow a link, which is quicker than loading the frontend anew."""
        if self.page.url == "about:blank":
            self.page.goto(path)
        else:
            self.page.evaluate(
                """path => {
                    history.pushState(null, "", path);
                    dispatchEvent(new CustomEvent("location-changed", {detail: {}}));
                }""",
                path,
            )
        self.wait_until_loaded()

    def wait_until_loaded(self):
        loaded = f"{HASS}?.user && {HASS}.states && {HASS}.devices && true"
        self.page.wait_for_function(loaded, polling=100)

    def row_of_bus(self, title):
        """Load the page anew: stale rows may come first, and be reused for others."""
        self.page.goto(INTEGRATION)
        return self.page.locator("ha-config-entry-row", has_text=title)

    def ask(self, command, **fields):
        self.wait_until_loaded()
        return self.page.evaluate(
            f"m => {HASS}.callWS(m).catch(e => {{ throw Error(JSON.stringify(e)) }})",
            {"type": command, **fields},
        )

    def call(self, action, entity_id, **data):
        domain, service = action.split(".")
        data["entity_id"] = entity_id
        self.ask("call_service", domain=domain, service=service, service_data=data)

    def read(self, expression):
        self.wait_until_loaded()
        return self.page.evaluate(f"(hass => {expression})({HASS})")

    def wait_for(self, expression):
        self.page.wait_for_function(f"(hass => {expression})({HASS})", polling=100)

    def wait_for_state(self, entity_id, state):
        self.wait_for(f"hass.states['{entity_id}']?.state === '{state}'")

    @contextmanager
    def offline(self):
        """Drop the connection, and let it return afterwards."""
        self.read(
            "hass.connection.suspendReconnectUntil(new Promise(r => window.back = r))"
        )
        self.read("hass.connection.suspend()")
        self.wait_for("!hass.connected")
        try:
            yield
        finally:
            self.page.evaluate("back()")
        self.wait_for("hass.connected")

    @contextmanager
    def rebuilding(self):
        """Wait afterwards until Home Assistant has made the view's cards anew."""
        old = self.page.locator("hui-view hui-card > *").first.element_handle()
        yield
        self.page.wait_for_function("card => !card.isConnected", arg=old, polling=100)

    def disturbed_by(self, admin):
        """Yield after each thing that makes the generated dashboard's cards anew."""
        tile = admin.read("Object.keys(hass.states).find(e => /^climate/.test(e))")
        for hidden_by in ("user", None):
            with self.rebuilding():
                admin.ask(
                    "config/entity_registry/update", entity_id=tile, hidden_by=hidden_by
                )
        yield "another user's change"
        with self.rebuilding(), self.offline():
            pass
        yield "a lost connection"
        self.page.reload()
        self.wait_until_loaded()
        yield "a reload"

    def new_dashboard(self, *cards):
        """Store a dashboard with these cards, and return its path."""
        path = f"test-{next(_dashboards)}"
        self.ask(
            "lovelace/dashboards/create",
            url_path=path,
            title="Test",
            show_in_sidebar=False,
        )
        view = {"title": "Test", "cards": cards}
        self.ask("lovelace/config/save", url_path=path, config={"views": [view]})
        return f"/{path}/0"

    def open_card(self, path):
        """Open a dashboard, and return its first card."""
        self.wait_for_dashboard(path)
        self.go(path)
        return self.page.locator("hui-card > *").first

    def wait_for_dashboard(self, path):
        if self.page.url != "about:blank":
            self.wait_for(f"hass.panels['{path.split('/')[1]}']")

    def check_card(self, card):
        """Fail on what axe-core finds in either theme, and on text that is cut off."""
        if not self.page.evaluate("'axe' in window"):
            self.page.add_script_tag(path=AXE)
        for scheme in ("dark", "light"):
            self.page.emulate_media(color_scheme=scheme)
            self.wait_for(f"hass.themes.darkMode === {str(scheme == 'dark').lower()}")
            self.page.wait_for_function(COLOURS_SETTLED, arg=card.element_handle())
            found = card.evaluate(VIOLATIONS)
            assert not found, f"In the {scheme} theme: {found}"
        cut_off = card.evaluate(CUT_OFF)
        assert not cut_off, cut_off
