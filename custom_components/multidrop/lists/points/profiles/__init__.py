"""Profiles: the point lists of known models. Each CSV file here is one.

A file begins with comments that give its name, its source and what to check.
"""

from functools import cache
from pathlib import Path
import re
from typing import NamedTuple

from .. import open_list
from ..result import PointFile


class Profile(NamedTuple):
    """The list of one model."""

    name: str
    source: str
    note: str
    file: PointFile


@cache
def load_profiles() -> dict[str, Profile]:
    """Return every profile, by the name of its file."""
    profiles = {}
    for path in sorted(Path(__file__).parent.glob("*.csv")):
        data = path.read_bytes()
        about = dict(re.findall(r"^# (\w+): (.*?)\r?$", data.decode(), re.MULTILINE))
        profiles[path.stem] = Profile(file=open_list(data).read(), **about)
    return profiles
