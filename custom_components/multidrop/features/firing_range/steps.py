"""The forms in the options of a bus that assign lanes and edit drills."""

from typing import Any, override

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.helpers import selector
import probatio

from ...core import InputError, Setting
from ...flows.forms import choice_of, plain, setting_selector, show_form
from ...flows.options import BusOptionsFlow
from .drills import (
    LANES,
    LONGEST_TIME,
    SCORES,
    SHORTEST_EXPOSURE,
    USUAL_PAUSE,
    Drill,
    checked_name,
)
from .feature import RangeFeature, control_of
from .range_control import RangeControl

type Typed = dict[str, Any] | None


class TooManyLanesError(InputError):
    """Lanes of this size would run out of numbers."""

    text = "That makes more than {most} lanes. Put more targets in each."


def _whole(minimum: int, maximum: int) -> selector.Selector[Any]:
    return setting_selector(
        Setting(key="", default=0, minimum=minimum, maximum=maximum)
    )


def _seconds(minimum: int) -> dict[str, Any]:
    limits = {"min": minimum, "max": LONGEST_TIME, "step": 0.1}
    return {"number": {**limits, "mode": "box", "unit_of_measurement": "s"}}


_DRILL_FIELDS = {
    probatio.Optional("steps"): selector.ObjectSelector(
        {
            "multiple": True,
            "translation_key": "drill_steps",
            "fields": {
                "targets": {"selector": {"text": {}}},
                "up_for": {"required": True, "selector": _seconds(SHORTEST_EXPOSURE)},
                "pause": {"default": USUAL_PAUSE, "selector": _seconds(0)},
            },
        }
    ),
    probatio.Optional("random_order", default=False): selector.BooleanSelector(),
    probatio.Optional("score_by", default=SCORES[0]): selector.SelectSelector(
        {"options": list(SCORES), "translation_key": "drill_score_by"}
    ),
    probatio.Optional("pass_mark"): _whole(0, 9999),
}


class RangeSteps(BusOptionsFlow):
    """Lanes and drills. Saving them does not restart the bus."""

    _range_lane: int
    _range_drill: str

    @override
    def bus_menu(self) -> list[str]:
        menu = super().bus_menu()
        if self.coordinator.feature(RangeFeature).control:
            menu += ["range_divide", "range_lane", "range_drill"]
        return menu

    @property
    def _range_control(self) -> RangeControl:
        return control_of(self.coordinator)

    async def async_step_range_divide(
        self, user_input: Typed = None
    ) -> ConfigFlowResult:
        """Divide all targets into lanes of one size."""
        control, error = self._range_control, None
        targets = control.range.targets
        if user_input is not None:
            size = int(user_input["lane_size"])
            if len(targets) <= size * len(LANES):
                control.assign({t: n // size + 1 for n, t in enumerate(targets)})
                return self.done()
            error = TooManyLanesError(most=len(LANES))
        fields = {probatio.Required("lane_size", default=1): _whole(1, 999)}
        count = str(len(targets))
        return show_form(self, "range_divide", fields, user_input, error, count=count)

    async def async_step_range_lane(self, user_input: Typed = None) -> ConfigFlowResult:
        """Ask which lane to change."""
        if user_input is not None:
            self._range_lane = int(user_input["lane"])
            return await self.async_step_range_lane_targets()
        taken = self._range_control.lane_numbers
        free = next((number for number in LANES if number not in taken), LANES[0])
        fields = {probatio.Required("lane", default=free): _whole(LANES[0], LANES[-1])}
        return show_form(self, "range_lane", fields)

    async def async_step_range_lane_targets(
        self, user_input: Typed = None
    ) -> ConfigFlowResult:
        """Choose the targets of that lane."""
        control, number = self._range_control, self._range_lane
        targets, members = control.range.targets, control.lane(number)
        if user_input is not None:
            chosen = [t for t in targets if t.device.address in user_input["targets"]]
            control.assign({**dict.fromkeys(members), **dict.fromkeys(chosen, number)})
            return self.done()
        labels = {target.device.address: target.device.name for target in targets}
        choice = choice_of(labels, multiple=True)
        ticked = [target.device.address for target in members]
        fields = {probatio.Optional("targets", default=ticked): choice}
        return show_form(self, "range_lane_targets", fields, lane=str(number))

    async def async_step_range_drill(
        self, user_input: Typed = None
    ) -> ConfigFlowResult:
        """Ask which drill to change, or for the name of a new one."""
        error = None
        if user_input is not None:
            try:
                self._range_drill = checked_name(user_input[CONF_NAME])
            except InputError as bad:
                error = bad
            else:
                return await self.async_step_range_drill_steps()
        names = [drill.name for drill in self._range_control.drills]
        choice = selector.SelectSelector({"options": names, "custom_value": True})
        field = choice if names else selector.TextSelector()
        fields = {probatio.Required(CONF_NAME): field}
        return show_form(self, "range_drill", fields, user_input, error)

    async def async_step_range_drill_steps(
        self, user_input: Typed = None
    ) -> ConfigFlowResult:
        """Edit or delete that drill."""
        control, name, error = self._range_control, self._range_drill, None
        if user_input is not None:
            try:
                if user_input.get("delete"):
                    control.delete(name)
                else:
                    control.save(Drill.parse({**user_input, CONF_NAME: name}))
            except InputError as bad:
                error = bad
            else:
                return self.done()
        fields: dict[Any, Any] = dict(_DRILL_FIELDS)
        if saved := control.find(name):
            fields[probatio.Optional("delete", default=False)] = (
                selector.BooleanSelector()
            )
        values = user_input or (saved.as_dict() if saved else None)
        return show_form(
            self, "range_drill_steps", fields, values, error, drill=plain(name)
        )
