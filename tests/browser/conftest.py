"""One real Home Assistant and one Chromium for all of the browser tests."""

from contextlib import ExitStack, suppress
import os
import shutil

from playwright.sync_api import Error, expect, sync_playwright
import pytest

from multidrop_tools.demo.showcase import USER
from multidrop_tools.simulators.line import Line
from multidrop_tools.simulators.ports import TcpPort
from tests.browser.demo import PASSWORD, PATIENCE, run_demo
from tests.browser.tab import Tab

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
]

expect.set_options(timeout=PATIENCE * 1000)


@pytest.fixture(scope="session")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="session")
def demo(browser, tmp_path_factory):
    with run_demo(tmp_path_factory.mktemp("config")) as running:
        yield running


@pytest.fixture(scope="session")
def card_errors():
    """What the cards' code has thrown, in any tab."""
    return []


@pytest.fixture(scope="session")
def new_tab(browser, demo, card_errors):
    def note(error):
        if "/multidrop/cards/" in (error.stack or ""):
            card_errors.append(error.stack)

    def new_tab(**options):
        usual = {"viewport": {"width": 1280, "height": 1000}, "locale": "en-US"}
        context = browser.new_context(
            base_url=demo.url, service_workers="block", **usual | options
        )
        context.set_default_timeout(PATIENCE * 1000)
        page = context.new_page()
        page.on("pageerror", note)
        return Tab(page)

    return new_tab


@pytest.fixture(scope="session")
def admin(new_tab):
    """The owner's tab, which stays open: the frontend takes seconds to load."""
    tab = new_tab()
    tab.log_in(USER)
    return tab


def log_in_new_user(admin, tab, name, group):
    made = admin.ask("config/auth/create", name=name.title(), group_ids=[group])
    admin.ask(
        "config/auth_provider/homeassistant/create",
        user_id=made["user"]["id"],
        username=name,
        password=PASSWORD,
    )
    tab.log_in(name)
    return tab


@pytest.fixture(scope="session")
def viewer(admin, new_tab):
    """The tab of a user who may look at everything, and control nothing."""
    return log_in_new_user(admin, new_tab(), "viewer", "system-read-only")


@pytest.fixture(scope="session")
def operator(admin, new_tab):
    """The tab of a user who may control everything, and is no admin."""
    return log_in_new_user(admin, new_tab(), "operator", "system-users")


@pytest.fixture
def another_tab(admin, new_tab):
    """Open one more tab of a user's, such as one on a phone."""
    with ExitStack() as stack:

        def another_tab(of=admin, **options):
            tab = new_tab(storage_state=of.page.context.storage_state(), **options)
            stack.callback(tab.page.context.close)
            return tab

        yield another_tab


@pytest.fixture
def plug(demo):
    """Put a simulator behind a serial server: ``port = plug(simulator)``."""
    with ExitStack() as stack:

        def plug(simulator):
            demo.do((port := TcpPort(Line(simulator))).open)
            stack.callback(demo.do, port.close)
            return port

        yield plug


@pytest.fixture
def show(admin):
    """Put a card on a new dashboard: ``card = show("ptz", entity="camera.gate")``."""

    def show(kind, tab=admin, **options):
        card = {"type": f"custom:multidrop-{kind}-card", **options}
        if tab.page.url != "about:blank":
            # The same card may have kept the choices of an earlier test.
            tab.page.evaluate("sessionStorage.clear()")
        return tab.open_card(admin.new_dashboard(card))

    return show


@pytest.fixture(autouse=True)
def cards_throw_nothing(card_errors):
    yield
    thrown, card_errors[:] = card_errors[:], []
    assert not thrown


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    try:
        return (yield)
    except Exception as error:
        if tab := item.funcargs.get("admin"):
            demo = item.funcargs["demo"]
            picture = demo.log.with_name(f"{item.originalname}.png")
            # A tab that hangs must not hide the step at which the test failed.
            with suppress(Error):
                tab.page.screenshot(path=picture)
            error.add_note(f"The owner's tab: {picture}\nThe log: {demo.log}")
            tab.page.reload()
            tab.go("/profile")
        raise
