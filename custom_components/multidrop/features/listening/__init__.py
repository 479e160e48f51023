"""Listening beside another master, and taking over from it."""

from collections.abc import Iterable
from typing import override

from ...feature import Feature
from .setup_steps import ListenDeviceSteps, ListenSetupSteps
from .takeover import TakeoverSteps, is_listening, overheard


class ListeningFeature(Feature):
    """The flow steps of a bus that only listens."""

    setup_steps = ListenSetupSteps
    device_steps = ListenDeviceSteps
    bus_steps = TakeoverSteps

    @override
    def bus_menu(self) -> Iterable[str]:
        master = self.coordinator.master
        if is_listening(master):
            return ("listen_take_over",)
        return ("listen_record",) if overheard(master) else ()


FEATURE = ListeningFeature
