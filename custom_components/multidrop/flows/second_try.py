"""What the first form offers once a scan has failed: other speeds, or no scan."""

from typing import override

from ..core import InputError, MultidropError
from ..core.discovery.no_answer import SilentBusError
from ..core.discovery.survey import NoisyLineError, Survey
from ..core.link.port import is_raw_socket
from ..core.master import line_of
from .dialog import Step
from .setup import SetupForm

CONF_TRY_SPEEDS = "try_speeds"
"""Never unasked, since a one-way head can take garbage for a command."""
CONF_ANYWAY = "set_up_anyway"


class AnywayNeedsAddressesError(InputError):
    """Without a scan, nothing but the user can say what is there."""

    text = (
        "To set the bus up anyway, choose its protocol by name and type the addresses "
        "of its devices."
    )


def _other_speeds(survey: Survey) -> list[int]:
    """Return the speeds that the protocols can have and that were not tried."""
    return list(
        dict.fromkeys(
            speed
            for plugin in survey.plugins
            if plugin.discovery and not is_raw_socket(survey.port)
            for speed in plugin.baudrates
            if speed != line_of(plugin, survey.settings).baudrate
        )
    )


class SecondTryForm(SetupForm):
    """Adds tick boxes to the first form."""

    _offered: tuple[str, ...] = ()

    @override
    async def async_scan_failed(self, error: MultidropError) -> Step | None:
        if isinstance(error, SilentBusError | NoisyLineError):
            speeds = isinstance(error, SilentBusError) and _other_speeds(
                self.flow.survey
            )
            self._offered = (CONF_TRY_SPEEDS, CONF_ANYWAY) if speeds else (CONF_ANYWAY,)
        return None

    @override
    def tick_boxes(self) -> tuple[str, ...]:
        return self._offered

    @override
    async def async_before_scan(self) -> Step | None:
        survey = self.flow.survey
        if self.flow.typed.get(CONF_TRY_SPEEDS):
            survey.baudrates = _other_speeds(survey)
        if self.flow.typed.get(CONF_ANYWAY):
            plugin, *others = survey.plugins
            if not others and plugin.discovery:
                # Where a port has one address to ask, nobody need type it.
                fixed = len(plugin.discovery.addresses) == 1
                if fixed and (plugin.one_device or not survey.addresses):
                    survey.addresses = survey.addresses_for(plugin)
            if others or not survey.addresses:
                raise AnywayNeedsAddressesError
            survey.scan = False
        return None
