"""The blueprints reach the user's folder, and stay the user's there."""

import shutil

from homeassistant.core import CoreState
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.multidrop.runtime import blueprints

NAME = "scheduled_patrol.yaml"


@pytest.fixture
def shipped(tmp_path, monkeypatch):
    folder = shutil.copytree(blueprints.SHIPPED, tmp_path / "shipped")
    monkeypatch.setattr(blueprints, "SHIPPED", folder)
    return folder


@pytest.fixture
def copy(tmp_path):
    return tmp_path / "blueprints/automation/multidrop" / NAME


@pytest.fixture
def start(hass, shipped):
    async def start(release=None):
        if release:
            (shipped / NAME).write_text(release)
        blueprints.async_install_blueprints(hass)
        await hass.async_block_till_done()

    hass.config.components.add("automation")
    start.reloads = async_mock_service(hass, "automation", "reload")
    return start


@pytest.mark.parametrize("order", [1, -1])
async def test_all_are_listed_beside_the_stock_ones(hass, order):
    hass.set_state(CoreState.not_running)
    for domain in ("multidrop", "automation")[::order]:
        assert await async_setup_component(hass, domain, {})
    await hass.async_start()
    await hass.async_block_till_done()
    listed = await hass.data["blueprint"]["automation"].async_get_blueprints()
    assert "homeassistant/motion_light.yaml" in listed
    ours = [found for path, found in listed.items() if path.startswith("multidrop/")]
    assert [found.name[:10] for found in ours] == ["Multidrop:"] * len(
        list(blueprints.SHIPPED.iterdir())
    )


async def test_a_new_release_replaces_an_untouched_copy(start, copy):
    await start()
    await start()
    assert not start.reloads
    await start("new")
    assert copy.read_text() == "new"
    assert len(start.reloads) == 1


async def test_an_edited_copy_is_kept(start, copy):
    await start()
    copy.write_bytes(b"mine \xff")
    await start("new")
    await start("newer")
    assert copy.read_bytes() == b"mine \xff"


async def test_a_deleted_copy_stays_away_until_it_is_copied_back(start, copy, shipped):
    await start()
    copy.unlink()
    await start()
    await start("new")
    assert not copy.exists()
    shutil.copy(shipped / NAME, copy)
    await start()
    await start("newer")
    assert copy.read_text() == "newer"


async def test_a_file_or_link_that_was_there_first_is_kept(start, copy):
    copy.parent.mkdir(parents=True)
    copy.write_text("mine")
    link = copy.with_name("timed_drill.yaml")
    link.symlink_to("elsewhere")
    await start()
    assert copy.read_text() == "mine"
    assert link.is_symlink()


async def test_a_failure_is_logged_and_tried_again(start, copy, caplog):
    copy.parent.parent.mkdir(parents=True)
    copy.parent.write_text("in the way")
    await start()
    assert f"Cannot install the blueprint {copy}" in caplog.text
    copy.parent.unlink()
    await start()
    assert copy.exists()
