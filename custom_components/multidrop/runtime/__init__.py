"""Keeping a running bus, its store, its subentries and its entities in line."""
