"""Profiles: a protocol's point lists of known models.

Each is a CSV file that begins with comments: its name, its source and what to check.
"""

import re
from typing import NamedTuple

from . import open_list
from .result import PointFile
from .vocabulary import Vocabulary


class Profile(NamedTuple):
    """The list of one model."""

    name: str
    source: str
    note: str
    file: PointFile


def load_profiles(vocabulary: Vocabulary) -> dict[str, Profile]:
    """Return the profiles that these devices can have, by the names of their files."""
    profiles, folder = {}, vocabulary.list_format.profiles
    for path in sorted(folder.glob("*.csv")) if folder else ():
        data = path.read_bytes()
        about = dict(re.findall(r"^# (\w+): (.*?)\r?$", data.decode(), re.MULTILINE))
        if not (file := open_list(data, vocabulary).read()).problems:
            profiles[path.stem] = Profile(file=file, **about)
    return profiles
