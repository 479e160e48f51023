"""A fan, from a run point, a status and a speed."""

from typing import Any, override

from homeassistant.components.fan import FanEntity, FanEntityFeature

from ....capabilities.points.point_list import Role
from ....core import InputError
from ....runtime.translate import translate
from .entity import RoleEntity


class SpeedNeededError(InputError):
    """A fan with no run point starts by being given a speed."""

    text = "{device} has no run point, so give it a speed to start it."


class RoleFan(RoleEntity, FanEntity):
    """A fan, a pump or a drive."""

    _attr_translation_key = "role_fan"
    _speed_before_stop: int | None = None

    @override
    def prepare(self) -> None:
        self._attr_supported_features = FanEntityFeature(0)
        if self.control(Role.SPEED):
            self._attr_supported_features |= FanEntityFeature.SET_SPEED
        if self.control(Role.RUN if Role.RUN in self.members else Role.SPEED):
            self._attr_supported_features |= (
                FanEntityFeature.TURN_ON | FanEntityFeature.TURN_OFF
            )

    @property
    def _full_speed(self) -> float:
        row = self.members[Role.SPEED]
        return 100 if row.unit == "%" else row.maximum or 100

    @property
    @override
    def is_on(self) -> bool | None:
        roles = (Role.RUN_STATUS, Role.RUN, Role.SPEED)
        value = self.number(next(role for role in roles if role in self.members))
        return None if value is None else value != 0

    @property
    @override
    def percentage(self) -> int | None:
        if (speed := self.number(Role.SPEED)) is None:
            return None
        return min(round(abs(speed) * 100 / self._full_speed), 100)

    def _speed(self, percentage: int) -> tuple[Role, float]:
        return Role.SPEED, self._full_speed * percentage / 100

    @override
    async def async_set_percentage(self, percentage: int) -> None:
        can_start = self.control(Role.RUN) is not None
        if percentage == 0 and (can_start or Role.RUN not in self.members):
            await self.async_turn_off()
        elif can_start and self.number(Role.RUN) == 0:
            await self.async_turn_on(percentage)
        else:
            # A command to run would take a running fan from its controller's schedule.
            await self.async_set(self._speed(percentage))

    @override
    async def async_turn_on(
        self,
        percentage: int | None = None,
        preset_mode: str | None = None,
        **kwargs: Any,
    ) -> None:
        if percentage == 0:
            await self.async_turn_off()
        elif Role.RUN in self.members:
            # The speed goes first, so that it never starts at the old one.
            speed = (
                [self._speed(percentage)]
                if percentage and Role.SPEED in self.members
                else []
            )
            await self.async_set(*speed, (Role.RUN, 1))
        elif percentage := percentage or self.percentage or self._speed_before_stop:
            await self.async_set(self._speed(percentage))
        else:
            raise translate(SpeedNeededError(device=self.device_name))

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        self._speed_before_stop = self.percentage or self._speed_before_stop
        await self.async_set((Role.RUN if Role.RUN in self.members else Role.SPEED, 0))
