"""Changing the settings, the named presets and the patrols of one head."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ...core import (
    Axis,
    Head,
    InputError,
    Position,
    Record,
    Rows,
    StorageError,
    check_range,
    parse_whole,
)
from ...core.names import folded
from .errors import (
    PatrolLimitError,
    PresetTwiceError,
    ShortPatrolError,
    SparePresetError,
    UnknownPatrolError,
    UnknownPresetError,
    ViewOrderError,
)
from .labels import by_name, checked_label, former_names, successors, tidy
from .stored import KEYBOARD_NUMBERS, HeadSettings, Patrol, Step, StoredHead

SHORTEST_DWELL = 1
USUAL_DWELL = 10
LONGEST_DWELL = 86400
MOST_STEPS = 256
MOST_PATROLS = 64


class HeadRecord:
    """Reads and changes what is stored. A change that is refused changes nothing."""

    def __init__(self, head: Head, on_edit: Callable[[], None]) -> None:
        """Take what to call when a user has changed something."""
        self._head = head
        self._on_edit = on_edit
        self._record = Record[StoredHead](f"head_{head.key}", StoredHead())
        self._presets = Rows[str](f"presets_{head.key}")
        self._positions = Rows[Mapping[Axis, int]](f"positions_{head.key}")
        self._patrols = Rows[Patrol](f"patrols_{head.key}")

    @property
    def stored(self) -> StoredHead:
        """What is stored now."""
        return self._record.get(self._head.device)

    def store(self, **changes: Any) -> None:
        """Change some fields, or the presets, positions or patrols, unchecked."""
        device = self._head.device
        tables: dict[str, Rows[Any]] = {
            "presets": self._presets,
            "positions": self._positions,
            "patrols": self._patrols,
        }
        for name in tables.keys() & changes.keys():
            after = {str(key): value for key, value in changes.pop(name).items()}
            for key in {**tables[name].all(device), **after}:
                tables[name].set(device, key, after.get(key))
        if any(getattr(self.stored, name) != new for name, new in changes.items()):
            self._record.set(device, replace(self.stored, **changes))

    async def _edit(self, **changes: Any) -> None:
        try:
            async with self._head.device.all_or_nothing():
                self.store(**changes)
                self._on_edit()
        except StorageError:
            self._on_edit()
            raise

    @property
    def settings(self) -> HeadSettings:
        """The settings. A part of a device has no buttons unless it was given them."""
        point = self._head.device.points.get(self._head.key)
        return self.stored.settings or HeadSettings(buttons=not (point and point.part))

    async def set_settings(
        self, settings: HeadSettings, presets: Iterable[tuple[int, str]] | None = None
    ) -> None:
        """Store the settings, and with them a new list of presets if one is given."""
        await self._edit(**self.check_settings(settings, presets))

    def check_settings(
        self, settings: HeadSettings, presets: Iterable[tuple[int, str]] | None = None
    ) -> dict[str, Any]:
        """Return what `set_settings` would store, or raise."""
        changes, in_use = dict[str, Any](), self.in_use
        if presets is not None:
            changes = self._with_presets(self.check_presets(presets, settings))
            in_use -= self.presets.keys()
        if number := settings.keyboard_number:
            check_range("the keyboard number", number, 0, KEYBOARD_NUMBERS[-1])
        if (spare := settings.spare_preset) is not None:
            self._head.check_preset(spare, saving=True)
            if spare in in_use:
                raise SparePresetError(preset=spare)
        views = (settings.view_tele, settings.view_half, settings.view_wide)
        given = [view for view in views if view]
        if given != sorted(given) or (settings.view_half and not all(views)):
            raise ViewOrderError
        return {**changes, "settings": settings}

    @property
    def presets(self) -> Mapping[int, str]:
        """The name of each preset that has one, in the order of their numbers."""
        return dict(sorted(_by_number(self._presets.all(self._head.device)).items()))

    @property
    def positions(self) -> Mapping[int, Position]:
        """Where named presets point, in the counts of a head that reports them."""
        return _by_number(self._positions.all(self._head.device))

    @property
    def patrols(self) -> Mapping[str, Patrol]:
        """The patrols by their ids."""
        return self._patrols.all(self._head.device)

    @property
    def free_preset(self) -> int | None:
        """The lowest number from 1 that can be saved, and is not known to be in use."""
        taken = {0, self.settings.spare_preset, *self.in_use}
        for number in (n for n in self._head.presets if n not in taken):
            with suppress(InputError):
                self._head.check_preset(number, saving=True)
                return number
        return None

    @property
    def in_use(self) -> set[int]:
        """The presets that have a name, even one that is damaged, or are on a patrol."""
        visited = (s.preset for p in self.patrols.values() for s in p.steps)
        damaged = dict.fromkeys(self._presets.damaged(self._head.device))
        return {*self.presets, *_by_number(damaged), *visited}

    def preset(self, wanted: int | str) -> int:
        """Return the number of a preset that is given by number, name or former name."""
        text = tidy(wanted)
        names = {**self.stored.former_presets, **by_name(self.presets)}
        if (number := names.get(folded(text), parse_whole(text))) is None:
            raise UnknownPresetError(preset=text)
        return number

    def recall(self, wanted: int | str) -> int:
        """Return the number of a preset that the head can be sent to, or raise."""
        self._head.check_preset(number := self.preset(wanted), saving=False)
        return number

    def check_presets(
        self, presets: Iterable[tuple[int, str]], settings: HeadSettings | None = None
    ) -> dict[int, str]:
        """Return a list of named presets as it would be stored, or raise."""
        checked: dict[int, str] = {}
        for number, name in presets:
            self._check_usable(number, settings or self.settings)
            if number in checked:
                raise PresetTwiceError(preset=number)
            checked[number] = checked_label(name, checked.values())
        return checked

    async def set_presets(self, presets: Iterable[tuple[int, str]]) -> None:
        """Store these names in place of all others. The head keeps its positions.

        A patrol's step follows its preset to a new number, and is deleted with it.
        """
        await self._edit(**self._with_presets(self.check_presets(presets)))

    async def saved_view(self, number: int, name: str, at: Position | None) -> None:
        """Store a preset that the head has just saved, with where it points."""
        old = self.presets.get(number, name)
        changes = self._with_presets(self.check_presets(self.with_name(number, name)))
        if folded(old) != folded(name):
            # This is no rename: the old names would lead to another view.
            former = changes["former_presets"].items()
            changes["former_presets"] = {k: n for k, n in former if n != number}
        changes["positions"].pop(number, None)
        if at:
            changes["positions"][number] = dict(at)
        await self._edit(**changes)

    def keep_position(self, number: int, at: Position) -> None:
        """Store where a named preset points."""
        if number in self.presets:
            self.store(positions={**self.positions, number: dict(at)})

    def _with_presets(self, after: Mapping[int, str]) -> dict[str, Any]:
        stored, before = self.stored, self.presets
        became = successors(before, after)
        patrols = {}
        for key, patrol in self.patrols.items():
            if steps := tuple(
                replace(step, preset=became.get(step.preset, step.preset))
                for step in patrol.steps
                if step.preset in became or step.preset not in before
            ):
                patrols[key] = replace(patrol, steps=steps)
        return {
            "presets": after,
            "former_presets": former_names(stored.former_presets, before, after),
            "positions": {n: at for n, at in self.positions.items() if n in after},
            **self._with_patrols(patrols),
        }

    def with_name(self, number: int, name: str) -> Iterable[tuple[int, str]]:
        """Return the list of presets as it would be if one had this name."""
        return {**self.presets, number: name}.items()

    def find_patrol(self, name: str) -> str | None:
        """Return the id of the patrol that has this name now, if there is one."""
        return by_name(_names(self.patrols)).get(folded(name))

    def patrol_id(self, name: str) -> str:
        """Return the id of a patrol that is given by name or former name, or raise."""
        former = self.stored.former_patrols
        if key := self.find_patrol(name) or former.get(folded(name)):
            return key
        raise UnknownPatrolError(patrol=tidy(name))

    async def save_patrol(
        self, name: str, typed: Mapping[str, Any], replaces: str | None
    ) -> None:
        """Store a patrol from the ``steps``, ``speed`` and ``resume`` that were typed."""
        patrols, steps = self.patrols, typed["steps"]
        old = patrols.get(replaces or "")
        if len(steps) > MOST_STEPS or (not old and len(patrols) >= MOST_PATROLS):
            raise PatrolLimitError(patrols=MOST_PATROLS, steps=MOST_STEPS)
        made = self.stored.patrols_made + (not replaces)
        key = replaces or str(made)
        patrol = Patrol(
            name=checked_label(name, (p.name for k, p in patrols.items() if k != key)),
            steps=tuple(
                Step(self.preset(step["preset"]), step.get("dwell", USUAL_DWELL))
                for step in steps
            ),
            speed=typed.get("speed"),
            resumes=typed.get("resume", old.resumes if old else True),
        )
        for step in patrol.steps:
            self._check_usable(step.preset, self.settings)
            check_range("dwell", step.dwell, SHORTEST_DWELL, LONGEST_DWELL)
        if len(patrol.steps) < 2:
            raise ShortPatrolError
        changes = self._with_patrols({**patrols, key: patrol})
        await self._edit(**changes, patrols_made=made)

    async def delete_patrol(self, key: str) -> None:
        """Remove the patrol with this id."""
        rest = {k: patrol for k, patrol in self.patrols.items() if k != key}
        await self._edit(**self._with_patrols(rest))

    def _with_patrols(self, patrols: Mapping[str, Patrol]) -> dict[str, Any]:
        before, after = _names(self.patrols), _names(patrols)
        former = former_names(self.stored.former_patrols, before, after)
        return {"patrols": patrols, "former_patrols": former}

    def _check_usable(self, number: int, settings: HeadSettings) -> None:
        self._head.check_preset(number, saving=False)
        if number == settings.spare_preset:
            raise SparePresetError(preset=number)


def _by_number[T](rows: Mapping[str, T]) -> dict[int, T]:
    return {int(key): value for key, value in rows.items() if key.isdecimal()}


def _names(patrols: Mapping[str, Patrol]) -> dict[str, str]:
    return {key: patrol.name for key, patrol in patrols.items()}
