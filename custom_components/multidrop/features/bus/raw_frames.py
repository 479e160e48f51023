"""``send``: one raw payload to one device, for what has no entity or action."""

from homeassistant.core import (
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
)
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action
from ...actions.deeds import deed
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...core import Device, InputError

TEXT, HEX = "text", "hex"


class EmptyPayloadError(InputError):
    """There is nothing to send."""

    text = "The payload is empty."


class PayloadNotHexError(InputError):
    """The payload is not pairs of hex digits."""

    text = (
        "The payload is not hex. Type two digits for each byte, such as 00 4B 1F, or "
        "choose the format text."
    )


class PayloadNotAsciiError(InputError):
    """Text beyond ASCII has no one meaning as bytes."""

    text = (
        "The payload has a character that is not ASCII. To send other bytes, choose "
        "the format hex."
    )


class PayloadNotQuotedError(InputError):
    """YAML has read the payload as a number, so its digits may have changed."""

    text = "Put the payload in quotes. Without them it was read as {value}."


def _payload(typed: object, form: str) -> bytes:
    if not isinstance(typed, str):
        raise PayloadNotQuotedError(value=typed)
    try:
        payload = typed.encode("ascii") if form == TEXT else bytes.fromhex(typed)
    except ValueError:
        raise (PayloadNotAsciiError if form == TEXT else PayloadNotHexError) from None
    if not payload:
        raise EmptyPayloadError
    return payload


async def _send(device: Device, _: PointRef, call: ServiceCall) -> ServiceResponse:
    form = call.data.get("format", TEXT if device.master.plugin.text_payloads else HEX)
    payload = _payload(call.data["payload"], form)
    deed().note(new={"bytes": len(payload)})
    reply = await device.command(lambda wire: device.driver.send_raw(wire, payload))
    if reply is None:
        return {"reply": None, "hex": None}
    as_hex = reply.hex(" ").upper()
    as_text = reply.decode("ascii", "backslashreplace")
    return {"reply": as_text if form == TEXT else as_hex, "hex": as_hex}


SEND = Action(
    name="send",
    fields={
        probatio.Required("payload"): cv.match_all,
        probatio.Optional("format"): probatio.In((TEXT, HEX)),
    },
    subject=lambda ref: ref.device,
    run=_send,
    needs=Right.ADMIN,
    private_fields=("payload",),  # It may hold a matrix's PIN.
    one_device=True,
    response=SupportsResponse.OPTIONAL,
)
