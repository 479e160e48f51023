"""Behind a serial server with habits, a bus works or the message names the cause."""

import asyncio
import logging

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.helpers import issue_registry as ir
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from multidrop_tools.simulators import examples
from multidrop_tools.simulators.n2 import Controller, Trunk
from tests.clock import until
from tests.servers import BANNER, TELNET

OLD_REPLIES = b"A0040A00000F5\r" * 3
PRESET_2 = bytes.fromhex("FF 01 00 07 00 02 0A")
PRESET_3 = bytes.fromhex("FF 01 00 07 00 03 0B")


def trunk(inputs=1):
    points = {f"ai_{n}": 21.5 for n in range(1, inputs + 1)}
    return Trunk({1: Controller(points)})


def dome():
    return examples()["pelco_d"]([1])


def warnings(caplog):
    return [
        record.message
        for record in caplog.records
        if record.levelno >= logging.WARNING and "multidrop" in record.name
    ]


@pytest.mark.parametrize("late", [0, 0.6])
@pytest.mark.parametrize("greeting", [BANNER, OLD_REPLIES], ids=["banner", "buffer"])
async def test_one_burst_at_connection_is_neither_noise_nor_a_master(
    serve, first_form, accept, greeting, late
):
    server = await serve(trunk(), greeting=greeting, greets_after=late)
    bus = await accept(await first_form(server.url, "n2", addresses="1"))
    assert bus.state("bus", "state") == "ready"
    await bus.becomes(1, "ai_1", "21.5", within=30)


async def test_host_and_port_alone_are_a_raw_server(serve, first_form, accept):
    server = await serve(trunk())
    typed = server.url.removeprefix("socket://")
    bus = await accept(await first_form(typed, "n2", addresses="1"))
    assert bus.entry.data["device"] == server.url
    again = await first_form(server.url.upper(), "n2")
    assert again["errors"] == {"base": "already_configured"}


@pytest.mark.parametrize("scheme", ["socket", "rfc2217"])
async def test_words_of_a_server_that_hangs_up_are_passed_on(
    serve, first_form, message, scheme
):
    server = await serve(
        trunk(), greeting=b"Port already in use\r\n", closes_after=0.01
    )
    form = await first_form(server.url.replace("socket", scheme), "n2", addresses="1")
    assert 'the server said "Port already in use"' in message(form)


async def test_registration_id_before_each_reply_is_shown(serve, first_form, message):
    server = await serve(trunk(), prefix=bytes.fromhex("57 04 FB A8"))
    form = await first_form(server.url, "n2", addresses="1")
    assert "could not be read as a device's answer: 57 04 FB A8 41" in message(form)


async def test_login_prompt_is_quoted(serve, first_form, message):
    server = await serve(Trunk({}), greeting=b"NPort 5110\r\nPassword: ")
    form = await first_form(server.url, "n2", addresses="1")
    assert 'Only this text came back: "NPort 5110 Password:"' in message(form)
    assert "try_speeds" not in form["data_schema"].schema


async def test_rfc2217_puts_nothing_on_the_bus_of_a_raw_server(
    serve, first_form, message
):
    server = await serve(trunk(), greeting=BANNER)
    url = server.url.replace("socket", "rfc2217")
    form = await first_form(url, "n2", addresses="1")
    assert "does not do RFC 2217" in message(form)
    assert "socket://" in message(form)
    assert server.line.frames == []
    await first_form(f"{url}?speak_first", "n2", addresses="1")
    assert server.line.frames == [bytes.fromhex("FF FB 00")]


async def test_bus_whose_server_became_raw_negotiates_only_once(serve, add_bus):
    server = await serve(trunk())
    stored = type("Port", (), {"url": server.url.replace("socket", "rfc2217")})
    bus = await add_bus(stored, "n2", [1])
    await asyncio.sleep(60)
    assert bus.master.bus.problem.key == "no_rfc2217"
    assert server.connections > 3
    assert server.line.frames == [bytes.fromhex("FF FB 00")]


async def test_guided_search_is_not_put_off_by_a_banner(serve, first_form, submit):
    server = await serve(dome(), greeting=BANNER)
    offer = await first_form(server.url, "pelco_d")
    warning = await submit(offer, {"next_step_id": "nudge_begin"})
    assert (await submit(warning, {"addresses": "1"}))["step_id"] == "nudge_ask"


