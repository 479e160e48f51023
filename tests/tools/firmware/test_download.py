import asyncio

import pytest
from typer.testing import CliRunner

from multidrop.core import LineSettings
from multidrop.core.errors import OtherMasterError
from multidrop_tools.cli import app
from multidrop_tools.firmware.channel import Channel
from multidrop_tools.firmware.download import Download, DownloadError, Stage
from multidrop_tools.firmware.hex_file import read_firmware
from multidrop_tools.simulators.faults import Mishap, flip, lose
from multidrop_tools.simulators.pits import PitsRange
from tests.clock import until

LINES = [
    b":0100000001FE\r\n",
    b":10246200464C5549442050524F46494C4500464C33\r\n",
    b":00000001FF\r\n",
]
IMAGE = {0: 1, **dict(enumerate(b"FLUID PROFILE\0FL", 0x2462))}
START_ONE = bytes.fromhex("41 54 3E 00 03 01 00 01 FB")
START_ONE_QUIETLY = bytes.fromhex("41 54 3E 00 03 00 00 01 FC")
START_ALL = bytes.fromhex("41 54 3E 03 03 00 FF FF FC")
ERASE = b":0000009070\r\n"
RUNNING = "SFO-3455R01"


@pytest.fixture
def firmware(tmp_path):
    path = tmp_path / "new.hex"
    path.write_bytes(b"".join(LINES))
    return path


@pytest.fixture
def site():
    return PitsRange([1, 2])


@pytest.fixture
async def port(plug, site):
    return await plug(site)


@pytest.fixture
def flash(port, firmware):
    async def flash(target, on_progress=lambda *_: None):
        channel = Channel(port.url, LineSettings())
        download = Download(channel, read_firmware(firmware), on_progress)
        async with channel.opened():
            if target == "all":
                return await download.to_all([1, 2, 3])
            return await download.to_one(target)

    return flash


async def cut_off(flash, site, target):
    flashing = asyncio.create_task(flash(target))
    await until(lambda: site.loaders)
    flashing.cancel()
    await asyncio.wait([flashing])


@pytest.mark.parametrize("echo", [False, True])
async def test_one_target_is_flashed_and_the_other_is_left_alone(
    flash, site, port, echo
):
    port.line.faults.echo = echo
    shown = []
    assert await flash(1, lambda *progress: shown.append(progress)) == {1: RUNNING}
    assert site.images == {1: IMAGE}
    frames = port.line.frames
    assert frames[frames.index(START_ONE) + 1] == b":000000827E\r\n"
    assert frames[-5:-1] == [b":000000847C\r\n", *LINES]
    assert (Stage.SENDING, 1) in shown


@pytest.mark.parametrize("echo", [False, True])
async def test_all_are_flashed_without_acknowledgements(flash, site, port, echo):
    port.line.faults.echo = echo
    port.line.faults.add(Mishap(when=START_ALL, request=lose, times=echo))
    assert await flash("all") == {1: RUNNING, 2: RUNNING}
    assert site.images == {1: IMAGE, 2: IMAGE}
    assert port.line.frames.count(START_ALL) == 1
    assert (START_ONE_QUIETLY in port.line.frames) == echo


@pytest.mark.parametrize("target", [1, "all"])
@pytest.mark.parametrize(("refusals", "erases"), [(1, 0), (2, 1)])
async def test_a_refusal_resends_all_and_a_second_one_erases(
    flash, site, port, target, refusals, erases
):
    port.line.faults.add(Mishap(when=LINES[1], request=flip, times=refusals))
    await flash(target)
    assert site.images[1] == IMAGE
    frames = port.line.frames
    assert [frames.count(f) for f in (LINES[0], ERASE)] == [refusals + 1, erases]
    assert frames.count(LINES[2]) == 1


async def test_it_gives_up_without_ending_a_broken_firmware(flash, site, port):
    port.line.faults.add(Mishap(when=LINES[1], request=lose, times=3))
    with pytest.raises(DownloadError, match="Record 2 was refused or not confirmed"):
        await flash(1)
    assert LINES[2] not in port.line.frames
    assert await flash(1) == {1: RUNNING}
    assert site.images == {1: IMAGE}


@pytest.mark.parametrize("target", [1, "all"])
async def test_a_download_that_was_cut_off_can_be_repeated(flash, site, target):
    await cut_off(flash, site, target)
    assert (await flash(target))[1] == RUNNING
    assert (site.images[1], site.loaders) == (IMAGE, {})


async def test_a_loader_that_acknowledges_its_revision_is_flashed_again(flash, site):
    await cut_off(flash, site, 1)
    site.loaders[1].acks_revision = True
    assert await flash(1) == {1: RUNNING}


async def test_another_waiting_loader_is_not_flashed_by_accident(flash, site):
    await cut_off(flash, site, 2)
    await asyncio.sleep(60)
    with pytest.raises(DownloadError, match="Another target is waiting"):
        await flash(1)
    assert (site.commands(1), site.images) == ([], {})
    assert await flash("all") == {1: RUNNING, 2: RUNNING}


@pytest.mark.parametrize("target", [1, "all"])
async def test_nothing_is_erased_when_nothing_answers(flash, site, port, target):
    site.silent = {1, 2}
    with pytest.raises(DownloadError, match="Nothing was erased"):
        await flash(target)
    assert not any(b"AT>" in frame or frame == ERASE for frame in port.line.frames)


async def test_it_stays_silent_beside_another_master(flash, port):
    query = bytes.fromhex("41 54 58 01 03 00 00 01 FB")
    asyncio.get_running_loop().call_later(0.5, port.line.inject, query)
    with pytest.raises(OtherMasterError):
        await flash(1)
    assert port.line.frames == []


async def test_a_target_that_needs_a_power_cycle_is_reported(flash, site):
    site.restarts_after_flash = False
    assert await flash(1) == {1: None}


def invoke(port, *arguments, typed):
    arguments = ["flash", port.url, *map(str, arguments)]
    return asyncio.to_thread(CliRunner().invoke, app, arguments, input=typed)


@pytest.mark.real_time
async def test_the_command_sends_nothing_until_file_and_phrase_are_right(
    site, port, firmware
):
    for arguments, typed, message in (
        ([firmware.with_name("none.hex")], "", "No such file"),
        ([firmware, "--target", "1000"], "", "out of range"),
        ([firmware, "--target", "1"], "yes\n", "Not confirmed"),
        ([firmware], "all\nerase 1\n", "Not confirmed"),
    ):
        result = await invoke(port, *arguments, typed=typed)
        assert (result.exit_code, message in result.output) == (2, True)
    assert port.line.frames == []
    site.erase_time = 0
    result = await invoke(port, firmware, typed="1\nerase 1\n")
    assert (result.exit_code, site.images) == (0, {1: IMAGE})
    assert f"Target 1 runs {RUNNING}." in result.output
