"""The site of each protocol."""

from benchmarks.soak.cameras import (
    BscSite,
    PcconSite,
    PelcoDSite,
    PelcoPSite,
    TassSite,
    VtSite,
)
from benchmarks.soak.drills import DrillSite, FortyLanesSite, LanesSite
from benchmarks.soak.firing_range import PitsSite
from benchmarks.soak.plant import N2Site
from benchmarks.soak.site import Site

_ALL: tuple[type[Site], ...] = (
    TassSite,
    VtSite,
    BscSite,
    PcconSite,
    PitsSite,
    N2Site,
    PelcoDSite,
    PelcoPSite,
)
SITES = {site.plugin.key: site for site in _ALL}
SOAKED: dict[str, type[Site]] = {
    **SITES,
    "pits_drills": DrillSite,
    "pits_1_of_12": LanesSite,
    "pits_1_of_40": FortyLanesSite,
}
