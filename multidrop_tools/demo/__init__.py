"""Real Home Assistant on loopback, with Multidrop and a simulated site."""
