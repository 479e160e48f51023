"""Resetting a duct's pressure or its supply air by what its zones ask for.

The figures are those of ASHRAE Guideline 36, 5.1.14 and 5.6.8, as the Modelica
Buildings library documents them.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable
from dataclasses import dataclass
import math
from typing import override

from ...core import Device, InputError, now
from .point_list import Role
from .zone import Zone, has_comfort, read_zone, roles_of

WIDE_OPEN, THROTTLING = 95.0, 85.0
"""A damper asks for more from above the first, until it is under the second."""
LONGEST_WAIT = 1800.0
"""For colder air, after a change of setpoint."""
_HAIR = 1e-6


class TrimSettingsError(InputError):
    """The settings of a loop contradict each other."""

    text = (
        "{device}: the trim and the response need opposite signs, and the first "
        "setpoint must lie between the lowest and the highest. Nothing was sent."
    )


class NoZonesError(InputError):
    """Nothing that was chosen can make a request."""

    text = (
        "{device}: none of the zones has points with the roles {roles}, so nothing was "
        "sent. Give them those roles."
    )


@dataclass(frozen=True, slots=True, kw_only=True)
class TrimAndRespond:
    """The settings of one loop, in the unit of its setpoint."""

    first: float
    lowest: float
    highest: float
    trim: float
    response: float
    largest_response: float
    ignored: int

    def __post_init__(self) -> None:
        """Refuse a loop that could only run away."""
        if not (
            self.lowest <= self.first <= self.highest and self.trim * self.response < 0
        ):
            raise TrimSettingsError

    def step(self, setpoint: float, requests: Collection[int | None]) -> float:
        """Return the next setpoint. A zone whose values are unknown asks for None."""
        known = [count for count in requests if count is not None]
        if 2 * len(known) < len(requests):
            return self.first
        heeded = max(sum(known) - self.ignored, 0)
        response = min(heeded * abs(self.response), abs(self.largest_response))
        setpoint += self.trim + math.copysign(response, self.response)
        return min(max(round(setpoint, 6), self.lowest), self.highest)


class Requests(ABC):
    """How much one zone asks for, from 0 to 3. Show it each change of the zone."""

    delay: float
    """How long a zone must be short before it asks for 2 or 3."""
    roles: str
    """Those that make a device such a zone, for a message."""

    def __init__(self) -> None:
        """Start with a zone that has asked for nothing."""
        self._wide_open = False
        self._since: dict[int, float] = {}

    def count(self, zone: Zone, at: float) -> int | None:
        """Return the requests, or None if the zone's values do not tell."""
        if zone.damper is None or zone.damper < THROTTLING:
            self._wide_open = False
        elif zone.damper > WIDE_OPEN:
            self._wide_open = True
        level = self.shortfall(zone, at)
        self._since = {n: self._since.get(n, at) for n in (2, 3) if n <= (level or 0)}
        if level is None:
            return None
        lasting = (n for n, since in self._since.items() if at - since >= self.delay)
        return max(lasting, default=int(self._wide_open and level > 0))

    @staticmethod
    @abstractmethod
    def suits(device: Device) -> bool:
        """Return whether a device has the roles to make such requests."""

    @abstractmethod
    def shortfall(self, zone: Zone, at: float) -> int | None:
        """Return the most that the zone may ask for as it is now."""


class PressureRequests(Requests):
    """For more pressure in the duct."""

    delay, roles = 60.0, "damper"

    @staticmethod
    @override
    def suits(device: Device) -> bool:
        return Role.DAMPER in roles_of(device)

    @override
    def shortfall(self, zone: Zone, at: float) -> int | None:
        flow, wanted = zone.airflow, zone.airflow_setpoint
        if zone.damper is None or zone.unknown & {Role.AIRFLOW, Role.AIRFLOW_SETPOINT}:
            return None
        if flow is None or not wanted or zone.damper <= WIDE_OPEN:
            return 1
        return 3 if flow < 0.5 * wanted else 2 if flow < 0.7 * wanted else 1


class CoolingRequests(Requests):
    """For colder supply air. The damper of a warm zone stands for its cooling demand."""

    delay, roles = 120.0, "temperature and setpoint"

    def __init__(self) -> None:
        """Start with no setpoint seen."""
        super().__init__()
        self._setpoint: float | None = None
        self._quiet_until = -math.inf

    @staticmethod
    @override
    def suits(device: Device) -> bool:
        return has_comfort(device)

    @override
    def shortfall(self, zone: Zone, at: float) -> int | None:
        if zone.temperature is None or zone.cool_setpoint is None:
            return None
        over = zone.temperature - zone.cool_setpoint
        if self._setpoint not in (None, zone.cool_setpoint):
            self._quiet_until = at + min(abs(over) * 9 * 60, LONGEST_WAIT)
        self._setpoint = zone.cool_setpoint
        # A damper that is open to heat a zone asks for no colder air.
        if at < self._quiet_until or zone.temperature < (zone.heat_setpoint or 0):
            return 0
        two, three = (3 / 1.8, 5 / 1.8) if zone.fahrenheit else (2, 3)
        return 3 if over + _HAIR >= three else 2 if over + _HAIR >= two else 1


class ResetLoop:
    """One setpoint, and the zones whose requests it follows."""

    def __init__(self, kind: type[Requests]) -> None:
        """Start at the first setpoint."""
        self.kind = kind
        self._zones: dict[Device, Requests] = {}
        self._setpoint: float | None = None

    def follow(self, devices: Iterable[Device]) -> None:
        """Take these devices as its zones, as far as they have the roles."""
        suited = filter(self.kind.suits, devices)
        self._zones = {zone: self._zones.get(zone) or self.kind() for zone in suited}
        if not self._zones:
            raise NoZonesError(roles=self.kind.roles)

    def look(self, device: Device) -> int | None:
        """Return a zone's requests. Call it whenever one of its readings changes."""
        requests = self._zones.get(device)
        return requests.count(read_zone(device), now()) if requests else None

    def step(self, settings: TrimAndRespond, *, running: bool) -> float:
        """Return the next setpoint. ``running`` is a fan past its starting delay."""
        requests = [self.look(zone) for zone in self._zones]
        if running and self._setpoint is not None:
            self._setpoint = settings.step(self._setpoint, requests)
        else:
            self._setpoint = settings.first
        return self._setpoint
