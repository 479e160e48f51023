"""What a refused request costs. A tracking recorder asks again at once, without end."""

import asyncio

from aiohttp import web
from lru import LRU

from ...core import now
from ...runtime.private import async_count_wrong_login

PAUSE = 1.0
"""Before a refusal is answered."""
FIRST_REPORTS = 10
REPORT_INTERVAL = 600.0
"""Between the reports about one host, after its first."""
MOST_HOSTS = 256


class Refusals:
    """Tells Home Assistant of wrong logins, which it logs and counts toward a ban."""

    def __init__(self) -> None:
        """Start with no host known."""
        self._quiet_until: LRU[str | None, float] = LRU(MOST_HOSTS)

    async def async_wrong_login(self, request: web.Request) -> None:
        """Report it, unless its host was reported enough, and keep the client waiting."""
        earliest = now() - REPORT_INTERVAL * (FIRST_REPORTS - 1)
        due = max(self._quiet_until.get(request.remote, earliest), earliest)
        if due <= now():
            self._quiet_until[request.remote] = due + REPORT_INTERVAL
            await async_count_wrong_login(request)
        await asyncio.sleep(PAUSE)
