"""Bytes in and out: opening a port, keeping it open, and an adapter's echo."""