async def test_telnet_port_is_refused(serve, first_form, message, submit):
    server = await serve(dome(), greeting=TELNET)
    typed = await first_form(server.url, "pelco_d", addresses="1")
    offer = await first_form(server.url, "pelco_d")
    warning = await submit(offer, {"next_step_id": "nudge_begin"})
    for form in (typed, await submit(warning), await first_form(server.url)):
        assert "telnet mode" in message(form)
        assert "rfc2217://" in message(form)
    assert server.line.frames == []


async def test_telnet_that_begins_late_is_named(serve, first_form, message):
    server = await serve(Trunk({}), greeting=TELNET, greets_after=1.5)
    assert "telnet mode" in message(await first_form(server.url, "n2", addresses="1"))


async def test_noise_is_not_taken_for_telnet(serve, add_bus):
    server = await serve(dome(), greeting=bytes.fromhex("FF FE 00 FF FE 00 FF FC F8"))
    bus = await add_bus(server, "pelco_d", [1])
    await bus.call("multidrop.goto_preset", 1, "camera", preset=3)
    await until(lambda: PRESET_3 in server.line.frames)


async def test_bus_can_move_to_a_server_that_turns_a_second_client_away(
    hass, serve, add_bus, submit, message
):
    bus = await add_bus(await serve(trunk()), "n2", [1])
    new = await serve(trunk(), greeting=b"Port already in use\r\n", closes_after=0.01)
    form = await bus.entry.start_reconfigure_flow(hass)
    form = await submit(form, {"device": new.url})
    assert "Port already in use" in message(form)
    await submit(await submit(form, {"device": new.url, "move_anyway": True}))
    assert bus.entry.data["device"] == new.url


async def test_stored_bus_gets_its_frames_through_a_telnet_port(serve, add_bus, caplog):
    server = await serve(dome(), greeting=TELNET)
    bus = await add_bus(server, "pelco_d", [1])
    await bus.call("multidrop.goto_preset", 1, "camera", preset=3)
    await until(lambda: PRESET_3 in server.line.frames)
    assert "telnet mode" in caplog.text


async def test_command_waits_for_a_server_that_has_closed_an_idle_connection(
    hass, serve, add_bus, caplog
):
    server = await serve(dome(), closes_after=6)
    bus = await add_bus(server, "pelco_d", [1])
    changes = async_capture_events(hass, EVENT_STATE_CHANGED)
    await until(lambda: server.hang_ups == 2, within=20)
    await asyncio.sleep(0.1)
    await bus.call("multidrop.goto_preset", 1, "camera", preset=2)
    await until(lambda: PRESET_2 in server.line.frames, within=1)
    assert "unavailable" not in {event.data["new_state"].state for event in changes}
    assert warnings(caplog) == []


async def test_replies_to_a_second_client_end_the_polling(hass, serve, add_bus):
    server = await serve(trunk(24))
    bus = await add_bus(server, "n2", [1])
    await bus.becomes(1, "ai_24", "21.5", within=60)
    for _ in range(4 * 15):
        server.line.inject(b"A0043490000F4\r")
        await asyncio.sleep(0.25)
    assert bus.state("bus", "state") == "other_master"
    assert {bus.state(1, f"ai_{n}") for n in range(1, 25)} == {"unavailable"}
    await bus.becomes("bus", "state", "ready")
    await bus.becomes(1, "ai_24", "21.5", within=30)


async def test_silent_bus_says_so_once_and_until_a_device_answers(
    hass, serve, add_bus, caplog
):
    def repairs():
        return [issue.translation_key for issue in ir.async_get(hass).issues.values()]

    server = await serve(site := trunk())
    site.silent.add(1)
    bus = await add_bus(server, "n2", [1])
    await bus.becomes("bus", "state", "silent")
    changes = async_capture_events(hass, EVENT_STATE_CHANGED)
    await asyncio.sleep(200)
    assert bus.get("bus", "state").attributes["advice"] == "silent"
    assert bus.entity_id("bus", "state") not in {e.data["entity_id"] for e in changes}
    assert repairs() == ["all_silent"]
    assert len(warnings(caplog)) == 1
    site.silent.clear()
    await bus.becomes("bus", "state", "ready", within=35)
    assert repairs() == []
