"""Having the automation editor offer an action only for what can do it.

The editor tells entities apart by domain, device class and feature bits. So each entity
has a bit for each group of actions that suits it, and ``scripts/strings.py`` puts those
bits in the descriptions of the actions, triggers and conditions.
"""

from collections.abc import Callable, Iterator
import re
from typing import TYPE_CHECKING, Final, override

from ..capabilities import AlarmStack, Overrides, Patterns, PointAttributes
from ..capabilities.firing_range.target import RAISED, Target
from ..capabilities.heads.head_setup import HeadSetup
from ..capabilities.heads.panel import Joystick, Keypad
from ..capabilities.heads.receiver import Receiver
from ..capabilities.heads.transfers import DataTransfer, Digitizer
from ..capabilities.matrix.logon import Logon
from ..capabilities.matrix.peripherals import Multiplexer, Quad, Recorder
from ..capabilities.matrix.video_matrix import AllCameras, Monitor, VideoMatrix
from ..capabilities.setup.commissioning import Landmarks, Readdressing, Restart
from ..capabilities.setup.line_speed import LineSpeed
from ..core import Capability, Device, Head, Kind
from ..runtime.feature import Feature

if TYPE_CHECKING:
    from ..coordinator import BusCoordinator

type Suits = Callable[[Device], bool | Callable[[str], object]]
"""Says that all or none of a device's entities suit, or returns a test for their keys."""

BITS: Final = tuple(1 << n for n in range(2, 23) if n != 6)
"""Those that a description can name, less the two of a camera's own features."""


def _whole(kind: type[Capability], *, or_bus: bool = False) -> Suits:
    def suits(device: Device) -> bool:
        stands_for_all = or_bus and device is device.master.bus_device
        devices = device.master.devices.values() if stands_for_all else (device,)
        return any(one.capability(kind) for one in devices)

    return suits


def _own(kind: type[Capability]) -> Suits:
    return lambda device: {c.key for c in device.capabilities(kind)}.__contains__


def _covered(kind: type[Overrides | PointAttributes]) -> Suits:
    return lambda device: found.covers if (found := device.capability(kind)) else False


def _on_range(pattern: str) -> Suits:
    def suits(device: Device) -> bool | Callable[[str], object]:
        ours = device is device.master.bus_device or any(device.capabilities(Target))
        return ours and re.compile(pattern).fullmatch

    return suits


_FOR_ALL: dict[str, Suits] = {
    "set_address": _whole(Readdressing),
    "set_line_speed": _whole(LineSpeed, or_bus=True),
    "restart_device": _whole(Restart),
    "press_key": _whole(Keypad),
    "send_data send_blocks read_blocks": _whole(DataTransfer),
}
_FOR_CAMERAS: dict[str, Suits] = {
    """ptz goto_preset go_home aim end_hold save_preset name_preset forget_preset
    teach_presets press_menu_key save_patrol delete_patrol start_patrol stop_patrol
    share_onvif camera_held""": _own(Head),
    "store_landmark": _whole(Landmarks),
    "set_limit use_limits edit_tour initialize_head": _whole(HeadSetup),
    "joystick": _own(Joystick),
    "start_pattern_recording stop_pattern_recording": _own(Patterns),
    "capture_image": _own(Digitizer),
    """get_preset_sequence get_preset_tour save_preset_sequence save_preset_tour
    reset_camera""": _own(Receiver),
}
_FOR_OTHERS: dict[str, Suits] = {
    "release_all get_overrides overridden share_bacnet": _whole(Overrides, or_bus=True),
    """override release follow_schedule trim_and_respond
    set_fault_rule""": _covered(Overrides),
    "get_point_attributes set_point_attributes": _covered(PointAttributes),
    """unaccept_alarm cancel_alarm enable_alarm disable_alarm
    matrix_alarm""": _whole(AlarmStack),
    """recall_zone get_view get_zone get_video_sequence save_view save_zone
    save_video_sequence blank_monitors default_monitors""": _whole(VideoMatrix),
    "set_all_cameras": _whole(AllCameras),
    "log_on log_off": _whole(Logon),
    """show_camera recall_view run_video_sequence
    control_video_sequence""": _own(Monitor),
    "control_recorder": _own(Recorder),
    "control_multiplexer": _own(Multiplexer),
    "control_quad set_quad_camera get_quad": _own(Quad),
    "raise_targets lower_targets hit kill": _on_range(
        rf"{RAISED}|hit|kill|lane_\d+|drill"
    ),
    """run_drill rerun_lane next_stage check_range cancel_drill save_drill delete_drill
    save_roster get_runs delete_runs export_results drill_finished
    cease_fire""": _on_range("drill|cease_fire"),
}


def _with_bits(own: dict[str, Suits]) -> Iterator[tuple[str, Suits, int]]:
    """No action is for cameras and for others too, so the two share their bits."""
    for index, (names, suits) in enumerate((_FOR_ALL | own).items()):
        yield names, suits, BITS[index]


def bits_by_name() -> dict[str, tuple[int, bool | None]]:
    """Return the bit of each name, and whether it is for cameras, others, or (None) all."""
    return {
        name: (bit, None if names in _FOR_ALL else own is _FOR_CAMERAS)
        for own in (_FOR_CAMERAS, _FOR_OTHERS)
        for names, _, bit in _with_bits(own)
        for name in names.split()
    }


type _Tests = tuple[int, list[tuple[Callable[[str], object], int]]]


class Offers(Feature):
    """The bits of a bus's entities."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        self._tests: dict[tuple[Device, bool], _Tests] = {}
        coordinator.master.on_description.add(self.device_removed)

    @override
    def device_added(self, device: Device) -> None:
        self.device_removed(device)

    @override
    def device_removed(self, device: Device) -> None:
        for one in (device, device.master.bus_device):
            for is_camera in (False, True):
                self._tests.pop((one, is_camera), None)

    def bits(self, device: Device, key: str) -> int:
        """Return those of the entity with a key."""
        point = device.points.get(key)
        is_camera = point is not None and point.kind is Kind.CAMERA
        if (device, is_camera) not in self._tests:
            own = _with_bits(_FOR_CAMERAS if is_camera else _FOR_OTHERS)
            found = [(suits(device), bit) for _, suits, bit in own]
            self._tests[device, is_camera] = (
                sum(bit for test, bit in found if test is True),
                [(test, bit) for test, bit in found if callable(test)],
            )
        always, tests = self._tests[device, is_camera]
        key = point.reading_key if point else key
        return always + sum(bit for test, bit in tests if test(key))
