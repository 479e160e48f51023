"""The repairs for automations whose overrides go wrong. Nobody reads their log."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager

from homeassistant.core import HomeAssistant
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.singleton import singleton

from ...actions.actors import Actor, Kind
from ...actions.point_ref import PointRef
from ...capabilities import Override
from ...capabilities.points.ranked_overrides import OverrideWaitingError
from ...const import DOMAIN
from ...core import InputError, LineError, MultidropError, NoReplyError
from ...runtime.markdown import bullets
from ...runtime.repairs import Repair

MOST_LISTED = 10
REFUSED = Repair("override_refused")
UNIT_CHANGED = Repair("unit_changed", fixable=True)
_CLASH = Repair("schedules_clash")


class UnitChangedError(InputError):
    """An automation's number may be in the old unit or in the new."""

    text = (
        "{device}: the unit of {point} has changed since this automation was written, "
        "so nothing was sent. Answer the repair, or give the number its unit."
    )


class Troubles:
    """One repair of a kind for each automation, which lists what is wrong."""

    def __init__(self, hass: HomeAssistant, repair: Repair) -> None:
        """Start with none."""
        self._hass, self._repair = hass, repair
        self._lines: dict[str, dict[Hashable, str]] = {}

    def note(self, by: Actor, about: Hashable, line: str | None) -> None:
        """Take what is wrong with one thing, or with None that it is right again."""
        if by.kind is not Kind.AUTOMATION or not by.id:
            return
        lines = self._lines.setdefault(by.id, {})
        if lines.get(about) == line:
            return
        if line:
            lines[about] = line
        else:
            del lines[about]
        listed = bullets(lines.values(), MOST_LISTED)
        self._repair.show(
            self._hass, None, by.id, when=lines, name=by.name, lines=listed
        )

    def forget(self, automation: str) -> None:
        """Withdraw the repair of an automation."""
        self._lines.pop(automation, None)
        self._repair.show(self._hass, None, automation, when=False)


@singleton(f"{DOMAIN}_troubles")
def _all(hass: HomeAssistant) -> dict[Repair, Troubles]:
    return {repair: Troubles(hass, repair) for repair in (REFUSED, UNIT_CHANGED)}


def troubles(hass: HomeAssistant, repair: Repair) -> Troubles:
    """Return those of one kind, for all buses."""
    return _all(hass)[repair]


def forget_troubles(hass: HomeAssistant, automation: str) -> None:
    """Withdraw all about an automation. What is still wrong returns when it runs."""
    for each in _all(hass).values():
        each.forget(automation)
    for issue in list(ir.async_get(hass).issues.values()):
        data = issue.data or {}
        if data.get("key") == _CLASH.key and automation in str(data["subject"]).split():
            _CLASH.show(hass, None, str(data["subject"]), when=False)


@contextmanager
def refusals_told(by: Actor, ref: PointRef, which: str = "") -> Iterator[None]:
    """Have a repair from a refusal until the same point takes the same kind of value."""
    refused, about = troubles(ref.bus.hass, REFUSED), (ref.unique_id, which)
    try:
        yield
    except OverrideWaitingError, NoReplyError, LineError, UnitChangedError:
        raise
    except MultidropError as error:
        error.about(ref.device_name, even_if_named=True)
        refused.note(by, about, str(error))
        raise
    refused.note(by, about, None)


def show_clash(by: Actor, ref: PointRef, replaced: Override) -> None:
    """Say that an automation has taken the place of another's override."""
    other = replaced.by
    if by.kind is not Kind.AUTOMATION or not (by.id and other and other.id):
        return
    if other.id.startswith("automation.") and ref.bus.hass.states.is_state(
        other.id, "on"
    ):
        _CLASH.show(
            ref.bus.hass,
            None,
            " ".join(sorted((by.id, other.id))),
            name=by.name,
            first=other.name,
            second=by.name,
            point=name_of(ref),
            priority=replaced.priority,
        )


def name_of(ref: PointRef) -> str:
    """Return a point's name with that of its device."""
    return f"{ref.device_name}, {ref.name or ref.key}"
