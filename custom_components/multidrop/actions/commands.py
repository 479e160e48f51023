"""Actions that are one command each."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import asdict
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse

from ..core import Capability, Wire
from .action import Action, Subject
from .point_ref import PointRef
from .rights import Right

type Data = Mapping[str, Any]
type Fields = Mapping[Any, Any]
type Work[C] = Callable[[C, Wire, Data], Awaitable[Any]]


def command[C: Capability](
    name: str,
    subject: Subject[C],
    fields: Fields,
    work: Work[C],
    *,
    needs: Right = Right.OPERATE,
) -> Action[C]:
    """Return an action that gives a command. An admin's takes one named device."""

    async def run(found: C, _: PointRef, call: ServiceCall) -> None:
        await found.device.command(lambda wire: work(found, wire, call.data))

    return Action(
        name=name,
        fields=fields,
        subject=subject,
        run=run,
        needs=needs,
        one_device=needs is Right.ADMIN,
    )


def query[C: Capability](
    name: str, subject: Subject[C], fields: Fields, work: Work[C]
) -> Action[C]:
    """Return an action that answers in the fields that its ``save`` action takes."""

    async def run(found: C, _: PointRef, call: ServiceCall) -> ServiceResponse:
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
