"""The forms in the options of a bus for lanes, and for what is wired up."""

from typing import Any, override

from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import selector
import probatio

from ...actions.area_guard import area_guard
from ...capabilities.firing_range.drills import LANES
from ...const import DOMAIN
from ...core import InputError, Setting
from ...flows.dialog import Step, Typed
from ...flows.forms import choice_of, setting_selector
from ...flows.options import BusForm
from .feature import RangeFeature, runs_of
from .range_control import RangeControl
from .wiring import HORN, INPUT, LIGHT, WIRED


class TooManyLanesError(InputError):
    """Lanes of this size would run out of numbers."""

    text = "That makes more than {most} lanes. Put more targets in each."


class WiredToRangeError(InputError):
    """A horn that is a lane would raise targets."""

    text = (
        "{entity} cannot be used here. It is chosen twice, or it switches a target, a "
        "lane or a cease fire."
    )


def _whole(minimum: int, maximum: int) -> selector.Selector[Any]:
    return setting_selector(
        Setting(key="", default=0, minimum=minimum, maximum=maximum)
    )


_MOVING = ("target_raised", "range_lane", "range_cease_fire")
_OUTPUTS = ["switch", "light", "siren", "input_boolean"]
_WIRING = {
    probatio.Optional(key): selector.EntitySelector({"domain": domains})
    for key, domains in (
        (INPUT, ["binary_sensor", "switch", "input_boolean"]),
        (HORN, _OUTPUTS),
        (LIGHT, _OUTPUTS),
    )
}


class _RangeForm(BusForm):
    """A form that only a bus with targets offers."""

    offers: tuple[str, ...]

    @override
    def menu(self) -> list[str]:
        return list(self.offers) if self.coordinator.feature(RangeFeature).runs else []


class LaneForm(_RangeForm):
    """Which targets make up each lane."""

    offers = ("range_divide", "range_lane")
    _lane: int

    @property
    def _control(self) -> RangeControl:
        return runs_of(self.coordinator).control

    async def async_step_range_divide(self, user_input: Typed = None) -> Step:
        """Divide all targets into lanes of one size."""
        control, error = self._control, None
        targets = control.range.targets
        if user_input is not None:
            size = int(user_input["lane_size"])
            if len(targets) <= size * len(LANES):
                await control.assign({t: n // size + 1 for n, t in enumerate(targets)})
                return self.done()
            error = TooManyLanesError(most=len(LANES))
        fields = {probatio.Required("lane_size", default=1): _whole(1, 999)}
        count = str(len(targets))
        return self.show("range_divide", fields, user_input, error, count=count)

    async def async_step_range_lane(self, user_input: Typed = None) -> Step:
        """Ask which lane to change."""
        if user_input is not None:
            self._lane = int(user_input["lane"])
            return await self.async_step_range_lane_targets()
        taken = self._control.lane_numbers
        free = next((number for number in LANES if number not in taken), LANES[0])
        fields = {probatio.Required("lane", default=free): _whole(LANES[0], LANES[-1])}
        return self.show("range_lane", fields)

    async def async_step_range_lane_targets(self, user_input: Typed = None) -> Step:
        """Choose the targets of that lane."""
        control, number = self._control, self._lane
        targets, members = control.range.targets, control.lane(number)
        if user_input is not None:
            chosen = [t for t in targets if t.device.address in user_input["targets"]]
            await control.assign(
                {**dict.fromkeys(members), **dict.fromkeys(chosen, number)}
            )
            return self.done()
        labels = {target.device.address: target.name for target in targets}
        choice = choice_of(labels, multiple=True)
        ticked = [target.device.address for target in members]
        fields = {probatio.Optional("targets", default=ticked): choice}
        return self.show("range_lane_targets", fields, lane=str(number))


class WiringForm(_RangeForm):
    """A change restarts the bus."""

    offers = ("range_wiring",)

    async def async_step_range_wiring(self, user_input: Typed = None) -> Step:
        """Choose the input of the cease fire, the horn and the range-hot light."""
        options, error = self.options, None
        if user_input is not None:
            chosen = list(user_input.values())
            unfit = (e for e in chosen if chosen.count(e) > 1 or self._is_of_a_range(e))
            if not (entity_id := next(unfit, None)):
                kept = {k: v for k, v in options.items() if k not in WIRED}
                return self.save(kept | user_input)
            error = WiredToRangeError(entity=entity_id)
        values = options if user_input is None else user_input
        return self.show("range_wiring", _WIRING, values, error)

    def _is_of_a_range(self, entity_id: str) -> bool:
        """Return whether it is, or switches, a target, a lane or a cease fire."""
        return any(
            area_guard(self.hass).leads_to(entity_id, entry.entity_id)
            for entry in er.async_get(self.hass).entities.values()
            if entry.platform == DOMAIN and entry.translation_key in _MOVING
        )
