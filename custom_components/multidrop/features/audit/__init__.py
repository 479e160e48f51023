"""Who may, and who did: the lists of users of a bus, and reading its audit trail."""

from .reading import GET_AUDIT

ACTIONS = (GET_AUDIT,)
