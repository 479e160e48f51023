"""Pan-tilt heads, whose every move is bounded and stopped."""
