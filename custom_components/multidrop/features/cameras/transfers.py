"""``send_data``, ``send_blocks``, ``read_blocks`` and ``capture_image``."""

from base64 import b64encode
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action, of_device, of_entity
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities.heads.transfers import DataTransfer, Digitizer, image_type
from ...core import InputError


class DataNotHexError(InputError):
    """The data is not text of hex digits."""

    text = 'The data must be pairs of hex digits, in quotes, such as "01 0A FF".'


def _data(call: ServiceCall) -> bytes:
    # YAML reads 0010 without quotes as a number, which has lost digits by then.
    try:
        return bytes.fromhex(call.data["data"])
    except TypeError, ValueError:
        raise DataNotHexError from None


async def _read_blocks(
    subject: DataTransfer, _: PointRef, call: ServiceCall
) -> ServiceResponse:
    data = await subject.read_blocks(call.data["subcommand"])
    return {"data": data.hex(" ").upper(), "size": len(data)}


async def _capture_image(
    subject: Digitizer, _: PointRef, call: ServiceCall
) -> ServiceResponse:
    data = await subject.capture(changes_only=call.data["changes_only"])
    return {
        "content_type": image_type(data),
        "base64": b64encode(data).decode(),
        "size": len(data),
    }


_DATA = {probatio.Required("data"): cv.match_all}
_SUBCOMMAND = {probatio.Required("subcommand"): cv.string}

ACTIONS: tuple[Action[Any], ...] = (
    Action(
        name="send_data",
        fields=_DATA,
        subject=of_device(DataTransfer),
        run=lambda subject, _, call: subject.send(_data(call)),
        needs=Right.ADMIN,
        one_device=True,
    ),
    Action(
        name="send_blocks",
        fields={**_SUBCOMMAND, **_DATA},
        subject=of_device(DataTransfer),
        run=lambda subject, _, call: subject.send_blocks(
            call.data["subcommand"], _data(call)
        ),
        needs=Right.ADMIN,
        one_device=True,
    ),
    Action(
        name="read_blocks",
        fields=_SUBCOMMAND,
        subject=of_device(DataTransfer),
        run=_read_blocks,
        needs=Right.ADMIN,
        one_device=True,
        response=SupportsResponse.ONLY,
    ),
    Action(
        name="capture_image",
        fields={probatio.Optional("changes_only", default=False): cv.boolean},
        subject=of_entity(Digitizer),
        run=_capture_image,
        one_device=True,
        response=SupportsResponse.OPTIONAL,
    ),
)
