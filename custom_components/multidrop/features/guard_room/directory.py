"""Finding the site's cameras, monitors and sensors by what a user types."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ...actions.point_ref import PointRef
from ...capabilities import AlarmStack, Monitor
from ...core import InputError, parse_whole
from ...core.names import folded
from ...runtime.loaded import running_buses
from ..cameras.site import SiteCamera, site_of


class NoSuchNameError(InputError):
    """Nothing that is running has this name."""

    text = 'There is no {kind} "{name}". Check the spelling, and that its bus runs.'


class SharedNameError(InputError):
    """A name is not enough."""

    text = '"{name}" could be more than one {kind}. Give its entity id.'


class Names[T]:
    """Things of one kind, each of which answers to several names."""

    def __init__(
        self, kind: str, things: Iterable[tuple[T, Iterable[str | None]]]
    ) -> None:
        """Take each thing with its names, the plainest first."""
        self._kind = kind
        self._names = {thing: list(filter(None, names)) for thing, names in things}
        self._things = defaultdict[str, set[T]](set)
        for thing, names in self._names.items():
            for name in names:
                self._things[folded(name)].add(thing)

    def __iter__(self) -> Iterator[T]:
        """Iterate over the things."""
        return iter(self._names)

    def find(self, name: str) -> T:
        """Return the one thing with this name, or raise."""
        found = self._things.get(folded(name), ())
        if len(found) != 1:
            error = SharedNameError if found else NoSuchNameError
            raise error(kind=self._kind, name=name[:100])
        return next(iter(found))

    def label(self, thing: T) -> str:
        """Return the plainest name by which a thing is found, if it is one of these."""
        for name in self._names.get(thing, ()):
            # A number in a table is a camera's or a monitor's own.
            if len(self._things[folded(name)]) == 1 and parse_whole(name) is None:
                return name
        return ""


class Directory:
    """The site as it is now. It is made anew for each step of a form."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Look nothing up yet."""
        self.hass = hass

    @cached_property
    def cameras(self) -> Names[SiteCamera]:
        """Without those that stand for all the heads of a bus."""
        every = site_of(self.hass).cameras()
        own = (c for c in every if c.device is not c.bus.master.bus_device)
        return Names("camera", ((c, (c.name, c.entity_id)) for c in own))

    @cached_property
    def monitors(self) -> Names[PointRef]:
        """Those of every matrix."""
        refs = (
            PointRef(bus, device, monitor.key)
            for bus in running_buses(self.hass)
            for device in bus.master.devices.values()
            for monitor in device.capabilities(Monitor)
        )
        return Names("monitor", ((r, (r.device_name, r.entity_id)) for r in refs))

    @cached_property
    def matrices(self) -> Names[PointRef]:
        """Each node, which also answers to any of its own entities."""
        registry = er.async_get(self.hass)

        def names(node: PointRef) -> list[str]:
            entries = er.async_entries_for_device(registry, node.device_id, True)
            return [node.device.name, *(entry.entity_id for entry in entries)]

        nodes = (
            PointRef(bus, device)
            for bus in running_buses(self.hass)
            for device in bus.master.devices.values()
            if device.capability(AlarmStack)
        )
        return Names("matrix", ((node, names(node)) for node in nodes))

    def sensor(self, name: str) -> str:
        """Return the entity id of a sensor of any integration, or raise."""
        entity_id = name.lower()
        if self.hass.states.get(entity_id) or er.async_get(self.hass).async_get(
            entity_id
        ):
            return entity_id
        return self._sensors.find(name)

    @cached_property
    def _sensors(self) -> Names[str]:
        states = self.hass.states.async_all((Platform.BINARY_SENSOR, Platform.SENSOR))
        return Names("sensor", ((state.entity_id, [state.name]) for state in states))
