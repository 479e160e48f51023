"""Finding the faults of a building from the roles of its points.

`rules`, `progress` and `motor` are pure functions of values and time. `points` reads
the values, and `watch` keeps the alarm lists in line.
"""
