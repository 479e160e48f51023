"""Repairs for an alarm or a schedule that would not find its preset or its way back."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Any

from homeassistant.components import automation
from homeassistant.const import Platform
from homeassistant.core import callback
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)
from homeassistant.helpers.template import is_template_string

from ...capabilities.heads.labels import tidy
from ...capabilities.heads.way_back import needs_spare_preset
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import InputError
from ...runtime.markdown import Markdown, bullets, plain
from ...runtime.private import automations
from ...runtime.repairs import Repair
from .head_control import HeadControl

MOST_LISTED = 20

_UNKNOWN = Repair("unknown_reference")
_NO_WAY_BACK = Repair("no_way_back", minor=True)
_RECALLS = [f"{DOMAIN}.{name}" for name in ("goto_preset", "ptz", "stop_patrol")]
_ACTIONS = [*_RECALLS, *(f"{DOMAIN}.{n}" for n in ("start_patrol", "go_home", "aim"))]


@dataclass(frozen=True, slots=True)
class Reference:
    """An order that something will give a head later, with its names as typed."""

    control: HeadControl
    used_by: str = ""
    preset: str | None = None
    patrol: str | None = None
    holds: bool = False
    """Whether the head is meant to return afterwards."""

    def unresolved(self) -> str | None:
        """Return the preset or the patrol that the head does not have."""
        record = self.control.record
        for name, find in (self.patrol, record.patrol_id), (self.preset, record.recall):
            try:
                if name:
                    find(name)
            except InputError:
                return tidy(name)
        return None


class References:
    """Checks the references to the heads of one bus whenever either side changes."""

    def __init__(
        self, coordinator: BusCoordinator, controls: Callable[[], list[HeadControl]]
    ) -> None:
        """Take what gives all heads of the bus."""
        self.sources: set[Callable[[], Iterable[Reference]]] = {self._in_automations}
        self._coordinator = coordinator
        self._controls = controls
        self._missed = deque[Reference](maxlen=MOST_LISTED)
        self._due = False
        hass, on_unload = coordinator.hass, coordinator.config_entry.async_on_unload
        event = automation.EVENT_AUTOMATION_RELOADED
        on_unload(hass.bus.async_listen(event, self._automations_loaded))
        on_unload(async_at_started(hass, self._automations_loaded))
        for repair in _UNKNOWN, _NO_WAY_BACK:
            on_unload(partial(repair.withdraw_all, hass, coordinator.config_entry))

    def missed(self, reference: Reference) -> None:
        """Note an order that has failed, since a template shows its name only then."""
        if reference not in self._missed and reference.unresolved():
            self._missed.append(reference)
            self.check()

    def check(self) -> None:
        """Bring the repairs up to date soon."""
        if not self._due:
            self._due = True
            self._coordinator.config_entry.async_create_task(
                self._coordinator.hass, self._check(), eager_start=False
            )

    @callback
    def _automations_loaded(self, _: object) -> None:
        self._missed.clear()
        self.check()

    async def _check(self) -> None:
        self._due = False
        present = set(self._controls())
        unknown = defaultdict[HeadControl, dict[str, set[str]]](dict)
        no_return = set[HeadControl]()
        for reference in chain(self._missed, *(source() for source in self.sources)):
            if (control := reference.control) not in present:
                continue
            if name := reference.unresolved():
                unknown[control].setdefault(name, set()).add(reference.used_by)
            if reference.holds and control.record.settings.spare_preset is None:
                no_return.add(control)
        hass, entry = self._coordinator.hass, self._coordinator.config_entry
        places = {c: f"{c.head.device.address}_{c.head.key}" for c in unknown}
        for control, names in unknown.items():
            lines = sorted(_line(name, users) for name, users in names.items())
            listed = bullets(lines, MOST_LISTED)
            _UNKNOWN.show(hass, entry, places[control], name=control.name, list=listed)
        _UNKNOWN.withdraw_all(hass, entry, but=places.values())
        cameras = sorted(c.name for c in no_return if needs_spare_preset(c.head))
        _NO_WAY_BACK.show(
            hass,
            entry,
            "bus",
            when=cameras,
            name=self._coordinator.master.bus_device.name,
            list=bullets(cameras, MOST_LISTED),
        )

    def _in_automations(self) -> Iterator[Reference]:
        hass, entities = self._coordinator.hass, self._coordinator.entity_sync
        cameras = {
            entities.entity_id(c.head.device, Platform.CAMERA, c.head.key): c
            for c in self._controls()
        }
        for entity, config in automations(hass) if cameras else ():
            name = str(entity.name)
            for action, data in _calls(config):
                found = async_extract_referenced_entity_ids(hass, TargetSelection(data))
                reached = found.referenced | found.indirectly_referenced
                for entity_id in reached & cameras.keys():
                    yield Reference(
                        cameras[entity_id],
                        name,
                        _literal(data.get("preset")) if action in _RECALLS else None,
                        _literal(data.get("patrol")),
                        bool(data.get("hold")),
                    )


def _calls(config: object) -> Iterator[tuple[str, dict[str, Any]]]:
    """Yield each steering action in a configuration, with its target and its data."""
    if isinstance(config, list):
        for item in config:
            yield from _calls(item)
    elif isinstance(config, Mapping) and config.get("enabled") is not False:
        if (action := config.get("action", config.get("service"))) in _ACTIONS:
            parts = (config, config.get("data"), config.get("target"))
            items = (i for p in parts if isinstance(p, Mapping) for i in p.items())
            yield action, dict(items)
        else:
            yield from _calls(list(config.values()))


def _literal(value: object) -> str | None:
    return None if value is None or is_template_string(str(value)) else str(value)


def _line(name: str, users: set[str]) -> Markdown:
    known = [plain(user) for user in sorted(users - {""})]
    some = [*known[:MOST_LISTED], "…"] if len(known) > MOST_LISTED else known
    return Markdown(f"**{plain(name)}**" + (f" ({', '.join(some)})" if some else ""))
