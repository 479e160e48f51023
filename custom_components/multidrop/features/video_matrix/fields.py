"""Actions that are one command each. The protocol checks the ranges of their numbers."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import asdict
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions import Action
from ...core import Capability, Wire
from ...entity import MultidropEntity

type Data = Mapping[str, Any]
type Fields = Mapping[Any, Any]
type Subject[C] = Callable[[MultidropEntity], C | None]
type Work[C] = Callable[[C, Wire, Data], Awaitable[Any]]


def whole(value: Any) -> int:
    """Return a whole number. Rounding 1.5 would switch a camera that nobody named."""
    text = str(value).strip().removesuffix(".0")
    if not (text.isascii() and text.isdecimal() and len(text) < 10):
        raise probatio.Invalid("expected a whole number")
    return int(text)


def wholes(value: Any) -> list[int]:
    """Return a list of whole numbers in its order, from a list or from ``1, 2, 5``."""
    return [whole(item) for item in cv.ensure_list_csv(value)]


def required(*names: str) -> dict[Any, Any]:
    """Return the schema of some whole numbers that must be given."""
    return {probatio.Required(name): whole for name in names}


def optional(*names: str) -> dict[Any, Any]:
    """Return the schema of some whole numbers that may be left out."""
    return {probatio.Optional(name): whole for name in names}


NODE = {probatio.Optional("node", default=0): whole}


def of_entity[C: Capability](kind: type[C]) -> Subject[C]:
    """Find a capability by the entity that shows it."""
    return lambda entity: entity.device.capability(kind, entity.key)


def of_device[C: Capability](kind: type[C]) -> Subject[C]:
    """Find a capability of a whole device by any of its entities."""
    return lambda entity: entity.device.capability(kind)


def of_device_itself[C: Capability](kind: type[C]) -> Subject[C]:
    """Like `of_device`, but one camera or monitor never stands for all of them."""
    return lambda entity: None if entity.part else entity.device.capability(kind)


def command[C: Capability](
    name: str,
    subject: Subject[C],
    fields: Fields,
    work: Work[C],
    *,
    admin: bool = False,
) -> Action[C]:
    """Return an action that gives a command. An admin's takes one named device."""

    async def run(found: C, _: MultidropEntity, call: ServiceCall) -> None:
        await found.device.command(lambda wire: work(found, wire, call.data))

    return Action(
        name=name,
        fields=fields,
        subject=subject,
        run=run,
        admin_only=admin,
        one_device=admin,
    )


def query[C: Capability](
    name: str, subject: Subject[C], fields: Fields, work: Work[C]
) -> Action[C]:
    """Return an action that answers in the fields that its ``save`` action takes."""

    async def run(found: C, _: MultidropEntity, call: ServiceCall) -> ServiceResponse:
        result = await found.device.command(lambda wire: work(found, wire, call.data))
        return result if isinstance(result, dict) else asdict(result)

    return Action(
        name=name,
        fields=fields,
        subject=subject,
        run=run,
        one_device=True,
        response=SupportsResponse.ONLY,
    )
