"""The imaging service, of which a head has only the focus."""

from ...core import Axis
from .call import Call, Service, share_in
from .shared_head import DEFAULT_TIMEOUT
from .soap import Content, SoapError


def _if_it_focuses(call: Call, content: Content) -> Content:
    return content if Axis.FOCUS in call.head.control.head.axes else {}


async def _move(call: Call) -> None:
    if (speed := call.find("Focus/Continuous/Speed")) is None:
        raise SoapError("InvalidArgVal", "The focus takes continuous moves only.")
    await call.head.move({Axis.FOCUS: share_in(speed.text, "Speed")}, DEFAULT_TIMEOUT)


async def _stop(call: Call) -> None:
    await call.head.stop({Axis.FOCUS})


_SETTINGS = {"Focus": {"AutoFocusMode": "MANUAL"}}
_OPTIONS = {"Focus": {"AutoFocusModes": "MANUAL"}}
_MOVES = {"Continuous": {"Speed": {"Min": -1, "Max": 1}}}

SERVICE: Service = {
    "GetServiceCapabilities": lambda _: {"Capabilities": {}},
    "GetImagingSettings": lambda c: {"ImagingSettings": _if_it_focuses(c, _SETTINGS)},
    "GetOptions": lambda c: {"ImagingOptions": _if_it_focuses(c, _OPTIONS)},
    "GetMoveOptions": lambda c: {"MoveOptions": _if_it_focuses(c, _MOVES)},
    "Move": _move,
    "Stop": _stop,
}
