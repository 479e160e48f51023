"""Runs on the disk: damage, deletion, the file of 0.2.0, and the files that go out."""

from base64 import b64decode
from contextlib import closing
import csv
from datetime import datetime
from io import BytesIO
import json
import os
from pathlib import Path
import sqlite3
import zlib

from openpyxl import load_workbook
import pytest

from custom_components.multidrop.features.firing_range.older_runs import older_runs_path
from custom_components.multidrop.runtime.markdown import plain
from custom_components.multidrop.runtime.stores import store_path
from tests.clock import until

SAMPLE = Path(__file__).parents[2] / "stored/samples/0.2.0/pits.json"


@pytest.fixture
async def site(add_range):
    site = await add_range(2, lane_size=1)
    await site.drill("save_drill", name="A", steps=[{"up_for": 2}], pass_mark=1)
    return site


async def fire(site, *names):
    return [await site.drill("run_drill", name="A", shooters={1: n}) for n in names]


async def listed(site):
    return [run["lanes"][0]["shooter"] for run in await site.runs(limit=1000)]


async def unload(site):
    await site.bus.hass.config_entries.async_unload(site.bus.entry.entry_id)
    await site.bus.hass.async_block_till_done()


def older_file(site, count):
    """Write so many runs as 0.2.0 did, and return the path."""
    path = older_runs_path(site.bus.hass, site.bus.entry.entry_id)
    with closing(sqlite3.connect(path)) as database, database:
        database.executescript("\n".join(json.loads(SAMPLE.read_bytes())["runs"]))
        (text,) = database.execute("SELECT results FROM runs").fetchone()
        database.execute("DELETE FROM runs")
        for number in range(count):
            run = json.loads(text) | {"id": f"old {number}"}
            run["lanes"][0] |= {"shooter": f"Old {number}", "hits": 5, "passed": True}
            database.execute(
                "INSERT INTO runs (id, results) VALUES (?, ?)",
                (run["id"], json.dumps(run)),
            )
    return path


async def test_one_bad_run_costs_only_itself(site, hass):
    _, bad, _ = await fire(site, "Ann", "Bo", "Cy")
    await unload(site)
    path = store_path(hass, site.bus.entry.entry_id)
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(
            "UPDATE runs SET results = substr(results, 1, 99) WHERE id = ?", [bad["id"]]
        )
    await site.bus.reload()
    assert await listed(site) == ["Cy", "Ann"]
    assert (await site.drill("get_runs"))["damaged"] == 1
    assert "Some past runs of Test bus are damaged" in site.notices()
    assert "Ann" in (await site.drill("export_results", since="2020-01-01"))["csv"]


async def test_a_deleted_shooter_is_in_no_file(site, hass):
    await site.drill("save_roster", text="Zebedee\nBo")
    first = await site.drill("run_drill", name="A", relay=1)
    await site.drill("rerun_lane", lane=2)
    await site.drill("save_roster", text="Bo")
    await site.drill("delete_runs", id=first["id"])
    (refire,) = await site.runs()
    assert [lane["shooter"] for lane in refire["lanes"]] == ["Bo"]
    files = b"".join(
        f.read_bytes() for f in Path(hass.config.path(".storage")).iterdir()
    )
    assert b"zebedee" not in files.lower()
    assert zlib.compress(json.dumps(first).encode())[-60:] not in files
    assert zlib.compress(json.dumps(refire).encode())[-20:] in files


async def test_deleting_a_bus_writes_its_runs_to_a_file(site, hass):
    await fire(site, "=Ann")
    await unload(site)
    older_file(site, 150)
    await hass.config_entries.async_remove(site.bus.entry.entry_id)
    await until(lambda: "151 in all" in site.notices())
    (path,) = Path(hass.config.path()).glob("multidrop-runs-*.csv")
    assert plain(str(path)) in site.notices()
    rows = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    assert [r["shooter"] for r in rows if r["lane"] == "1" and not r["target"]] == [
        *(f"Old {number}" for number in range(150)),
        "'=Ann",
    ]
    await hass.async_block_till_done(wait_background_tasks=True)
    assert not list(Path(hass.config.path(".storage")).glob("multidrop.0*"))


async def test_older_runs_keep_their_scores_through_a_move_that_fails(site, disk):
    await fire(site, "Ann")
    await unload(site)
    path = older_file(site, 2)
    disk.full = True
    await site.bus.reload()
    await until(site.notices)
    assert path.exists()
    disk.full = False
    # The second time is as after a crash just before the file was deleted.
    for _ in range(2):
        await site.bus.reload()
        assert await listed(site) == ["Ann", "Old 1", "Old 0"]
        assert not path.exists()
        older_file(site, 2)
    lane = (await site.runs(shooter="old 1"))[0]["lanes"][0]
    assert (lane["hits"], lane["score"], lane["passed"]) == (5, 5, True)


@pytest.mark.parametrize(("kept", "least"), [(0.9, 100), (0.001, 0), (0, 0)])
async def test_a_cut_file_of_older_runs_gives_a_notice(site, kept, least):
    await unload(site)
    path = older_file(site, 200)
    os.truncate(path, int(path.stat().st_size * kept))
    await site.bus.reload()
    assert least <= len(found := await listed(site)) < 200
    assert f"{len(found)} could be read" in site.notices()
    assert len(list(path.parent.glob("*.runs.db.corrupt.*"))) == 1


async def test_a_workbook_has_numbers_and_dates_and_no_formula(site, hass, tmp_path):
    hass.config.media_dirs = {"local": str(tmp_path)}
    hass.config.allowlist_external_dirs = {str(tmp_path)}
    await site.drill("save_roster", text="Name,ID,Score\n=Ann,007,1-2")
    running = site.begin("run_drill", name="A", relay=1)
    await site.shoot(1)
    (lane,) = (await running)["lanes"]
    answer = await site.drill("export_results", format="xlsx", filename="day.xlsx")
    for file in (BytesIO(b64decode(answer["xlsx"])), tmp_path / "day.xlsx"):
        book = load_workbook(file)
        assert book.sheetnames == ["Scores", "Targets", "Exposures"]
        cells = {h.value: cell for h, cell in zip(*book["Scores"].rows, strict=True)}
        assert (cells["shooter"].value, cells["shooter"].data_type) == ("=Ann", "s")
        assert [cells[key].value for key in ("id", "Score", "score")] == [
            "007",
            "1-2",
            1,
        ]
        assert cells["time_to_first_hit"].value == lane["time_to_first_hit"] > 0
        assert isinstance(cells["started"].value, datetime)
