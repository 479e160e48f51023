"""The life of an alarm, and what a protocol says to raise one on a point."""

from .conditions import CONDITION, Condition, ConditionChange

__all__ = ["CONDITION", "Condition", "ConditionChange"]
