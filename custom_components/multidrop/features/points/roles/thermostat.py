"""A thermostat, from a temperature, its setpoints and a mode."""

from typing import Any, override

from homeassistant.components.climate import (
    ATTR_HVAC_MODE,
    ATTR_TARGET_TEMP_HIGH,
    ATTR_TARGET_TEMP_LOW,
    DEFAULT_MAX_TEMP,
    DEFAULT_MIN_TEMP,
    ClimateEntity,
    ClimateEntityFeature,
    HVACMode,
)
from homeassistant.const import ATTR_TEMPERATURE, PRECISION_TENTHS
from homeassistant.util.unit_conversion import (
    TemperatureConverter,
    TemperatureDeltaConverter,
)

from ....capabilities import squeezed
from ....capabilities.points.point_list import Role
from ....core import InputError
from ....core.errors import UnknownOptionError
from ....runtime.translate import translate
from .entity import RoleEntity

_SETPOINTS = (Role.SETPOINT, Role.HEAT_SETPOINT, Role.COOL_SETPOINT)
_FINEST_STEP = 0.5
_WORDS = {
    HVACMode.OFF: "off stop shutdown disabled idle",
    HVACMode.HEAT: "heat heating heatonly warm winter",
    HVACMode.COOL: "cool cooling coolonly chill summer",
    HVACMode.AUTO: "auto automatic on",
    HVACMode.HEAT_COOL: "heatcool coolheat",
    HVACMode.FAN_ONLY: "fan fanonly vent ventilate ventilation",
    HVACMode.DRY: "dry dehumidify",
}
_MODES = {word: mode for mode, words in _WORDS.items() for word in words.split()}


class WhichSetpointError(InputError):
    """One temperature cannot set two setpoints."""

    text = (
        "{device} is neither only heating nor only cooling. Give it a lower and an "
        "upper target temperature."
    )


