"""Records this release's samples: ``pytest tests/integration/stored/record.py``.

Run it before a release that stores something new. Older samples are never changed.
"""

import json
from pathlib import Path

from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.storage import STORAGE_DIR
from homeassistant.loader import async_get_integration
import pytest

from custom_components.multidrop.protocols import BUILT_IN
from tests.disk import copy_of
from tests.integration.sites import used_site  # noqa: F401

SAMPLES = Path(__file__).parent / "samples"


@pytest.mark.parametrize("protocol", [plugin.key for plugin in BUILT_IN])
async def test_record(hass, hass_storage, used_site, protocol):  # noqa: F811
    version = (await async_get_integration(hass, "multidrop")).version
    path = SAMPLES / version / f"{protocol}.json"
    assert not path.exists(), "Raise the version in manifest.json first."
    site = await used_site(protocol)
    entry = site.entry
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
    sample = {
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
