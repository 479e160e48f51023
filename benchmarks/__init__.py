"""Multidrop's speed, in real Home Assistant against paced simulators."""
