"""Trying other line speeds on a silent bus, when the user asks for it.

Never unasked, since a one-way head can take garbage for a command.
"""

from typing import override

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.helpers import selector
import probatio

from ..core import MultidropError
from ..core.discovery.survey import SilentBusError, Survey
from ..core.master import line_of
from .setup import SetupFlow

CONF_TRY_SPEEDS = "try_speeds"


def _other_speeds(survey: Survey) -> list[int]:
    """Return the speeds that the protocols can have and that were not tried."""
    return list(
        dict.fromkeys(
            speed
            for plugin in survey.plugins
            if plugin.discovery
            for speed in plugin.baudrates
            if speed != line_of(plugin, survey.settings).baudrate
        )
    )


class LineSpeedSteps(SetupFlow):
    """Adds a tick box to the first form, once nothing has answered."""

    _speeds_offered = False

    @override
    async def async_show_first_form(
        self, error: MultidropError | None = None
    ) -> ConfigFlowResult:
        form = await super().async_show_first_form(error)
        if isinstance(error, SilentBusError):
            self._speeds_offered = bool(_other_speeds(self.survey))
        if self._speeds_offered and (schema := form.get("data_schema")):
            ticked = self.typed.get(CONF_TRY_SPEEDS, False)
            field = probatio.Optional(CONF_TRY_SPEEDS, default=ticked)
            form["data_schema"] = schema.extend({field: selector.BooleanSelector()})
        return form

    @override
    async def async_begin(self) -> ConfigFlowResult:
        if self.typed.get(CONF_TRY_SPEEDS):
            self.survey.baudrates = _other_speeds(self.survey)
        return await super().async_begin()
