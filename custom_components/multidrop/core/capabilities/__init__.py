"""Interfaces between protocols, which implement them, and features, which use them."""
