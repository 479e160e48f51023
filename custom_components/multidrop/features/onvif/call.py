"""One request to one shared head, and the ONVIF service that answers it."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from yarl import URL

from .shared_head import SharedHead
from .soap import Content, SoapError, text_of

TOKEN = "000"
"""Of the one profile, source, node and configuration. It is ZoneMinder's default."""

_UNKNOWN_TOKENS = {
    "ProfileToken": "NoProfile",
    "VideoSourceToken": "NoSource",
    "NodeToken": "NoEntity",
    "ConfigurationToken": "NoConfig",
    "PTZConfigurationToken": "NoConfig",
}


@dataclass(frozen=True, slots=True)
class Call:
    """A request whose login is good."""

    head: SharedHead
    arguments: Element
    origin: URL
    """Home Assistant, as the client has reached it."""

    def check_tokens(self) -> None:
        """Raise if the request names a profile or the like that does not exist."""
        for name, subcode in _UNKNOWN_TOKENS.items():
            if text_of(self.arguments, name) not in ("", TOKEN):
                raise SoapError(f"InvalidArgVal/{subcode}", f"The {name} is {TOKEN}.")

    def find(self, path: str) -> Element | None:
        """Return the element at a path such as ``Velocity/Zoom``, if it is there."""
        return self.arguments.find("/".join(f"{{*}}{n}" for n in path.split("/")))


type Operation = Callable[[Call], Content | Awaitable[Content | None]]
type Service = Mapping[str, Operation]
"""A service's operations by name."""


def share_in(text: str | None, name: str, lowest: int = -1) -> float:
    """Return a number from ``lowest`` to 1, or raise."""
    try:
        share = round(float(text or ""), 6)
    except ValueError:
        pass
    else:
        if lowest <= share <= 1:
            return share
    raise SoapError("InvalidArgVal", f"{name} must be a number from {lowest} to 1.")
