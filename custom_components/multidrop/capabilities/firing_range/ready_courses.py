"""Published courses of fire, as drills that a range can add."""

from collections.abc import Iterator, Mapping
from typing import Final

from .drills import Drill, Step
from .target_setup import TargetMode, TargetSetup

type _Phases = Mapping[str, str]
"""The exposures of each phase. Targets that rise together are joined by +."""

_RIFLE: _Phases = {
    "Phase 1: one shot standing unsupported, then prone unsupported": (
        "50R 100m 150m 50L+150m+200m 150m+200m+250m+300m"
    ),
    "Phase 2: prone supported": "100m 150m+300m 200m+300m 250m+300m 150m+250m+300m",
    "Phase 3: kneeling supported": "50L+100m+200m 50R+200m 150m+250m 100m+150m+200m",
    "Phase 4: standing supported": "50L+100m 200m+250m 50R+100m+150m 100m+200m+250m",
}
_PISTOL: _Phases = {
    "Phase 1: standing": "7L 12.5m 23m 31m 10m 16.5m 27m 7R 10m+12.5m",
    "Phase 2: kneeling": "23m 31m 16.5m 27m 7R+10m 12.5m 23m 16.5m+12.5m",
    "Phase 3: moving along a path of 10 m": "7L+7R 10m+12.5m 16.5m+23m 23m+27m 27m 31m",
}
_SOURCE = (
    "From the US Army's TC 3-20.40 of July 2019, with Change 1, {where}. It was read "
    "without its figures, and later changes were not checked. "
)
_NOT_APPLIED = (
    "These are the day's ratings of Table 1-13. The CBRN and night stages, without "
    "which a firer is unqualified, are not included, and a repeat within 45 days is "
    "not held to marksman."
)
_ONE_HIT = TargetSetup(mode=TargetMode.STAY_DOWN, hits_to_kill=1)


def _steps(
    phases: _Phases, up_for: tuple[int, ...], pause: int, between: int, first: int
) -> Iterator[Step]:
    """Take the time up by the number of targets, and three kinds of pause."""
    for number, (instruction, listed) in enumerate(phases.items(), 1):
        exposures = listed.split()
        for index, exposure in enumerate(exposures):
            targets, after = exposure.split("+"), pause
            if index == len(exposures) - 1:
                after = between if number < len(phases) else 0
            elif (number, index) == (1, 0):
                after = first
            yield Step(
                targets=", ".join(targets),
                up_for=float(up_for[len(targets) - 1]),
                pause=float(after),
                rounds=len(targets),
                count_once=True,
                instruction="" if index else instruction,
            )


READY_COURSES: Final = {
    "rifle_table_v": Drill(
        name="Rifle Table V",
        steps=tuple(_steps(_RIFLE, (3, 5, 12, 16), pause=2, between=8, first=5)),
        target_settings=_ONE_HIT,
        go_on=True,
        notes=_SOURCE.format(where="Table E-38, pages E-57 to E-60")
        + "It is practice, so it has no pass mark and no ratings.",
    ),
    "rifle_table_vi": Drill(
        name="Rifle Table VI",
        steps=tuple(_steps(_RIFLE, (5, 8, 12, 16), pause=3, between=10, first=5)),
        pass_mark=23,
        ratings={"Expert": 36, "Sharpshooter": 30, "Marksman": 23},
        target_settings=_ONE_HIT,
        go_on=True,
        alibis=False,
        notes=_SOURCE.format(where="Table E-56, pages E-78 to E-81")
        + f"It allows no alibis (page E-90). {_NOT_APPLIED}",
    ),
    "pistol_table_vi": Drill(
        name="Pistol Table VI",
        steps=tuple(_steps(_PISTOL, (5, 8), pause=2, between=10, first=2)),
        pass_mark=21,
        ratings={"Expert": 27, "Sharpshooter": 24, "Marksman": 21},
        target_settings=_ONE_HIT,
        go_on=True,
        notes=_SOURCE.format(where="Tables D-45 to D-47, pages D-40 to D-42")
        + "Its paragraph D-69 gives 3 and 5 seconds. Its tables give the 5 and 8 that "
        f"are used here, which add up to its phase times. {_NOT_APPLIED}",
    ),
}
