"""What is stored is whole, or a repair says what is not."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..core import Store
from .markdown import bullets
from .repairs import Repair

_FAILING = Repair("storage_failing")
_LOST = Repair("storage_lost", fixable=True, persistent=True)
_DAMAGED = Repair("storage_damaged", fixable=True)
_MOST_LISTED = 30


def follow_store(hass: HomeAssistant, entry: ConfigEntry, store: Store) -> None:
    """Show what is wrong with a store that has just been opened, and from now on."""
    writer = store.writer
    assert writer

    def show_problem() -> None:
        _FAILING.show(hass, entry, when=writer.problem, reason=writer.problem)

    def show_lost() -> None:
        _LOST.show(hass, entry, file=writer.database.path.name)

    def show_damage() -> None:
        names = {s.unique_id: s.title for s in entry.subentries.values()}
        records = [
            f"{names[address]}: {key}" if address in names else key
            for address, key in sorted(store.damaged)
        ]
        listed = bullets(records, _MOST_LISTED)
        _DAMAGED.show(hass, entry, when=records, records=listed)

    writer.on_problem.add(show_problem)
    writer.on_replaced.add(lambda _: show_lost())
    store.on_damage.add(show_damage)
    show_damage()
    if store.lost:
        show_lost()


def withdraw_store_repairs(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Withdraw those of a bus that is deleted."""
    for repair in (_FAILING, _LOST, _DAMAGED):
        repair.withdraw_all(hass, entry)
