"""The forms for a head's presets, patrols and settings."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from typing import Any, override

from homeassistant.const import CONF_NAME, DEGREE
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import selector
import probatio

from ...actions.actors import form_actor
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...capabilities.heads.record import LONGEST_DWELL, SHORTEST_DWELL
from ...capabilities.heads.scale import CIRCLE, TURNING
from ...capabilities.heads.stored import KEYBOARD_NUMBERS, HeadSettings
from ...capabilities.heads.way_back import needs_spare_preset
from ...core import Axis, MultidropError
from ...flows.dialog import Step, Typed
from ...runtime.markdown import plain
from .camera_choice import CameraForm
from .feature import CamerasFeature
from .head_control import SLOWEST, HeadControl
from .site import site_of

NEW_PATROL = "new"


def _number(low: float, high: float, step: float = 1, **more: str) -> dict[str, Any]:
    return {"number": {"min": low, "max": high, "step": step, "mode": "box", **more}}


def _rows(key: str, **fields: Mapping[str, Any]) -> selector.ObjectSelector:
    label, description = fields
    return selector.ObjectSelector(
        {
            "multiple": True,
            "translation_key": key,
            "label_field": label,
            "description_field": description,
            "fields": {
                # A number that is required starts at its lowest: no time for a step.
                name: {"required": name != "dwell", "selector": dict(control)}
                for name, control in fields.items()
            },
        }
    )


_SPEED = selector.selector(_number(SLOWEST, 1, 0.01))
_WHOLE = {"keyboard_number", "spare_preset", "pan_zero", "tilt_zero"}
_SWITCH = selector.BooleanSelector()


class _HeadForm(CameraForm):
    """None of these sends anything, or restarts the device."""

    @property
    def _control(self) -> HeadControl:
        cameras = self.coordinator.feature(CamerasFeature)
        control = cameras.control(self.device, self.camera_key)
        if control is None:
            raise AbortFlow("device_gone")
        return control

    def _head_keys(self, *, with_presets: bool) -> list[str]:
        controls = self.coordinator.feature(CamerasFeature).controls(self.device)
        return [c.head.key for c in controls if c.head.presets or not with_presets]

    def _done(self, what: str, old: Mapping[Any, Any], new: Mapping[Any, Any]) -> Step:
        """End the dialog, with what has changed in the audit trail."""
        if changed := [key for key in {**old, **new} if old.get(key) != new.get(key)]:
            was, now = ({str(k): side.get(k) for k in changed} for side in (old, new))
            ref = PointRef(self.coordinator, self.device, self.camera_key)
            Deed(form_actor(), ref, what, old=was, new=now).record()
        return self.done()

    def _show(
        self,
        step_id: str,
        fields: Mapping[Any, Any],
        values: Mapping[str, Any] | None = None,
        error: MultidropError | None = None,
    ) -> Step:
        name = self.camera_name(self.camera_key)
        if error:
            error.about(name)
        return self.show(step_id, fields, values, error, camera=plain(name))


class PresetForm(_HeadForm):
    """The names of the presets."""

    _presets_shown: Mapping[int, str]

    @override
    def menu(self) -> list[str]:
        return ["head_presets"] if self._head_keys(with_presets=True) else []

    async def async_step_head_presets(self, user_input: Typed = None) -> Step:
        """Name the presets."""
        if not self.camera_key:
            keys = self._head_keys(with_presets=True)
            return await self.async_choose_camera(keys, self.async_step_head_presets)
        record, numbers = self._control.record, self._control.head.presets
        error = None
        rows: list[Any]
        if user_input is None:
            self._presets_shown = record.presets
            rows = [{"name": name, "number": n} for n, name in record.presets.items()]
        else:
            rows = _listed(user_input.get("presets"))
            try:
                pairs = ((record.preset(row["number"]), row["name"]) for row in rows)
                typed, shown = record.check_presets(pairs), self._presets_shown
                # Only what was changed here, since a guard may have saved meanwhile.
                changed = {n: name for n, name in typed.items() if shown.get(n) != name}
                kept = {
                    n: name
                    for n, name in record.presets.items()
                    if n in typed or shown.get(n) != name
                }
                old = record.presets
                await record.set_presets((kept | changed).items())
                return self._done("change_presets", old, record.presets)
            except MultidropError as bad:
                error = bad
        control = _rows(
            "head_preset", name={"text": {}}, number=_number(numbers[0], numbers[-1])
        )
        fields = {probatio.Optional("presets"): control}
        return self._show("head_presets", fields, {"presets": rows}, error)


class PatrolForm(_HeadForm):
    """The choice of a patrol, and its steps."""

    _patrol_id: str | None = None

    @override
    def menu(self) -> list[str]:
        return ["head_patrols"] if self._head_keys(with_presets=True) else []

    async def async_step_head_patrols(self, user_input: Typed = None) -> Step:
        """Choose a patrol to change, or a new one."""
        if not self.camera_key:
            keys = self._head_keys(with_presets=True)
            return await self.async_choose_camera(keys, self.async_step_head_patrols)
        patrols = self._control.record.patrols
        if user_input is not None or not patrols:
            self._patrol_id = user_input["patrol"] if user_input else None
            return await self.async_step_head_patrol()
        names = {key: patrol.name for key, patrol in patrols.items()}
        choice = selector.SelectSelector(
            {
                "options": [
                    selector.SelectOptionDict(value=key, label=name)
                    for key, name in (names | {NEW_PATROL: NEW_PATROL}).items()
                ],
                "translation_key": "head_patrols",
            }
        )
        fields = {probatio.Required("patrol", default=NEW_PATROL): choice}
        return self._show("head_patrols", fields)

    async def async_step_head_patrol(self, user_input: Typed = None) -> Step:
        """Change one patrol, or delete it."""
        record = self._control.record
        patrol = record.patrols.get(key := self._patrol_id or "")
        old, error = asdict(patrol) if patrol else {}, None
        if user_input is not None:
            try:
                if user_input.get("delete"):
                    await record.delete_patrol(key)
                    return self._done("delete_patrol", old, {})
                typed = user_input | {"steps": _listed(user_input.get("steps"))}
                name = user_input[CONF_NAME]
                await record.save_patrol(name, typed, key if patrol else None)
                saved = record.patrols[record.patrol_id(name)]
                return self._done("save_patrol", old, asdict(saved))
            except MultidropError as bad:
                error = bad
        elif patrol:
            steps = [
                {
                    "preset": record.presets.get(s.preset, str(s.preset)),
                    "dwell": s.dwell,
                }
                for s in patrol.steps
            ]
            user_input = {CONF_NAME: patrol.name, "steps": steps, "speed": patrol.speed}
        names = list(record.presets.values())
        fields: dict[Any, Any] = {
            probatio.Required(CONF_NAME): selector.TextSelector(),
            probatio.Optional("steps"): _rows(
                "head_step",
                preset={"select": {"options": names, "custom_value": True}},
                dwell=_number(SHORTEST_DWELL, LONGEST_DWELL, unit_of_measurement="s"),
            ),
            probatio.Optional("speed"): _SPEED,
            probatio.Required("resume", default=not patrol or patrol.resumes): _SWITCH,
        }
        if patrol:
            fields[probatio.Optional("delete", default=False)] = _SWITCH
        return self._show("head_patrol", fields, user_input, error)


class HeadSettingsForm(_HeadForm):
    """Speed, directions and the field of view."""

    @override
    def menu(self) -> list[str]:
        return ["head_settings"] if self._head_keys(with_presets=False) else []

    async def async_step_head_settings(self, user_input: Typed = None) -> Step:
        """Change how the head is steered."""
        if not self.camera_key:
            keys = self._head_keys(with_presets=False)
            return await self.async_choose_camera(keys, self.async_step_head_settings)
        record = self._control.record
        current = asdict(record.settings)
        controls = _setting_controls(self._control)
        error = None
        if user_input is not None:
            chosen: dict[str, Any] = {key: user_input.get(key) for key in controls}
            for key in chosen.keys() & _WHOLE:
                chosen[key] = None if chosen[key] is None else round(chosen[key])
            try:
                own = self.coordinator.entity_sync.unique_id(
                    self.device, self.camera_key
                )
                site_of(self.hass).check_numbers({own: chosen["keyboard_number"]})
                await record.set_settings(replace(record.settings, **chosen))
                return self._done("change_steering", current, asdict(record.settings))
            except MultidropError as bad:
                error = bad
        # A default would come back whenever the user clears the field.
        fields = {
            probatio.Optional(key)
            if getattr(HeadSettings(), key) is None
            else probatio.Required(key, default=current[key]): control
            for key, control in controls.items()
        }
        return self._show("head_settings", fields, user_input or current, error)


def _listed(rows: Any) -> list[Any]:
    return [rows] if isinstance(rows, dict) else rows or []


def _setting_controls(control: HeadControl) -> dict[str, selector.Selector[Any]]:
    head = control.head
    controls: dict[str, selector.Selector[Any]] = {"speed": _SPEED}
    controls |= {f"invert_{axis}": _SWITCH for axis in TURNING if axis in head.axes}
    controls["buttons"] = _SWITCH
    numbers = {
        "keyboard_number": _number(0, KEYBOARD_NUMBERS[-1]),
        "operator_time": _number(1, 3600, unit_of_measurement="s"),
    }
    if needs_spare_preset(head):
        numbers["spare_preset"] = _number(head.presets[0], head.presets[-1])
    for axis in TURNING:
        if travel := head.travel.get(axis):
            span = _number(-2 * CIRCLE, 2 * CIRCLE, 0.01, unit_of_measurement=DEGREE)
            numbers[f"{axis}_span"] = span
            numbers[f"{axis}_zero"] = _number(travel[0], travel[-1])
    controls |= {key: selector.selector(c) for key, c in numbers.items()}
    if head.travel.keys() >= set(TURNING):
        width = selector.selector(_number(0.1, 170, 0.01, unit_of_measurement=DEGREE))
        controls["view_wide"] = width
        if Axis.ZOOM in head.travel:
            controls |= {"view_tele": width, "view_half": width}
        controls["widescreen"] = _SWITCH
    return controls
