"""Seeded faults, played to every protocol. See docs/reliability.md."""