class RoleThermostat(RoleEntity, ClimateEntity):
    """A thermostat, a zone or an air handler."""

    _attr_name = None
    _attr_precision = PRECISION_TENTHS
    _mode_before_off: HVACMode | None = None

    @override
    def prepare(self) -> None:
        members = self.members
        self._setpoints = [role for role in _SETPOINTS if role in members]
        self._has_range = {Role.HEAT_SETPOINT, Role.COOL_SETPOINT} <= members.keys()
        units = (
            members[r].unit for r in (*_SETPOINTS, Role.TEMPERATURE) if r in members
        )
        self._listed_unit = next(filter(None, units), None)
        self._switch = Role.MODE if Role.MODE in members else Role.RUN
        self._modes = self._read_modes()
        self._attr_hvac_modes = list(dict.fromkeys(self._modes.values()))
        features = ClimateEntityFeature(0)
        if any(map(self.control, self._setpoints)):
            features |= ClimateEntityFeature.TARGET_TEMPERATURE
        if self.control(Role.HEAT_SETPOINT) and self.control(Role.COOL_SETPOINT):
            features |= ClimateEntityFeature.TARGET_TEMPERATURE_RANGE
        if self.control(self._switch) and HVACMode.OFF in self.hvac_modes:
            features |= ClimateEntityFeature.TURN_OFF
            if len(self.hvac_modes) > 1:
                features |= ClimateEntityFeature.TURN_ON
        self._attr_supported_features = features

    def _read_modes(self) -> dict[float, HVACMode]:
        """Return the mode for each state of the point that switches it."""
        automatic = HVACMode.HEAT_COOL if self._has_range else HVACMode.AUTO
        if row := self.members.get(Role.MODE):
            named = ((n, _MODES.get(squeezed(text))) for n, text in row.states)
            return {n: automatic if m is HVACMode.AUTO else m for n, m in named if m}
        only = {Role.HEAT_SETPOINT: HVACMode.HEAT, Role.COOL_SETPOINT: HVACMode.COOL}
        on = only.get(self._setpoints[0]) if len(self._setpoints) == 1 else None
        off: dict[float, HVACMode] = (
            {0: HVACMode.OFF} if Role.RUN in self.members else {}
        )
        return off | {1: on or automatic}

    @property
    def _unit(self) -> str:
        """Home Assistant's own, so that it checks a value against the ends it shows."""
        return self.coordinator.hass.config.units.temperature_unit

    def _unit_of(self, role: Role) -> str:
        """With no unit in the list, numbers pass through as the device has them."""
        return self.members[role].unit or self._listed_unit or self._unit

    def _shown(self, role: Role, value: float) -> float:
        converted = TemperatureConverter.convert(value, self._unit_of(role), self._unit)
        return round(converted, 1)

    def _ends(self, name: str, usual: float) -> list[float]:
        ends = [
            self._shown(role, end)
            for role in self._setpoints
            if (end := getattr(self.members[role], name)) is not None
        ]
        return ends or [round(TemperatureConverter.convert(usual, "°C", self._unit), 1)]

    @property
    @override
    def min_temp(self) -> float:
        return min(self._ends("minimum", DEFAULT_MIN_TEMP))

    @property
    @override
    def max_temp(self) -> float:
        return max(self._ends("maximum", DEFAULT_MAX_TEMP))

    @property
    @override
    def target_temperature_step(self) -> float:
        """A tile shows as many decimals as this has, and in °F by default none."""
        for role in self._setpoints:
            if (point := self.control(role)) and point.step:
                step = TemperatureDeltaConverter.convert(
                    point.step, self._unit_of(role), self._unit
                )
                return max(round(step, 1), _FINEST_STEP)
        return _FINEST_STEP

    def _temperature(self, role: Role | None) -> float | None:
        value = self.number(role)
        return None if role is None or value is None else self._shown(role, value)

    def _setting(self, role: Role, value: float) -> tuple[Role, float]:
        """An end that is shown is rounded, and may lie a hair outside the real one."""
        row = self.members[role]
        for end in (row.minimum, row.maximum):
            if end is not None and self._shown(role, end) == round(value, 1):
                return role, end
        value = TemperatureConverter.convert(value, self._unit, self._unit_of(role))
        return role, round(value, 2)

    def _single_setpoint(self, mode: HVACMode | None) -> Role | None:
        """Return the one setpoint that applies in a mode, or None if two do."""
        own = {HVACMode.HEAT: Role.HEAT_SETPOINT, HVACMode.COOL: Role.COOL_SETPOINT}
        if mode in own and own[mode] in self.members:
            return own[mode]
        return None if self._has_range else next(iter(self._setpoints), None)

    @property
    @override
    def hvac_mode(self) -> HVACMode | None:
        state = self.number(self._switch) if self._switch in self.members else 1
        return None if state is None else self._modes.get(state)

    @property
    @override
    def extra_state_attributes(self) -> dict[str, float | None]:
        """Setpoints that cannot be changed, which Home Assistant would leave out."""
        features, values = self.supported_features, {}
        if self._setpoints and ClimateEntityFeature.TARGET_TEMPERATURE not in features:
            values[ATTR_TEMPERATURE] = self.native_target_temperature
        if (
            self._has_range
            and ClimateEntityFeature.TARGET_TEMPERATURE_RANGE not in features
        ):
            values[ATTR_TARGET_TEMP_LOW] = self.native_target_temperature_low
            values[ATTR_TARGET_TEMP_HIGH] = self.native_target_temperature_high
        return values

    @property
    def native_temperature_unit(self) -> str:
        """The unit of the temperatures below."""
        return self._unit

    @property
    def native_current_temperature(self) -> float | None:
        """The temperature that is measured."""
        return self._temperature(Role.TEMPERATURE)

    @property
    def native_target_temperature(self) -> float | None:
        """The one setpoint that applies."""
        return self._temperature(self._single_setpoint(self.hvac_mode))

    @property
    def native_target_temperature_low(self) -> float | None:
        """The heating setpoint, if two apply."""
        single = self._single_setpoint(self.hvac_mode)
        return None if single else self._temperature(Role.HEAT_SETPOINT)

    @property
    def native_target_temperature_high(self) -> float | None:
        """The cooling setpoint, if two apply."""
        single = self._single_setpoint(self.hvac_mode)
        return None if single else self._temperature(Role.COOL_SETPOINT)

    def _mode_change(self, mode: HVACMode) -> list[tuple[Role, float]]:
        if mode not in self.hvac_modes:
            options = ", ".join(self.hvac_modes)
            error = UnknownOptionError(name="mode", options=options, value=mode)
            raise translate(error.about(self.device_name))
        if self._switch not in self.members:
            return []
        if self.hvac_mode not in (None, HVACMode.OFF):
            self._mode_before_off = self.hvac_mode
        return [(self._switch, next(n for n, m in self._modes.items() if m == mode))]

    @override
    async def async_set_hvac_mode(self, hvac_mode: HVACMode) -> None:
        await self.async_set(*self._mode_change(hvac_mode))

    @override
    async def async_turn_on(self) -> None:
        automatic = (HVACMode.HEAT_COOL, HVACMode.AUTO)
        modes = (self.hvac_mode, self._mode_before_off, *automatic, *self.hvac_modes)
        await self.async_set_hvac_mode(
            next(m for m in modes if m and m != HVACMode.OFF and m in self.hvac_modes)
        )

    @override
    async def async_set_temperature(self, **kwargs: Any) -> None:
        mode = kwargs.get(ATTR_HVAC_MODE)
        changes = []
        if ATTR_TEMPERATURE in kwargs:
            if (role := self._single_setpoint(mode or self.hvac_mode)) is None:
                raise translate(WhichSetpointError(device=self.device_name))
            changes.append(self._setting(role, kwargs[ATTR_TEMPERATURE]))
        if ATTR_TARGET_TEMP_LOW in kwargs:
            low = kwargs[ATTR_TARGET_TEMP_LOW]
            pair = [
                self._setting(Role.HEAT_SETPOINT, low),
                self._setting(Role.COOL_SETPOINT, kwargs[ATTR_TARGET_TEMP_HIGH]),
            ]
            # The one that moves away goes first, so that the two never cross.
            rising = low > (self._temperature(Role.HEAT_SETPOINT) or low)
            changes += reversed(pair) if rising else pair
        await self.async_set(*changes, *(self._mode_change(mode) if mode else ()))


# Home Assistant 2026.10 knows these properties only without "native_", and 2026.12
# warns of a class that has them so.
if not hasattr(ClimateEntity, "native_temperature_unit"):
    for _name, _property in list(vars(RoleThermostat).items()):
        if _name.startswith("native_"):
            setattr(RoleThermostat, _name.removeprefix("native_"), _property)
