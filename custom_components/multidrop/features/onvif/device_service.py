"""The device service: the time, where the other services are, and who the head is."""

from collections.abc import Callable, Mapping
from urllib.parse import quote

from homeassistant.loader import async_get_loaded_integration
from homeassistant.util import dt as dt_util
from yarl import URL

from ...const import DOMAIN
from .call import Call, Service
from .soap import DEVICE, IMAGING, MEDIA, PTZ, Content

PATHS = {
    DEVICE: "/onvif/device_service",
    MEDIA: "/onvif/media_service",
    PTZ: "/onvif/ptz_service",
    IMAGING: "/onvif/imaging_service",
}
VERSION = {"Major": 2, "Minor": 40}


def _date_and_time(_: URL) -> Content:
    at = dt_util.utcnow()
    utc = {
        "Time": {"Hour": at.hour, "Minute": at.minute, "Second": at.second},
        "Date": {"Year": at.year, "Month": at.month, "Day": at.day},
    }
    # A client tries to set a clock that is said to be set by hand.
    clock = {
        "DateTimeType": "NTP",
        "DaylightSavings": False,
        "TimeZone": {"TZ": "UTC0"},
    }
    return {"SystemDateAndTime": {**clock, "UTCDateTime": utc}}


def _services(origin: URL) -> Content:
    return {
        "Service": [
            {
                "tds:Namespace": namespace,
                "tds:XAddr": origin.with_path(path),
                "tds:Version": VERSION,
            }
            for namespace, path in PATHS.items()
        ]
    }


def _capabilities(origin: URL) -> Content:
    at = {service: {"XAddr": origin.with_path(p)} for service, p in PATHS.items()}
    streaming = {"RTPMulticast": False, "RTP_RTSP_TCP": True}
    return {
        "Capabilities": {
            "Device": at[DEVICE],
            "Imaging": at[IMAGING],
            "Media": {**at[MEDIA], "StreamingCapabilities": streaming},
            "PTZ": at[PTZ],
        }
    }


def _service_capabilities(_: URL) -> Content:
    security = {"@UsernameToken": True, "@HttpDigest": True}
    return {
        "Capabilities": {"tds:Network": {}, "tds:Security": security, "tds:System": {}}
    }


WITHOUT_LOGIN: Mapping[str, Callable[[URL], Content]] = {
    "GetSystemDateAndTime": _date_and_time,
    "GetServices": _services,
    "GetCapabilities": _capabilities,
    "GetServiceCapabilities": _service_capabilities,
}
"""Clients ask these before they log in, so they say nothing of any head."""


def _information(call: Call) -> Content:
    head = call.head
    protocol = head.device.master.plugin.name
    return {
        "Manufacturer": "Multidrop",
        "Model": head.device.identity.model or protocol,
        "FirmwareVersion": async_get_loaded_integration(head.hass, DOMAIN).version,
        "SerialNumber": head.share.username,
        "HardwareId": protocol,
    }


def _scopes(call: Call) -> Content:
    name = quote(call.head.name, safe="", errors="replace")
    return {
        "Scopes": [
            {"ScopeDef": "Fixed", "ScopeItem": f"onvif://www.onvif.org/{scope}"}
            for scope in ("type/ptz", "hardware/Multidrop", f"name/{name}")
        ]
    }


def _hostname(call: Call) -> Content:
    name = call.head.share.username.replace("_", "-")
    return {"HostnameInformation": {"FromDHCP": False, "Name": name}}


def _network_interfaces(call: Call) -> Content:
    # Not the machine's own, or clients would take all heads for one device.
    info = {"Name": "eth0", "HwAddress": call.head.share.mac}
    return {"NetworkInterfaces": {"@token": "eth0", "Enabled": True, "Info": info}}


SERVICE: Service = {
    "GetDeviceInformation": _information,
    "GetScopes": _scopes,
    "GetHostname": _hostname,
    "GetNetworkInterfaces": _network_interfaces,
}
