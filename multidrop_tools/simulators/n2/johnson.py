"""Controllers like Johnson's own: a few physical points, and sparse internal ones.

No source gives their Identify codes or the numbers of their internal points. These are
made up, and only spread as thinly as a scan must expect.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import cycle

from multidrop_tools.simulators.n2.controller import Controller
from multidrop_tools.simulators.n2.trunk import Trunk


def _physical(**counts: int) -> dict[str, float]:
    return {f"{t}_{n}": 0 for t, count in counts.items() for n in range(1, count + 1)}


def _controller(code: str, *parts: Mapping[str, float]) -> Controller:
    return Controller({k: v for part in parts for k, v in part.items()}, code=code)


def vav(temperature: float = 72.0) -> Controller:
    """Return a VAV box. ``ai_2`` is the knob of its room unit."""
    return _controller(
        "41",
        _physical(ai=4, bi=2, ao=2, bo=4),
        {"ai_1": temperature, "ai_2": 72, "ai_3": 68, "ai_4": 0.4, "ao_1": 45},
        {"adf_20": 72, "adf_58": 410, "adf_61": 45, "adf_129": 74, "adf_150": 400},
        {"adf_163": 800, "adi_33": 12, "adi_140": 3},
        {"bd_22": 1, "bd_165": 0, "bd_227": 1},
    )


def unt(temperature: float = 71.0) -> Controller:
    """Return a unit ventilator."""
    return _controller(
        "42",
        _physical(ai=6, bi=4, ao=2, bo=6),
        {"ai_1": temperature, "ai_2": 71, "ai_3": 67, "bo_1": 1, "bi_37": 0},
        {"adf_21": 71, "adf_47": 30, "adf_131": 75, "adf_134": 66, "adf_201": 55},
        {"adi_90": 20, "bd_24": 1, "bd_96": 0, "bd_226": 1},
    )


def ahu() -> Controller:
    """Return an air handler."""
    return _controller(
        "43",
        _physical(ai=8, bi=8, ao=6, bo=10),
        {"ai_1": 55, "ai_2": 73, "ai_3": 41, "ai_4": 1.2, "bi_1": 1, "bo_1": 1},
        {f"adf_{number}": 55 for number in (23, 39, 64, 102, 137, 178, 203, 224)},
        {"adi_27": 900, "adi_199": 5, "bd_20": 1, "bd_71": 0, "bd_144": 1, "bd_219": 0},
    )


def undocumented(addresses: Sequence[int]) -> Trunk:
    """Return a building of three kinds of controller, most of them boxes."""
    kinds: tuple[Callable[[], Controller], ...] = (ahu, vav, vav, unt, *[vav] * 5, unt)
    return Trunk({a: kind() for a, kind in zip(addresses, cycle(kinds), strict=False)})
