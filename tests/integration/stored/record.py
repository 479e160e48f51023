"""Records this release's samples: ``pytest tests/integration/stored/record.py``.

Run it before a release that stores something new. Older samples are never changed.
"""

import asyncio
from datetime import timedelta
from ipaddress import IPv4Interface
import json
from pathlib import Path

from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.storage import STORAGE_DIR
from homeassistant.loader import async_get_integration
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest

from custom_components.multidrop.features.bacnet import ports
from custom_components.multidrop.protocols import BUILT_IN
from tests.disk import copy_of
from tests.integration.audit import add_user, set_lists
from tests.integration.features.bacnet import head_end as bacnet
from tests.integration.sites import used_site  # noqa: F401

SAMPLES = Path(__file__).parent / "samples"
BOX = """\
Address,Point,Name,Unit,Role,Writable,Served by
2,AI 1,Room,°F,temperature,,1
2,ADF 1,Room setpoint,°F,setpoint,yes,
2,AO 2,Damper,%,damper,,
2,BO 1,Occupied,,occupied,yes,
"""


async def supervise(site):
    """Have a box scheduled and watched for faults."""
    hass = site.hass
    await site.dialog(None, "points_import", {"file": site.upload(BOX.encode())})
    await asyncio.sleep(10)
    follow = {"entity_id": site.entity_id(2, "bo_1"), "schedule": "schedule.day"}
    follow |= {"value": "on", "off_value": "off", "early_start": 60}
    reset = {"entity_id": site.entity_id(2, "ai_1"), "value": 20, "priority": 3}
    actions = [
        {"action": "multidrop.follow_schedule", "data": follow},
        {"action": "multidrop.override", "data": reset},
    ]
    config = {"id": "1", "alias": "Hours", "triggers": [], "actions": actions}
    assert await async_setup_component(hass, "automation", {"automation": config})
    for state in ("on", "off", "on"):
        change = dt_util.utcnow() + timedelta(hours=8)
        hass.states.async_set("schedule.day", state, {"next_event": change})
        run = {"entity_id": "automation.hours"}
        await hass.services.async_call("automation", "trigger", run, blocking=True)
        await asyncio.sleep(10)
    rule = {"kind": "too_warm", "enabled": False}
    await site.call("multidrop.set_fault_rule", 2, "ai_1", **rule)
    await asyncio.sleep(60)


async def share(site):
    """Let a head end subscribe and write. Return its port and ours."""
    gateway = ("127.0.0.1", bacnet.free_port())
    shared = {"address": "{}:{}".format(*gateway), "writers": ["127.0.0.1"]}
    shared |= {"entity_id": site.entity_id("bus", "state"), "enabled": True}
    await site.hass.services.async_call("multidrop", "share_bacnet", shared, True)
    await asyncio.sleep(20)
    transport, head_end = await asyncio.get_running_loop().create_datagram_endpoint(
        lambda: bacnet.HeadEnd(gateway), local_addr=("127.0.0.1", 0)
    )
    assert await head_end.subscribe(bacnet.AI_1) == bacnet.DONE
    assert await head_end.write(bacnet.BO_1, bacnet.ACTIVE, 8) == bacnet.DONE
    transport.close()
    return {"ours": gateway[1], "head_end": transport.get_extra_info("sockname")[1]}


@pytest.mark.parametrize("protocol", [plugin.key for plugin in BUILT_IN])
@pytest.mark.usefixtures("wall_clock", "socket_enabled")
async def test_record(hass, hass_storage, used_site, monkeypatch, protocol):  # noqa: F811
    version = (await async_get_integration(hass, "multidrop")).version
    path = SAMPLES / version / f"{protocol}.json"
    assert not path.exists(), "Raise the version in manifest.json first."
    site = await used_site(protocol)
    entry, sample = site.entry, {}
    if protocol == "n2":
        monkeypatch.setattr(ports, "interfaces", lambda: [IPv4Interface("127.0.0.1/8")])
        await supervise(site)
        sample["udp_ports"] = await share(site)
    guard, chief = [await add_user(hass, name) for name in ("Guard", "Chief")]
    await set_lists(hass, entry, operators=[guard], supervisors=[chief])
    await site.cut()
    await hass.config_entries.async_unload(entry.entry_id)
    stored = entry.as_dict()
    stored["data"] = {**entry.data, "device": "/dev/ttyUSB0"}
    stored["title"] = f"{entry.title.partition(' on ')[0]} on ttyUSB0"
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    ids = {}
    for entity in entities:
        key = entity.unique_id.removeprefix(f"{entry.entry_id}-")
        ids.setdefault(entity.domain, []).append(key)
    sample |= {
        "entry": stored,
        "store": hass_storage[f"multidrop.{entry.entry_id}"],
        "entities": {domain: " ".join(sorted(keys)) for domain, keys in ids.items()},
    }
    # Whatever else a bus comes to store must be added to the sample.
    assert [key for key in hass_storage if entry.entry_id in key] == [
        sample["store"]["key"]
    ]
    sample["databases"] = {}
    for file in sorted(Path(hass.config.path(STORAGE_DIR)).glob("multidrop*")):
        assert file.suffix in (".db", ".db-wal")
        if file.suffix == ".db":
            with copy_of(file) as database:
                sample["databases"][file.name] = list(database.iterdump())
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(sample, indent=1, ensure_ascii=False) + "\n", "utf-8")
