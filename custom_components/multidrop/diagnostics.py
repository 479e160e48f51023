"""The diagnostics download: a bus, its devices, and its last frames decoded."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from homeassistant.core import HomeAssistant

from .coordinator import MultidropConfigEntry
from .core import Device, Setting, now
from .core.master import timing_settings


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: MultidropConfigEntry
) -> dict[str, Any]:
    """Return what is needed to tell a wiring fault from a misread specification."""
    master, store = entry.runtime_data.master, entry.runtime_data.store
    plugin, bus, medium = master.plugin, master.bus, master.bus.medium
    frames = []
    for frame in medium.traffic.recent:
        data, meaning = frame.show(medium.dialect.reader)
        frames.append(
            {
                "seconds_ago": round(now() - frame.at, 3),
                "direction": "sent" if frame.sent else "received",
                "bytes": data,
                "meaning": meaning,
            }
        )
    return {
        "protocol": plugin.key,
        "port": bus.name,
        "line": str(medium.line),
        "settings": _declared(
            (*timing_settings(plugin), *plugin.bus_settings), master.settings
        ),
        "state": bus.state,
        "problem": bus.problem and str(bus.problem),
        "adapter_echoes": medium.echo.present,
        "reply_delay": medium.latency.mean,
        "counters": asdict(medium.traffic.counters),
        "store": {
            "problem": store.writer and store.writer.problem,
            "lost": store.lost,
            "damaged": sorted(store.damaged),
        },
        "devices": {a: _device(device) for a, device in master.devices.items()},
        "frames": frames,
    }


def _device(device: Device) -> dict[str, Any]:
    return {
        "identity": device.identity.as_dict(),
        "settings": _declared(device.master.plugin.device_settings, device.settings),
        "available": device.available,
        "failures": device.peer.failures,
        "reply_delay": device.peer.latency.mean,
        "readings": {
            key: reading._asdict()
            for key in device.points
            if (reading := device.reading(key)).value is not None or reading.attributes
        },
    }


def _declared(
    settings: tuple[Setting, ...], values: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the protocol's own settings. Those of features can hold passwords."""
    return {setting.key: values[setting.key] for setting in settings}
