"""The building's report, and the run hours and starts of its motors."""

from .action import GET_REPORT

ACTIONS = (GET_REPORT,)
