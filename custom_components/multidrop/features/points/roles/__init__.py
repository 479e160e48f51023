"""Roles: points that together are a thermostat or a fan."""
