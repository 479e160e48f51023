"""Keeping where each preset points, so that a new head can be taught them all."""

import asyncio
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from ...capabilities.heads.errors import NothingToTeachError, TeachingEndedError
from ...capabilities.heads.holds import Claim
from ...capabilities.heads.scale import CIRCLE, TURNING
from ...core import LONGEST_MOVE, Head, MultidropError, Position, now
from ...core.ptz.tracking import VIEW

if TYPE_CHECKING:
    from .head_control import HeadControl

LOOK_EVERY = 0.3
NEAR = 1 / 400
"""The share of its travel by which an axis may miss: about a degree of pan."""


async def position_now(head: Head) -> Position | None:
    """Return where a head points, if it says."""
    if head.travel.keys() >= set(TURNING):
        with suppress(MultidropError):
            return await head.device.command(head.read_position)
    return None


async def learn(control: HeadControl, number: int, before: Position) -> None:
    """Note where a preset leads that was saved elsewhere, once the head is there."""
    head, order = control.head, control.auto_moves.order
    while head.under_way and order == control.auto_moves.order:  # noqa: ASYNC110
        await asyncio.sleep(LOOK_EVERY)
    at = head.position
    # A head that has not moved may not have the preset at all.
    moved = before.keys() == at.keys() and not _near(control, before, at)
    if order == control.auto_moves.order and moved and at.keys() >= set(TURNING):
        control.record.keep_position(number, at)


async def teach(control: HeadControl, claim: Claim) -> list[int]:
    """Turn the head to each kept position, and save it there. Return the numbers."""
    head, record, taught = control.head, control.record, list[int]()
    if not (positions := dict(sorted(record.positions.items()))):
        raise NothingToTeachError
    for number, kept in positions.items():
        goal = {axis: n for axis, n in kept.items() if axis in head.travel}
        try:
            control.scale(TURNING[0])
            job = partial(head.goto_position, position=goal, speed=None)
            await control.set_off(job, claim)
            if arrived := await _arrives(control, goal):
                await head.steering.save_preset(number)
        except MultidropError:
            if not taught:
                raise
            arrived = False
        if not arrived:
            name = record.presets.get(number, number)
            raise TeachingEndedError(preset=name, done=len(taught), all=len(positions))
        taught.append(number)
    return taught


async def _arrives(control: HeadControl, goal: Position) -> bool:
    """Return whether the head comes to rest there, before anyone gives another order."""
    head, order = control.head, control.auto_moves.order
    give_up, was_near = now() + LONGEST_MOVE, False
    while now() < give_up:
        await asyncio.sleep(LOOK_EVERY)
        near = _near(control, goal, await head.device.command(head.read_position))
        if order != control.auto_moves.order:
            break
        if near and was_near:
            return True
        was_near = near
    return False


def _near(control: HeadControl, goal: Position, at: Position) -> bool:
    for axis in goal.keys() & VIEW:
        scale = control.scale(axis)
        counts = len(scale.travel)
        apart = abs(at[axis] - goal[axis]) if axis in at else counts / 2
        if scale.span == CIRCLE:
            apart = min(apart, counts - apart)
        if apart > max(counts * NEAR, 1):
            return False
    return True
