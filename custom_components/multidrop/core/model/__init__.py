"""Devices, with their points, capabilities, settings and drivers."""
