"""Changing the settings, the named presets and the patrols of one head."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ...core import Head, InputError, Position, Record, check_range, parse_whole
from .errors import (
    PatrolLimitError,
    PresetTwiceError,
    ShortPatrolError,
    SparePresetError,
    UnknownPatrolError,
    UnknownPresetError,
    ViewOrderError,
)
from .names import by_name, checked_name, former_names, successors, tidy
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

    @property
    def stored(self) -> StoredHead:
        """What is stored now."""
        return self._record.get(self._head.device)

    def store(self, **changes: Any) -> None:
        """Change some fields, unchecked."""
        if any(getattr(self.stored, name) != new for name, new in changes.items()):
            self._record.set(self._head.device, replace(self.stored, **changes))

    async def _edit(self, **changes: Any) -> None:
        self.store(**changes)
        self._on_edit()
        await self._head.device.saved()

    @property
    def settings(self) -> HeadSettings:
        """The settings. A part of a device has no buttons unless it was given them."""
        point = self._head.device.points.get(self._head.key)
        return self.stored.settings or HeadSettings(buttons=not (point and point.part))

    async def set_settings(self, settings: HeadSettings) -> None:
        """Store the settings."""
        if number := settings.keyboard_number:
            check_range("the keyboard number", number, 0, KEYBOARD_NUMBERS[-1])
        if (spare := settings.spare_preset) is not None:
            self._head.check_preset(spare, saving=True)
            if spare in self._in_use():
                raise SparePresetError(preset=spare)
        views = (settings.view_tele, settings.view_half, settings.view_wide)
        given = [view for view in views if view]
        if given != sorted(given) or (settings.view_half and not all(views)):
            raise ViewOrderError
        await self._edit(settings=settings)

    @property
    def presets(self) -> Mapping[int, str]:
        """The name of each preset that has one, in the order of their numbers."""
        return dict(sorted(self.stored.presets.items()))

    @property
    def free_preset(self) -> int | None:
        """The lowest number from 1 that can be saved, and is not known to be in use."""
        taken = {0, self.settings.spare_preset, *self._in_use()}
        for number in (n for n in self._head.presets if n not in taken):
            with suppress(InputError):
                self._head.check_preset(number, saving=True)
                return number
        return None

    def _in_use(self) -> set[int]:
        visited = (s.preset for p in self.stored.patrols.values() for s in p.steps)
        return {*self.stored.presets, *visited}

    def preset(self, wanted: int | str) -> int:
        """Return the number of a preset that is given by number, name or former name."""
        text, stored = tidy(wanted), self.stored
        names = {**stored.former_presets, **by_name(stored.presets)}
        if (number := names.get(text.casefold(), parse_whole(text))) is None:
            raise UnknownPresetError(preset=text)
        return number

    def recall(self, wanted: int | str) -> int:
        """Return the number of a preset that the head can be sent to, or raise."""
        self._head.check_preset(number := self.preset(wanted), saving=False)
        return number

    def check_presets(self, presets: Iterable[tuple[int, str]]) -> dict[int, str]:
        """Return a list of named presets as it would be stored, or raise."""
        checked: dict[int, str] = {}
        for number, name in presets:
            self._check_usable(number)
            if number in checked:
                raise PresetTwiceError(preset=number)
            checked[number] = checked_name(name, checked.values())
        return checked

    async def set_presets(self, presets: Iterable[tuple[int, str]]) -> None:
        """Store these names in place of all others. The head keeps its positions.

        A patrol's step follows its preset to a new number, and is deleted with it.
        """
        await self._edit(**self._with_presets(self.check_presets(presets)))

    async def saved_view(self, number: int, name: str, at: Position | None) -> None:
        """Store a preset that the head has just saved, with where it points."""
        old = self.stored.presets.get(number, name)
        changes = self._with_presets(self.check_presets(self.with_name(number, name)))
        if old.casefold() != tidy(name).casefold():
            # This is no rename: the old names would lead to another view.
            former = changes["former_presets"].items()
            changes["former_presets"] = {k: n for k, n in former if n != number}
        changes["positions"].pop(number, None)
        if at:
            changes["positions"][number] = dict(at)
        await self._edit(**changes)

    def keep_position(self, number: int, at: Position) -> None:
        """Store where a named preset points."""
        if number in self.stored.presets:
            self.store(positions={**self.stored.positions, number: dict(at)})

    def _with_presets(self, after: Mapping[int, str]) -> dict[str, Any]:
        stored = self.stored
        before, became = stored.presets, successors(stored.presets, after)
        patrols = {}
        for key, patrol in stored.patrols.items():
            if steps := tuple(
                replace(step, preset=became.get(step.preset, step.preset))
                for step in patrol.steps
                if step.preset in became or step.preset not in before
            ):
                patrols[key] = replace(patrol, steps=steps)
        return {
            "presets": after,
            "former_presets": former_names(stored.former_presets, before, after),
            "positions": {n: at for n, at in stored.positions.items() if n in after},
            **self._with_patrols(patrols),
        }

    def with_name(self, number: int, name: str) -> Iterable[tuple[int, str]]:
        """Return the list of presets as it would be if one had this name."""
        return {**self.presets, number: name}.items()

    def find_patrol(self, name: str) -> str | None:
        """Return the id of the patrol that has this name now, if there is one."""
        return by_name(_names(self.stored.patrols)).get(tidy(name).casefold())

    def patrol_id(self, name: str) -> str:
        """Return the id of a patrol that is given by name or former name, or raise."""
        former = self.stored.former_patrols
        if key := self.find_patrol(name) or former.get(tidy(name).casefold()):
            return key
        raise UnknownPatrolError(patrol=tidy(name))

    def resumes(self, patrol: Patrol) -> bool:
        """Return whether a patrol goes on after someone has steered."""
        chosen = patrol.resumes
        return self.settings.patrol_resumes if chosen is None else chosen

    async def save_patrol(
        self, name: str, typed: Mapping[str, Any], replaces: str | None
    ) -> None:
        """Store a patrol from the ``steps``, ``speed`` and ``resume`` that were typed."""
        patrols, steps = self.stored.patrols, typed["steps"]
        old = patrols.get(replaces or "")
        if len(steps) > MOST_STEPS or (not old and len(patrols) >= MOST_PATROLS):
            raise PatrolLimitError(patrols=MOST_PATROLS, steps=MOST_STEPS)
        made = self.stored.patrols_made + (not replaces)
        key = replaces or str(made)
        patrol = Patrol(
            name=checked_name(name, (p.name for k, p in patrols.items() if k != key)),
            steps=tuple(
                Step(self.preset(step["preset"]), step.get("dwell", USUAL_DWELL))
                for step in steps
            ),
            speed=typed.get("speed"),
            resumes=typed.get("resume", old.resumes if old else True),
        )
        for step in patrol.steps:
            self._check_usable(step.preset)
            check_range("dwell", step.dwell, SHORTEST_DWELL, LONGEST_DWELL)
        if len(patrol.steps) < 2:
            raise ShortPatrolError
        changes = self._with_patrols({**patrols, key: patrol})
        await self._edit(**changes, patrols_made=made)

    async def delete_patrol(self, key: str) -> None:
        """Remove the patrol with this id."""
        rest = {k: patrol for k, patrol in self.stored.patrols.items() if k != key}
        await self._edit(**self._with_patrols(rest))

    def _with_patrols(self, patrols: Mapping[str, Patrol]) -> dict[str, Any]:
        before, after = _names(self.stored.patrols), _names(patrols)
        former = former_names(self.stored.former_patrols, before, after)
        return {"patrols": patrols, "former_patrols": former}

    def _check_usable(self, number: int) -> None:
        self._head.check_preset(number, saving=False)
        if number == self.settings.spare_preset:
            raise SparePresetError(preset=number)


def _names(patrols: Mapping[str, Patrol]) -> dict[str, str]:
    return {key: patrol.name for key, patrol in patrols.items()}
