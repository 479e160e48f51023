"""On a site that was set up before there were fault rules, they send no notice unasked."""

from typing import Any, override

from homeassistant.components.repairs import ConfirmRepairFlow, RepairsFlowResult
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.signal_type import SignalType

from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Record
from ...core.master import BUS_ADDRESS
from ...runtime.loaded import running_buses
from ...runtime.repairs import Repair

NEW_RULES = Repair("new_fault_rules", minor=True, fixable=True)
NOTICES_HELD = Record[bool]("fault_notices_held", False)
SIGNAL_NOTICES_FREED: SignalType[()] = SignalType(f"{DOMAIN}_fault_notices_freed")


def hold_notices(_: HomeAssistant, __: ConfigEntry, memory: dict[str, Any]) -> None:
    """Mark a bus whose lists already have roles."""
    for values in list(memory.values()):
        stored = values.get("point_list")
        rows = list(stored.values()) if isinstance(stored, dict) else stored
        if isinstance(rows, list) and any(
            isinstance(row, dict) and row.get("role") for row in rows
        ):
            memory.setdefault(BUS_ADDRESS, {}).setdefault(NOTICES_HELD.key, True)


def show_new_rules(bus: BusCoordinator) -> None:
    """Raise the repair for as long as the notices are held."""
    NEW_RULES.show(
        bus.hass, bus.config_entry, when=NOTICES_HELD.get(bus.master.bus_device)
    )


class NewRulesFlow(ConfirmRepairFlow):
    """Says what is new, and then lets the notices go."""

    @override
    async def async_step_confirm(
        self, user_input: dict[str, str] | None = None
    ) -> RepairsFlowResult:
        if user_input is not None:
            buses = {bus.config_entry.entry_id: bus for bus in running_buses(self.hass)}
            if (bus := buses.get(str((self.data or {})["entry_id"]))) is None:
                return self.async_abort(reason="not_running")
            NOTICES_HELD.set(bus.master.bus_device, False)
            async_dispatcher_send(self.hass, SIGNAL_NOTICES_FREED)
        return await super().async_step_confirm(user_input)
