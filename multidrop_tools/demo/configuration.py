"""Writing a Home Assistant configuration folder in which buses are set up already."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
import json
from pathlib import Path
from typing import Any

from multidrop_tools.integration import FOLDER
from multidrop_tools.simulators.ports import LOOPBACK


@dataclass(frozen=True, kw_only=True)
class StoredDevice:
    """A device as the flow would have stored it."""

    address: int
    name: str
    settings: Mapping[str, Any] = field(default_factory=dict)
    memory: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class StoredBus:
    """A bus as the flow would have stored it, but for its port."""

    entry_id: str
    title: str
    protocol: str
    devices: tuple[StoredDevice, ...]
    baudrate: int = 9600
    enabled: bool = True
    options: Mapping[str, Any] = field(default_factory=dict)
    memory: Mapping[str, Any] = field(default_factory=dict)


def row(key: str, name: str, **more: object) -> dict[str, object]:
    """Return a stored row of a point list, for a key such as ``ai_1``."""
    kind, _, number = key.partition("_")
    return {"type": kind, "number": int(number), "name": name, **more}


def write_storage(
    folder: Path, key: str, data: object, version: int = 1, minor_version: int = 1
) -> None:
    """Write one of Home Assistant's stores."""
    path = folder / ".storage" / key
    path.parent.mkdir(parents=True, exist_ok=True)
    content = {"version": version, "minor_version": minor_version, "key": key}
    path.write_text(json.dumps(content | {"data": data}), encoding="utf-8")


def write_server(folder: Path, http_port: int) -> None:
    """Link the integration, skip onboarding, and keep Home Assistant on loopback."""
    (folder / "custom_components").mkdir(parents=True, exist_ok=True)
    link = folder / "custom_components" / "multidrop"
    link.unlink(missing_ok=True)
    link.symlink_to(FOLDER, target_is_directory=True)
    steps = ["user", "core_config", "analytics", "integration"]
    write_storage(folder, "onboarding", {"done": steps}, version=4)
    # In YAML this would only be on trial, and fall back to all interfaces.
    http = {
        "server_host": [LOOPBACK],
        "server_port": http_port,
        "cors_allowed_origins": [],
        "ip_ban_enabled": False,
        "login_attempts_threshold": -1,
        "ssl_profile": "modern",
        "use_x_frame_options": True,
        "created_at": datetime.now(UTC).isoformat(),
        "error": None,
        "error_message": None,
    }
    stored = {"stable": http, "pending": None, "yaml_migration_done": True}
    write_storage(folder, "http", stored, version=2, minor_version=2)
    # Home Assistant's name resolver would listen on every other adapter.
    write_storage(folder, "core.network", {"configured_adapters": ["lo", "lo0"]})


def write_buses(folder: Path, buses: Iterable[tuple[StoredBus, str]]) -> None:
    """Store buses, each with its port."""
    entries = []
    for bus, port in buses:
        entries.append(_entry(bus, port))
        memory = {str(device.address): device.memory for device in bus.devices}
        write_storage(folder, f"multidrop.{bus.entry_id}", memory | {"bus": bus.memory})
    write_storage(folder, "core.config_entries", {"entries": entries}, minor_version=5)


def _entry(bus: StoredBus, port: str) -> dict[str, Any]:
    moment = datetime.now(UTC).isoformat()
    return {
        "entry_id": bus.entry_id,
        "domain": "multidrop",
        "title": bus.title,
        "version": 1,
        "minor_version": 1,
        "data": {"device": port, "protocol": bus.protocol, "baudrate": bus.baudrate},
        "options": bus.options,
        "subentries": [
            {
                "subentry_id": f"{bus.entry_id}_{device.address}",
                "subentry_type": "device",
                "unique_id": str(device.address),
                "title": device.name,
                "data": {"address": str(device.address), "settings": device.settings},
            }
            for device in bus.devices
        ],
        "source": "user",
        "unique_id": None,
        "created_at": moment,
        "modified_at": moment,
        "discovery_keys": {},
        "disabled_by": None if bus.enabled else "user",
        "pref_disable_new_entities": False,
        "pref_disable_polling": False,
    }
