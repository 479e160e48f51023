"""The cameras of all buses, and the number that each has on a keyboard."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import Platform
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ...capabilities.heads.errors import KeyboardNumberTakenError
from ...capabilities.heads.stored import KEYBOARD_NUMBERS
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Device
from .names import camera_name

if TYPE_CHECKING:
    from .head_control import HeadControl

_SITE: HassKey[Site] = HassKey(f"{DOMAIN}_cameras")
_STARTING = (ConfigEntryState.NOT_LOADED, ConfigEntryState.SETUP_IN_PROGRESS)


@dataclass(frozen=True, slots=True)
class SiteCamera:
    """A camera point of a running device."""

    bus: BusCoordinator
    device: Device
    key: str
    control: HeadControl | None
    """A fixed camera has none."""

    @property
    def unique_id(self) -> str:
        """That of its entity."""
        return self.bus.entity_sync.unique_id(self.device, self.key)

    @property
    def entity_id(self) -> str | None:
        """That of its entity, once it has one."""
        return self.bus.entity_sync.entity_id(self.device, Platform.CAMERA, self.key)

    @property
    def name(self) -> str:
        """The name that the user knows it by."""
        return camera_name(self.bus, self.device, self.key)


class _Wish(NamedTuple):
    chosen: int | None
    address: int | None


class Site:
    """A head has the number that was chosen for it, or else an address that is unique.

    A head whose bus is reloading keeps its claim, or the number would meanwhile turn
    another head with the same address.
    """

    def __init__(self, hass: HomeAssistant) -> None:
        """Start with no camera."""
        self._hass = hass
        self._running: dict[Device, dict[str, SiteCamera]] = {}
        self._heads: dict[str, SiteCamera] = {}
        self._wishes: dict[str, _Wish] = {}
        self._numbers: dict[str, int] = {}
        self._owners: dict[int, str] = {}
        self._buses_seen: set[str] = set()
        self._stale = False
        hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, self._registry_changed)

    def cameras(self) -> Iterator[SiteCamera]:
        """Yield every camera that is running."""
        for cameras in self._running.values():
            yield from cameras.values()

    def head_at(self, number: int) -> SiteCamera | None:
        """Return the running head that has a keyboard number."""
        self._renumber()
        unique_id = self._owners.get(number, "")
        if unique_id and self._wishes[unique_id].chosen is None:
            buses = self._hass.config_entries.async_entries(DOMAIN, False, False)
            unseen = (bus for bus in buses if bus.entry_id not in self._buses_seen)
            if any(bus.state in _STARTING for bus in unseen):
                return None
        return self._heads.get(unique_id)

    def number_of(self, unique_id: str) -> int | None:
        """Return the keyboard number of a camera, if it has one."""
        return self._numbers.get(unique_id)

    def check_numbers(self, chosen: Mapping[str, int | None]) -> None:
        """Raise if a number would be chosen twice, were these cameras given theirs."""
        owners: dict[int, str] = {}
        others = {key: w.chosen for key, w in self._live().items() if key not in chosen}
        for unique_id, number in (*others.items(), *chosen.items()):
            other = owners.setdefault(number, unique_id) if number else unique_id
            if other != unique_id and unique_id in chosen:
                head = self._heads.get(other)
                name = head.name if head else self._entity_id(other)
                raise KeyboardNumberTakenError(number=number, other=name)

    def follow(
        self, bus: BusCoordinator, device: Device, cameras: Mapping[str, SiteCamera]
    ) -> None:
        """Take the cameras that a device has now. One that has closed has none."""
        self._buses_seen.add(bus.config_entry.entry_id)
        for camera in self._running.pop(device, {}).values():
            self._heads.pop(camera.unique_id, None)
        if not cameras:
            return
        self._running[device] = dict(cameras)
        address = int(device.address) if device.address.isdecimal() else None
        for camera in cameras.values():
            if control := camera.control:
                number = control.head.number or address
                # A second head of a device does not share its address.
                address = None
                self._heads[camera.unique_id] = camera
                self._wishes[camera.unique_id] = _Wish(
                    control.record.settings.keyboard_number,
                    number if number in KEYBOARD_NUMBERS else None,
                )
        self._changed()

    @callback
    def _registry_changed(
        self, event: Event[er.EventEntityRegistryUpdatedData]
    ) -> None:
        if event.data["entity_id"].startswith(f"{Platform.CAMERA}."):
            self._changed()

    def _changed(self) -> None:
        if not self._stale:
            self._stale = True
            self._hass.loop.call_soon(self._renumber)

    def _entity_id(self, unique_id: str) -> str | None:
        registry = er.async_get(self._hass)
        return registry.async_get_entity_id(Platform.CAMERA, DOMAIN, unique_id)

    def _live(self) -> dict[str, _Wish]:
        """Return the wishes of the heads that are neither deleted nor disabled."""
        entries = er.async_get(self._hass).entities
        return {
            unique_id: wish
            for unique_id, wish in self._wishes.items()
            if (entity_id := self._entity_id(unique_id))
            and not entries[entity_id].disabled
        }

    def _renumber(self) -> None:
        if not self._stale:
            return
        self._stale = False
        chosen, usual = defaultdict(list), defaultdict(list)
        for unique_id, wish in self._live().items():
            if wish.chosen:
                chosen[wish.chosen].append(unique_id)
            elif wish.chosen is None and wish.address:
                usual[wish.address].append(unique_id)
        before = self._numbers
        self._owners = {
            n: ids[0] for n, ids in (usual | chosen).items() if len(ids) == 1
        }
        self._numbers = {unique_id: n for n, unique_id in self._owners.items()}
        for unique_id in {key for key, _ in before.items() ^ self._numbers.items()}:
            if (head := self._heads.get(unique_id)) and head.control:
                head.control.on_change()


@singleton(_SITE)
def site_of(hass: HomeAssistant) -> Site:
    """Return the cameras of all buses."""
    return Site(hass)
