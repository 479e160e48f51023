"""Waiting on the loop's clock, which is a fake one in most tests."""

import asyncio


def now():
    return asyncio.get_running_loop().time()


async def until(condition, within=10.0):
    """Wait on the loop's clock for a condition, and return the seconds that it took."""
    began = now()
    while not condition():
        assert now() - began < within, f"Not so within {within} s"
        await asyncio.sleep(0.01)
    return now() - began
