"""Actions: their targets and permissions are resolved here, for every feature.

Home Assistant's own entity actions take one entity domain, and pass over an
unavailable entity without a word.
"""

import asyncio
from collections.abc import Awaitable, Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any, final

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity import Entity
import probatio

from ..const import DOMAIN
from ..core import Capability, InputError, MultidropError
from ..runtime.translate import translate, translated_errors
from .actors import Actor, async_actor
from .deeds import Deed
from .point_ref import PointRef, may
from .rights import Right
from .secrets import keep_private, mask
from .selection import Selection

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


type Subject[T] = Callable[[PointRef], T | None]
type Found[T] = dict[T, PointRef]


def of_entity[C: Capability](kind: type[C]) -> Subject[C]:
    """Find a capability by the entity that shows it."""
    return lambda ref: ref.device.capability(kind, ref.key)


def of_device[C: Capability](kind: type[C]) -> Subject[C]:
    """Find a capability of a whole device by any of its entities."""
    return lambda ref: ref.device.capability(kind)


def of_device_itself[C: Capability](kind: type[C]) -> Subject[C]:
    """Like `of_device`, but one camera or monitor never stands for all of them."""
    return lambda ref: None if ref.part else ref.device.capability(kind)


@final
@dataclass(frozen=True, kw_only=True)
class Action[T]:
    """An action on *subjects*, such as heads. Each run is a `Deed`."""

    name: str
    fields: Mapping[Any, Any] = field(default_factory=dict)
    subject: Subject[T]
    """What a point stands for here, or None. Each subject is acted on once."""
    spread: Callable[[Found[T], ServiceCall], Found[T]] | None = None
    """Turns what the target has found into what is acted on, where the two differ."""
    run: Callable[[T, PointRef, ServiceCall], Awaitable[ServiceResponse]]
    needs: Right | Callable[[T, ServiceCall], Right] = Right.OPERATE
    """One that always adds to the set-up, or changes it, returns when that is saved."""
    audited: bool = True
    """One that only gives a response is audited only when it is refused."""
    even_if_silent: Callable[[ServiceCall], bool] = lambda _: False
    """Whether an unavailable device takes the call: a stop, or one that sends nothing."""
    secret_fields: tuple[str, ...] = ()
    """Each of these that is given arrives as a `Secret`."""
    private_fields: tuple[str, ...] = ()
    """These stay out of the audit trail and the recorder, as the secret ones do."""
    named_only: bool = False
    takes_disabled: bool = False
    goes_on: bool = False
    """An entity that is missing or unfit is reported after the rest is done."""
    instead_of_target: str | None = None
    """A field from which ``spread`` finds the subjects."""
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
        checks: list[Any] = [cv.make_entity_service_schema(fields)]
        if other := self.instead_of_target:
            checks = [
                probatio.Schema({**cv.ENTITY_SERVICE_FIELDS, **fields}),
                cv.has_at_least_one_key(other, *map(str, cv.ENTITY_SERVICE_FIELDS)),
            ]
        schema = probatio.All(
            partial(mask, hass, self.secret_fields),
            partial(keep_private, self.private_fields),
            *checks,
        )
        hass.services.async_register(
            DOMAIN, self.name, self._async_handle, schema, self.response
        )

    @property
    def _title(self) -> str:
        return f"{DOMAIN}.{self.name}"

    async def _async_handle(self, call: ServiceCall) -> ServiceResponse:
        by = await async_actor(call.hass, call.context)
        failures: dict[str, BaseException] = {}
        with translated_errors():
            found = self._resolve(call, by, failures)
        deeds = {
            subject: self._checked(subject, ref, call, by)
            for subject, ref in found.items()
        }
        # One head that fails must not keep the others from their presets.
        results = await asyncio.gather(
            *(self._async_run(subject, deed, call) for subject, deed in deeds.items()),
            return_exceptions=True,
        )
        responses: dict[str, Any] = {}
        for ref, result in zip(found.values(), results, strict=True):
            if isinstance(result, BaseException):
                failures[_label(ref)] = result
            else:
                responses[_label(ref)] = result
        if error := next(iter(failures.values()), None):
            if not (responses and isinstance(error, HomeAssistantError)):
                raise error
            raise translate(
                PartlyDoneError(
                    action=self._title,
                    done=_some(responses),
                    failed=_some(failures),
                    reason=error.__cause__ or error,
                )
            ) from error
        if not call.return_response:
            return None
        return next(iter(responses.values())) if self.one_device else responses

    def _checked(self, subject: T, ref: PointRef, call: ServiceCall, by: Actor) -> Deed:
        """Return the deed. One that is refused keeps all the others from starting."""
        hidden = (*self.secret_fields, *self.private_fields, self.instead_of_target)
        given = {
            name: call.data[name]
            for name in map(str, self.fields)
            if name in call.data and name not in hidden
        }
        deed, needs = Deed(by, ref, self.name, new=given or None), self.needs
        with translated_errors(ref.device_name), self._refusing_first(by, [ref]):
            deed.needs = needs(subject, call) if callable(needs) else needs
        deed.require(deed.needs)
        if not self.audited or self.response is SupportsResponse.ONLY:
            deed.skip()
        return deed

    @contextmanager
    def _refusing_first(self, by: Actor, refs: Iterable[PointRef]) -> Iterator[None]:
        """Refuse one who is no operator, whatever else is wrong with the call."""
        try:
            yield
        except MultidropError:
            for ref in refs:
                Deed(by, ref, self.name).require(Right.OPERATE)
            raise

    async def _async_run(
        self, subject: T, deed: Deed, call: ServiceCall
    ) -> ServiceResponse:
        ref = deed.ref
        with deed, translated_errors(ref.device_name):
            if not (ref.device.available or self.even_if_silent(call)):
                ref.bus.master.bus.gate.check()
                raise UnavailableError
            if entity := ref.entity_as(Entity):
                entity.async_set_context(call.context)
            response = await self.run(subject, ref, call)
            if self.needs in (Right.ADD, Right.SUPERVISE):
                await ref.device.saved()
            return response

    def _resolve(
        self, call: ServiceCall, by: Actor, unfit: dict[str, BaseException]
    ) -> Found[T]:
        chosen = Selection(call.hass, call.data)
        if self.named_only and (chosen.is_broad or chosen.given.device_ids):
            raise NamedTargetsOnlyError(action=self._title)
        if self.one_device and chosen.is_broad:
            raise OneTargetOnlyError(action=self._title)
        found: Found[T] = {}
        for entity_id, ref in chosen.refs(disabled=self.takes_disabled):
            if ref and (subject := self.subject(ref)) is not None:
                if may(by.user, POLICY_CONTROL, ref):
                    found.setdefault(subject, ref)
                elif not chosen.everything:
                    Deed(by, ref, self.name).require(Right.STOP)
            elif entity_id in chosen.named:
                error = _explain(call.hass, entity_id, ref, self._title)
                if not self.goes_on:
                    raise error
                unfit[entity_id] = translate(error)
                unfit[entity_id].__cause__ = error
        if not (found or unfit or (self.instead_of_target and chosen.is_empty)):
            raise NoTargetError(action=self._title)
        if self.spread:
            with self._refusing_first(by, found.values()):
                found = self.spread(found, call)
        if self.one_device and len(found) > 1:
            raise OneTargetOnlyError(action=self._title)
        return found


def _label(ref: PointRef) -> str:
    return ref.entity_id or f"{ref.device_name} {ref.name or ref.key}".strip()


def _some(entity_ids: Collection[str]) -> str:
    first = ", ".join(islice(entity_ids, MOST_NAMED))
    more = len(entity_ids) - MOST_NAMED
    return f"{first} and {more} more" if more > 0 else first


def _explain(
    hass: HomeAssistant, entity_id: str, ref: PointRef | None, action: str
) -> MultidropError:
    entry = er.async_get(hass).async_get(entity_id)
    if ref is None and entry and entry.platform == DOMAIN and not entry.disabled:
        return UnavailableError(device=entity_id)
    return WrongTargetError(entity=entity_id, action=action)
