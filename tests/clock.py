"""A fake clock for an event loop that talks through real pseudo-terminals."""

import asyncio
import select
import selectors


def skip_idle_time(loop):
    """Make the loop's time stand still while it works, and jump while it would sleep.

    Tests then take no real time to wait, and a loaded machine cannot change their
    outcome. The libraries that do this jump while a pseudo-terminal's bytes are
    still inside the kernel; poll() makes the kernel hand them over first.
    """
    time = loop.time()
    jobs = 0
    selector = loop._selector
    real_select, real_run_in_executor = selector.select, loop.run_in_executor

    def job_done(_):
        nonlocal jobs
        jobs -= 1

    def run_in_executor(*args):
        nonlocal jobs
        future = real_run_in_executor(*args)
        jobs += 1
        future.add_done_callback(job_done)
        return future

    def anything_readable():
        poll = select.poll()
        for key in selector.get_map().values():
            if key.events & selectors.EVENT_READ:
                poll.register(key.fd, select.POLLIN)
        return poll.poll(0)

    def fake_select(timeout):
        nonlocal time
        if timeout is None or (jobs and timeout):
            return real_select(None)
        if timeout and not anything_readable():
            if events := real_select(0):
                return events
            time += timeout
            return []
        return real_select(0)

    loop.time = lambda: time
    loop.run_in_executor = run_in_executor
    selector.select = fake_select


def now():
    return asyncio.get_running_loop().time()


async def until(condition, within=10.0):
    """Wait on the loop's clock for a condition, and return the seconds that it took."""
    began = now()
    while not condition():
        assert now() - began < within, f"Not so within {within} s"
        await asyncio.sleep(0.01)
    return now() - began
