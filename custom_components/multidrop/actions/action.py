"""Actions: their targets and permissions are resolved here, for every feature.

Home Assistant's own entity actions take one entity domain, and pass over an
unavailable entity without a word.
"""

import asyncio
from collections.abc import Awaitable, Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import async_get_platforms
from homeassistant.helpers.target import (
    TargetSelection,
)
import probatio

from ..const import DOMAIN
from ..core import Capability, InputError, MultidropError
from ..entity import MultidropEntity
from ..runtime.translate import translate, translated_errors
from .permissions import async_check_set_up, async_select
from .secrets import mask

MOST_NAMED = 10
"""In a message that lists entities."""


class NoTargetError(InputError):
    """Nothing among the targets suits the action."""

    text = "None of the targets can do {action}. Choose an entity or a device that can."


class WrongTargetError(InputError):
    """An entity that was named does not suit the action."""

    text = "{entity} cannot do {action}. Choose an entity of Multidrop that can."


class NamedTargetsOnlyError(InputError):
    """The action is too far-reaching for a whole device or area."""

    text = "{action} takes entities by name only, not devices, areas or labels."


class OneTargetOnlyError(InputError):
    """The action is too far-reaching for several devices."""

    text = "{action} takes one device, chosen by itself or by one of its entities."


class UnavailableError(MultidropError):
    """The target is silent, or its bus is down."""

    text = (
        "{device} is unavailable, so nothing was sent. Check its power, its wiring "
        "and the port of its bus."
    )


class PartlyDoneError(MultidropError):
    """The action worked on some of its targets."""

    text = "{action} was done for {done}, but not for {failed}. {reason}"


type Subject[T] = Callable[[MultidropEntity], T | None]


def of_entity[C: Capability](kind: type[C]) -> Subject[C]:
    """Find a capability by the entity that shows it."""
    return lambda entity: entity.device.capability(kind, entity.key)


def of_device[C: Capability](kind: type[C]) -> Subject[C]:
    """Find a capability of a whole device by any of its entities."""
    return lambda entity: entity.device.capability(kind)


def of_device_itself[C: Capability](kind: type[C]) -> Subject[C]:
    """Like `of_device`, but one camera or monitor never stands for all of them."""
    return lambda entity: None if entity.part else entity.device.capability(kind)


@dataclass(frozen=True, kw_only=True)
class Action[T]:
    """An action on *subjects*, such as heads, which are reached through entities."""

    name: str
    fields: Mapping[Any, Any] = field(default_factory=dict)
    subject: Subject[T]
    """What an entity stands for here, or None. Each subject is acted on once."""
    run: Callable[[T, MultidropEntity, ServiceCall], Awaitable[ServiceResponse]]
    even_if_silent: Callable[[ServiceCall], bool] = lambda _: False
    """Whether an unavailable device takes the call: a stop, or one that sends nothing."""
    secret_fields: tuple[str, ...] = ()
    """Each of these that is given arrives as a `Secret`."""
    admin_only: bool = False
    changes_set_up: bool = False
    """It is for admins on a bus whose options say so."""
    named_only: bool = False
    one_device: bool = False
    """It takes exactly one subject, and returns its response as it is."""
    response: SupportsResponse = SupportsResponse.NONE
    """With several subjects, responses are keyed by entity id."""

    @callback
    def async_register(self, hass: HomeAssistant) -> None:
        """Register the action."""
        fields = {
            key: cv.match_all if key in self.secret_fields else check
            for key, check in self.fields.items()
        }
        schema = probatio.All(
            partial(mask, hass, self.secret_fields),
            cv.make_entity_service_schema(fields),
        )
        hass.services.async_register(
            DOMAIN, self.name, self._async_handle, schema, self.response
        )

    async def _async_handle(self, call: ServiceCall) -> ServiceResponse:
        with translated_errors():
            subjects = await self.async_resolve(call)
        # One head that fails must not keep the others from their presets.
        results = await asyncio.gather(
            *(self._async_run(subject, e, call) for subject, e in subjects.items()),
            return_exceptions=True,
        )
        responses: dict[str, Any] = {}
        failures: dict[str, BaseException] = {}
        for entity, result in zip(subjects.values(), results, strict=True):
            if isinstance(result, BaseException):
                failures[entity.entity_id] = result
            else:
                responses[entity.entity_id] = result
        if error := next(iter(failures.values()), None):
            if not (responses and isinstance(error, HomeAssistantError)):
                raise error
            raise translate(
                PartlyDoneError(
                    action=f"{DOMAIN}.{self.name}",
                    done=_some(responses),
                    failed=_some(failures),
                    reason=error.__cause__ or error,
                )
            ) from error
        if not call.return_response:
            return None
        return next(iter(responses.values())) if self.one_device else responses

    async def _async_run(
        self, subject: T, entity: MultidropEntity, call: ServiceCall
    ) -> ServiceResponse:
        with translated_errors(entity.device_name):
            if not (entity.device.available or self.even_if_silent(call)):
                entity.coordinator.master.bus.gate.check()
                raise UnavailableError
            entity.async_set_context(call.context)
            response = await self.run(subject, entity, call)
            if self.changes_set_up:
                await entity.device.saved()
            return response

    async def async_resolve(self, call: ServiceCall) -> dict[T, MultidropEntity]:
        """Return the subjects that a call names, if its user may control them."""
        action = f"{DOMAIN}.{self.name}"
        named, implied, everything, user, may_control = await async_select(call)
        if self.admin_only and user and not user.is_admin:
            raise Unauthorized(call.context)
        ours = {
            entity_id: entity
            for platform in async_get_platforms(call.hass, DOMAIN)
            for entity_id, entity in platform.entities.items()
            if isinstance(entity, MultidropEntity)
        }
        selection = TargetSelection(call.data)
        broad = (
            everything
            or selection.area_ids
            or selection.floor_ids
            or selection.label_ids
        )
        if self.named_only and (broad or selection.device_ids):
            raise NamedTargetsOnlyError(action=action)
        if self.one_device and broad:
            raise OneTargetOnlyError(action=action)
        if everything:
            implied = set(filter(may_control, ours))
        subjects: dict[T, MultidropEntity] = {}
        for entity_id in (*sorted(named), *sorted(implied)):
            entity = ours.get(entity_id)
            subject = self.subject(entity) if entity else None
            if entity is None or subject is None:
                if entity_id in named:
                    raise _explain(call.hass, entity_id, entity, action)
            elif not may_control(entity_id):
                raise Unauthorized(
                    call.context, entity_id=entity_id, permission=POLICY_CONTROL
                )
            else:
                subjects.setdefault(subject, entity)
        if not subjects:
            raise NoTargetError(action=action)
        if self.one_device and len(subjects) > 1:
            raise OneTargetOnlyError(action=action)
        for entity in subjects.values() if self.changes_set_up else ():
            await async_check_set_up(entity.coordinator, call.context)
        return subjects


def _some(entity_ids: Collection[str]) -> str:
    first = ", ".join(islice(entity_ids, MOST_NAMED))
    more = len(entity_ids) - MOST_NAMED
    return f"{first} and {more} more" if more > 0 else first


def _explain(
    hass: HomeAssistant, entity_id: str, entity: MultidropEntity | None, action: str
) -> MultidropError:
    entry = er.async_get(hass).async_get(entity_id)
    if entity is None and entry and entry.platform == DOMAIN and not entry.disabled:
        return UnavailableError(device=entity_id)
    return WrongTargetError(entity=entity_id, action=action)
