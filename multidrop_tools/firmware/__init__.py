"""Flashing PITS targets. The loader's frames exist here, and not in the integration."""
