"""Makers' files that list N2 points, and are no plain tables."""
