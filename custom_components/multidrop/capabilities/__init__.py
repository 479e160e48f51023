"""What a protocol can offer a feature. With `core`, this is the plugin interface.

Each kind of equipment lists its own names.
"""

# ruff: noqa: F403

from .alarms import *
from .firing_range import *
from .heads import *
from .keyboard import *
from .matrix import *
from .points import *
from .setup import *
