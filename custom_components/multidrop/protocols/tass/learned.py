"""Which commands one device implements, as far as it has shown."""

from ...core import Device, Record
from . import tables as t

_WORKS = Record[frozenset[str]]("implemented", frozenset())
_LACKS = Record[frozenset[str]]("not_implemented", frozenset())
_LISTED = Record[frozenset[str] | None]("command_list", None)

_ALWAYS = frozenset(
    {t.PING, t.ASK_IDENTITY, t.ASK_TOP_SPEED, t.BLOCK}
    | {t.PAN_STOP, t.TILT_STOP, t.ZOOM_STOP, t.FOCUS_STOP, t.RELEASE_KEY}
)
"""Never held back: what every device must answer (§4.3), and what ends something."""
_BY_NUMBER = frozenset(
    {t.GOTO_PRESET, t.STORE_PRESET, t.PRESS_KEY, t.RELEASE_KEY, t.BINARY, t.BLOCK}
)
"""A "?" concerns only the number (§5.3.6) or the data, and is not remembered."""
_BY_CHOICE = frozenset(
    {t.OPEN_RELAY, t.CLOSE_RELAY, t.SELECT_VIDEO, t.SET_LINE_SPEED, t.DEICE_INTERVAL}
    | {t.RETICLE, t.EXPOSURE, t.WHITE_BALANCE, t.DIGITAL_ZOOM}
)
"""A device may well have only some of their values, so each counts by itself."""


class LearnedCommands:
    """What a device has answered, and its own command list. It outlives a restart."""

    def __init__(self, device: Device) -> None:
        """Read what was learned earlier."""
        self._device = device

    @property
    def video(self) -> int | None:
        """The camera that the user last selected, if they ever did."""
        chosen = self._device.reading("video").value
        return int(chosen) if isinstance(chosen, str) else None

    @property
    def has_list(self) -> bool:
        """Whether the device was asked for its command list, with whatever outcome."""
        return _LISTED.get(self._device) is not None

    def works(self, what: t.Command | t.Instruction) -> bool:
        """Return whether the device has carried this out before."""
        return _name(what) in _WORKS.get(self._device)

    def refused(self, what: t.Command | t.Instruction) -> bool:
        """Return whether the device has answered this with "?"."""
        return _name(what) in _LACKS.get(self._device)

    def lacks(self, what: t.Command | t.Instruction) -> bool:
        """Return whether the device is known not to implement this."""
        command = what.command if isinstance(what, t.Instruction) else what
        if command in _ALWAYS or self.works(what):
            return False
        if self.refused(what):
            # With several cameras on one receiver, another may have it.
            return not (command.for_camera and self.video is not None)
        return bool(_LISTED.get(self._device)) and not self.lists(what)

    def rules_out(self, instruction: t.Instruction) -> bool:
        """Return whether this is not to be sent. A refused query may be asked again."""
        again = instruction.command.repeat is t.READ and self.refused(instruction)
        return self.lacks(instruction) and not again

    def lists(self, what: t.Command | t.Instruction) -> bool:
        """Return whether the device's own list names this."""
        command = what.command if isinstance(what, t.Instruction) else what
        for entry in _LISTED.get(self._device) or ():
            named = t.command_of(entry.encode())
            if named is command and (command not in _BY_CHOICE or what is command):
                return True
            # §4.8.1 does not say how a list writes a command that takes a number.
            takes_number = bool(command.values or command.shape)
            family = named is None and takes_number and entry[0] == command.form[0]
            if family or entry == _name(what):
                return True
        return False

    def note(self, instruction: t.Instruction, *, implemented: bool) -> None:
        """Learn from an answer."""
        name, record = _name(instruction), _WORKS if implemented else _LACKS
        known = record.get(self._device)
        if name in known or (not implemented and instruction.command in _BY_NUMBER):
            return
        record.set(self._device, known | {name})
        # That a plain command works changes no entity.
        if not implemented or instruction.command.repeat is t.READ:
            self._device.redescribe()

    def take_list(self, text: str) -> None:
        """Keep the comma-separated list of §4.8.1. An empty one rules nothing out."""
        entries = {entry.strip() for entry in text.split(",")} - {""}
        # Text that names no known command is something else.
        usable = any(t.command_of(entry.encode()) for entry in entries)
        _LISTED.set(self._device, frozenset(entries if usable else ()))
        self._device.redescribe()

    def forget(self, *, all_of_it: bool = False) -> None:
        """Forget what the device lacked, or for another device also what worked."""
        if all_of_it:
            _WORKS.set(self._device, frozenset())
        _LACKS.set(self._device, frozenset())
        _LISTED.set(self._device, None)
        self._device.redescribe()


def _name(what: t.Command | t.Instruction) -> str:
    if isinstance(what, t.Command):
        return what.name
    return what.text if what.command in _BY_CHOICE else what.command.name
