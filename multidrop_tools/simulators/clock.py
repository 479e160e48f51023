"""A fake clock for an event loop that talks through real pseudo-terminals."""

import asyncio
import select
import selectors
from typing import Any


def skip_idle_time(loop: Any, start: float | None = None) -> None:
    """Make the loop's time stand still while it works, and jump while it would sleep.

    Tests then take no real time to wait, and a loaded machine cannot change their
    outcome. The libraries that do this jump while a pseudo-terminal's bytes are
    still inside the kernel; poll() makes the kernel hand them over first.

    With a fixed ``start``, even the rounding of the times is the same in each run.
    """
    time = loop.time() if start is None else start
    jobs = 0
    selector = loop._selector
    real_select, real_run_in_executor = selector.select, loop.run_in_executor

    def job_done(_: asyncio.Future[Any]) -> None:
        nonlocal jobs
        jobs -= 1

    def run_in_executor(*args: Any) -> Any:
        nonlocal jobs
        future = real_run_in_executor(*args)
        jobs += 1
        future.add_done_callback(job_done)
        return future

    def anything_readable() -> bool:
        poll = select.poll()
        for key in selector.get_map().values():
            if key.events & selectors.EVENT_READ:
                poll.register(key.fd, select.POLLIN)
        return bool(poll.poll(0))

    def fake_select(timeout: float | None) -> Any:
        nonlocal time
        if timeout is None or (jobs and timeout):
            return real_select(None)
        if timeout and not anything_readable():
            if events := real_select(0):
                return events
            time += timeout
            return []
        return real_select(0)

    # Its timeout would run out at once, since that wait is no job of the executor.
    shut_down = loop.shutdown_default_executor
    loop.shutdown_default_executor = lambda *_: shut_down()
    loop.time = lambda: time
    loop.run_in_executor = run_in_executor
    selector.select = fake_select
