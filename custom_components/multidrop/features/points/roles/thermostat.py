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
from homeassistant.const import ATTR_TEMPERATURE, PRECISION_TENTHS, UnitOfTemperature
from homeassistant.helpers.temperature import display_temp
from homeassistant.util.unit_conversion import TemperatureConverter

from ....capabilities import squeezed
from ....capabilities.points.point_list import Role
from ....core import InputError
from ....core.errors import UnknownOptionError
from ....runtime.translate import translate
from .entity import RoleEntity

_SETPOINTS = (Role.SETPOINT, Role.HEAT_SETPOINT, Role.COOL_SETPOINT)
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
        # With no unit in the list, numbers pass through as the device has them.
        own = self.coordinator.hass.config.units.temperature_unit
        self._unit = UnitOfTemperature(next(filter(None, units), own))
        self._switch = Role.MODE if Role.MODE in members else Role.RUN
        self._modes = self._read_modes()
        self._attr_hvac_modes = list(dict.fromkeys(self._modes.values()))
        features = ClimateEntityFeature(0)
        self._read_limits()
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

    def _read_limits(self) -> None:
        limits = [
            (self._shown(role, row.minimum), self._shown(role, row.maximum))
            for role in self._setpoints
            for row in (self.members[role],)
        ]
        lows = [low for low, _ in limits if low is not None]
        highs = [high for _, high in limits if high is not None]
        usual = TemperatureConverter.converter_factory("°C", self._unit)
        self._attr_min_temp = min(lows, default=usual(DEFAULT_MIN_TEMP))
        self._attr_max_temp = max(highs, default=usual(DEFAULT_MAX_TEMP))
        point = next(filter(None, map(self.control, self._setpoints)), None)
        step = point.step if point else None
        self._attr_target_temperature_step = step if step and step >= 0.5 else None

    def _shown(self, role: Role, value: float | None) -> float | None:
        unit = self.members[role].unit or self._unit
        if value is None:
            return None
        return TemperatureConverter.convert(value, unit, self._unit)

    def _temperature(self, role: Role | None) -> float | None:
        return (
            self._shown(role, self.number(role))
            if role and role in self.members
            else None
        )

    def _setting(self, role: Role, value: float) -> tuple[Role, float]:
        unit = self.members[role].unit or self._unit
        value = TemperatureConverter.convert(value, self._unit, unit)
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
        return {
            name: display_temp(self.hass, value, self._unit, self.precision)
            for name, value in values.items()
        }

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
