"""Putting what is done on a bus in its audit trail, and in the logbook."""

from collections.abc import Hashable
from contextlib import suppress
import time
from typing import Final, override

from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN
from ..coordinator import BusCoordinator
from ..core import Device, StorageError, now
from ..core.audit import Entry, Outcome, Trail, id_at, storable
from ..runtime.feature import Feature
from .actors import Actor
from .point_ref import PointRef

EVENT_AUDIT: Final = f"{DOMAIN}_audit"
SIGNAL_AUDIT: SignalType[()] = SignalType(EVENT_AUDIT)

PRUNE_AFTER = 1000
"""Entries. The trail is also pruned with the first entry of each day."""
_DAY = 86400.0


class Audit(Feature):
    """The one writer of a bus's trail. Features reach it through a `Deed`."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        self.trail = Trail(coordinator.store)
        self._sessions: dict[tuple[Device, str], tuple[Hashable, float]] = {}
        self.latest = 0
        """The id of the last entry since the bus was set up."""
        self._began = time.time() - now()
        self._added, self._pruned_at = 0, now()

    @override
    def device_removed(self, device: Device) -> None:
        self._sessions = {k: v for k, v in self._sessions.items() if k[0] is not device}

    def add(
        self,
        by: Actor,
        ref: PointRef,
        device_id: str,
        what: str,
        old: object,
        new: object,
        outcome: Outcome,
        session: float,
    ) -> None:
        """Make an entry, unless it goes on with the last one of its point."""
        place, same = (ref.device, ref.key), (by, what, outcome)
        last, until = self._sessions.pop(place, (None, 0.0))
        if session:
            self._sessions[place] = (same, now() + session)
            if last == same and now() <= until:
                return
        entry = Entry(
            id=id_at(time.time()),
            who=by.name,
            kind=by.kind.value,
            device_id=device_id,
            key=ref.key,
            entity_id=ref.entity_id or "",
            name=ref.name or "",
            device_name=ref.device_name,
            what=what,
            old=storable(old),
            new=storable(new),
            outcome=outcome.value,
        )
        self.trail.add(entry)
        self.latest = entry.id
        self.hass.bus.async_fire(EVENT_AUDIT, described(entry), context=by.context)
        async_dispatcher_send(self.hass, SIGNAL_AUDIT)
        self._added += 1
        if self._added >= PRUNE_AFTER or now() - self._pruned_at > _DAY:
            self._added, self._pruned_at = 0, now()
            self.coordinator.config_entry.async_create_background_task(
                self.hass, self._prune(), f"{DOMAIN} audit trail"
            )

    async def _prune(self) -> None:
        # A clock that is set years ahead for a moment must not empty the trail.
        with suppress(StorageError):
            await self.trail.prune(min(time.time(), self._began + now()))


def described(entry: Entry) -> dict[str, object]:
    """Return an entry as an event and `get_audit` have it, apart from its time."""
    return {
        "by": entry.who,
        "kind": entry.kind,
        "device_id": entry.device_id,
        "device_name": entry.device_name,
        "entity_id": entry.entity_id or None,
        "name": entry.name or None,
        "what": entry.what,
        "old": entry.old,
        "new": entry.new,
        "outcome": entry.outcome,
    }
