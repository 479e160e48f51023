"""Repairs: raising them with their text escaped, and withdrawing them."""

from collections.abc import Collection
from dataclasses import KW_ONLY, dataclass

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from .markdown import plain

IN_TITLES = frozenset({"bus", "device", "name"})
"""A title is no Markdown. So these are not escaped, and no description may use them."""


@dataclass(frozen=True, slots=True)
class Repair:
    """A kind of repair. Its words are under ``issues.<key>``."""

    key: str
    _: KW_ONLY
    minor: bool = False
    fixable: bool = False
    persistent: bool = False
    """It outlives a restart."""

    def id(self, entry: ConfigEntry | None, subject: str = "") -> str:
        """Return its id for a bus, or for one subject of it, such as an address."""
        bus = entry.entry_id if entry else None
        return "_".join(filter(None, (self.key, bus, subject)))

    def show(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry | None,
        subject: str = "",
        /,
        *,
        when: object = True,
        **details: object,
    ) -> None:
        """Raise or update it, or withdraw it unless ``when`` holds.

        Its dialog gets the ``key``, the ``entry_id`` and the ``subject`` as its data.
        One with no ``entry`` is about the whole site.
        """
        if not when:
            ir.async_delete_issue(hass, DOMAIN, self.id(entry, subject))
            return
        title = entry.title if entry else "Multidrop"
        ir.async_create_issue(
            hass,
            DOMAIN,
            self.id(entry, subject),
            data={
                "key": self.key,
                "entry_id": entry.entry_id if entry else None,
                "subject": subject,
            },
            is_fixable=self.fixable,
            is_persistent=self.persistent,
            severity=ir.IssueSeverity.WARNING if self.minor else ir.IssueSeverity.ERROR,
            translation_key=self.key,
            translation_placeholders={
                name: str(value if name in IN_TITLES else plain(value))
                for name, value in {"bus": title, **details}.items()
            },
        )

    def withdraw_all(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry | None,
        *,
        but: Collection[str] = (),
    ) -> None:
        """Withdraw it for a bus, whatever its subject."""
        own, kept = self.id(entry), {self.id(entry, subject) for subject in but}
        for domain, issue_id in list(ir.async_get(hass).issues):
            ours = domain == DOMAIN and f"{issue_id}_".startswith(f"{own}_")
            if ours and issue_id not in kept:
                ir.async_delete_issue(hass, DOMAIN, issue_id)
