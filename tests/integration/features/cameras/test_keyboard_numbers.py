"""A head's number on a keyboard is its address, unless that is another's too."""

from homeassistant.config_entries import ConfigEntryDisabler
import pytest

from custom_components.multidrop.features.cameras.site import site_of
from multidrop_tools.simulators import pelco
from multidrop_tools.simulators.pccon import Matrix


@pytest.fixture
async def lines(hass, plug, add_bus):
    lines = [
        await add_bus(await plug(pelco.PelcoD(addresses)), "pelco_d", addresses)
        for addresses in ([1, 2], [1, 3])
    ]
    await hass.async_block_till_done()
    return lines


def numbered(hass):
    heads = {number: site_of(hass).head_at(number) for number in range(1, 20)}
    return {number: head.entity_id for number, head in heads.items() if head}


@pytest.fixture
def choose(submit):
    async def choose(line, address, number):
        menu = await line.change_device(address)
        form = await submit(menu, {"next_step_id": "head_settings"})
        return await submit(form, {"keyboard_number": number})

    return choose


async def test_only_a_unique_address_is_a_number(hass, lines, plug, add_bus):
    first, second = lines
    matrix = await add_bus(await plug(Matrix(())), "pccon", {0: {"cameras": "3, 12"}})
    await hass.async_block_till_done()
    assert numbered(hass) == {
        2: first.entity_id(2, "camera"),
        12: matrix.entity_id(0, "camera_12"),
    }
    shown = [first.get(2, "camera"), second.get(3, "camera")]
    assert [state.attributes["keyboard_number"] for state in shown] == [2, None]


async def test_a_chosen_number_wins_and_frees_the_address(hass, lines, choose):
    first, second = lines
    await choose(second, 1, 2)
    await choose(second, 3, 0)
    assert (await choose(first, 1, 2))["errors"] == {"base": "keyboard_number_taken"}
    await second.reload()
    assert numbered(hass) == {
        1: first.entity_id(1, "camera"),
        2: second.entity_id(1, "camera"),
    }


async def test_a_bus_that_is_away_hands_its_numbers_on_only_if_disabled(hass, lines):
    first, second = lines
    await hass.config_entries.async_unload(second.entry.entry_id)
    await hass.async_block_till_done()
    assert numbered(hass).keys() == {2}
    await hass.config_entries.async_set_disabled_by(
        second.entry.entry_id, ConfigEntryDisabler.USER
    )
    await hass.async_block_till_done()
    assert numbered(hass)[1] == first.entity_id(1, "camera")
