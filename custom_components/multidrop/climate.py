"""Thermostats, which `features.points.roles` forms from several points."""

from .entity import platform_setup

# The bus puts commands in order, and a stop must never wait behind one here.
PARALLEL_UPDATES = 0
async_setup_entry = platform_setup()
