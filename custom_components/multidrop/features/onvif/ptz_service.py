"""The PTZ service: what a head can do, its status, and its presets."""

from functools import partial

from homeassistant.util import dt as dt_util

from ...capabilities.heads.record import HeadRecord
from ...capabilities.heads.scale import TURNING
from ...core import Axis, InputError
from . import moves, spaces
from .call import TOKEN, Call, Service
from .shared_head import SharedHead
from .soap import Content, ReceiverError, SoapError, text_of
from .spaces import Space

HOME = "home"
"""A preset of this name stands in for a home position that the head lacks."""


def _capabilities(call: Call) -> Content:
    reports = bool(call.head.control.head.travel)
    return {"Capabilities": {"@MoveStatus": reports, "@StatusPosition": reports}}


def _has_home(shared: SharedHead) -> bool:
    control = shared.control
    names = map(str.casefold, control.record.presets.values())
    return control.head.has_home or HOME in names


def _node(call: Call) -> Content:
    node = {
        "@token": TOKEN,
        "@FixedHomePosition": call.head.control.head.has_home,
        "Name": call.head.name,
        "SupportedPTZSpaces": spaces.described(call.head),
        "MaximumNumberOfPresets": len(call.head.control.head.presets),
        "HomeSupported": _has_home(call.head),
    }
    return {"PTZNode": node}


def _configuration(call: Call) -> Content:
    return {"PTZConfiguration": spaces.configuration(call.head)}


def _options(call: Call) -> Content:
    return {"PTZConfigurationOptions": spaces.options(call.head)}


async def _status(call: Call) -> Content:
    shared = call.head
    await shared.pace_status()
    control, position, status = shared.control, {}, {}
    head = control.head
    at = {
        a: round(control.scale(a).share_of(n), 6)
        for a, n in head.tracker.last_seen.items()
    }
    # Frigate bears with a fault, but a status that lacks an axis ends its tracking.
    if not shared.knows_position:
        raise ReceiverError("Action/NoStatus", "The head has not said where it is.")
    if at.keys() >= set(TURNING):
        x, y = at[Axis.PAN], at[Axis.TILT]
        position["PanTilt"] = {"@x": x, "@y": y, "@space": Space.POSITION}
    if Axis.ZOOM in at:
        position["Zoom"] = {"@x": at[Axis.ZOOM], "@space": Space.ZOOM_POSITION}
    for part, axes in (("PanTilt", {*TURNING}), ("Zoom", {Axis.ZOOM})):
        if head.travel.keys() >= axes:
            moving = "MOVING" if shared.is_moving(axes) else "IDLE"
            status[part] = moving if head.device.available else "UNKNOWN"
    return {
        "PTZStatus": {
            "Position": position or None,
            "MoveStatus": status or None,
            "Error": shared.refusal,
            "UtcTime": dt_util.utcnow().strftime("%Y-%m-%dT%H:%M:%SZ"),
        }
    }


def _presets(call: Call) -> Content:
    presets = call.head.control.record.presets.items()
    return {"Preset": [{"@token": number, "Name": name} for number, name in presets]}


async def _goto_preset(call: Call) -> None:
    control = call.head.control
    number = control.record.preset(text_of(call.arguments, "PresetToken"))
    if number not in control.record.presets:
        # Where none can be saved, a number is a command, such as an endless scan.
        try:
            control.head.check_preset(number, saving=True)
        except InputError:
            reason = f"This head has no preset {number}."
            raise SoapError("InvalidArgVal/NoToken", reason) from None
    speed = moves.speed_of(call)
    await call.head.send(partial(control.goto_preset, number, speed=speed))


async def _go_home(call: Call) -> None:
    control = call.head.control
    if not _has_home(call.head):
        reason = 'This head has no home position. Name one of its presets "Home".'
        raise ReceiverError("Action/NoHomePosition", reason)
    own = control.head.has_home
    await call.head.send(control.go_home if own else partial(control.goto_preset, HOME))


def _record_to_edit(call: Call) -> HeadRecord:
    if not call.head.share.saves_presets:
        reason = "Saving presets is turned off in this head's ONVIF form."
        raise SoapError("OperationProhibited", reason)
    return call.head.control.record


def _free_preset(record: HeadRecord) -> int:
    if (number := record.free_preset) is None:
        raise ReceiverError("Action/TooManyPresets", "This head has no free preset.")
    return number


async def _set_preset(call: Call) -> Content:
    record, token = _record_to_edit(call), text_of(call.arguments, "PresetToken")
    number = record.preset(token) if token else _free_preset(record)
    name = text_of(call.arguments, "PresetName")
    await call.head.save_preset(number, "" if name.isdecimal() else name)
    return {"PresetToken": number}


async def _remove_preset(call: Call) -> None:
    record = _record_to_edit(call)
    number = record.preset(text_of(call.arguments, "PresetToken"))
    if number not in record.presets:
        raise SoapError("InvalidArgVal/NoToken", f"This head has no preset {number}.")
    await call.head.forget_preset(number)


async def _set_home(call: Call) -> None:
    record = _record_to_edit(call)
    if call.head.control.head.has_home:
        reason = "This head's home position is fixed."
        raise ReceiverError("Action/CannotOverwriteHome", reason)
    if _has_home(call.head):
        await call.head.save_preset(record.preset(HOME), "")
    else:
        await call.head.save_preset(_free_preset(record), HOME.capitalize())


SERVICE: Service = {
    "GetServiceCapabilities": _capabilities,
    "GetNodes": _node,
    "GetNode": _node,
    "GetConfigurations": _configuration,
    "GetConfiguration": _configuration,
    "GetConfigurationOptions": _options,
    "GetStatus": _status,
    "ContinuousMove": moves.continuous_move,
    "AbsoluteMove": moves.absolute_move,
    "RelativeMove": moves.relative_move,
    "Stop": moves.stop,
    "GetPresets": _presets,
    "GotoPreset": _goto_preset,
    "GotoHomePosition": _go_home,
    "SetPreset": _set_preset,
    "RemovePreset": _remove_preset,
    "SetHomePosition": _set_home,
}
