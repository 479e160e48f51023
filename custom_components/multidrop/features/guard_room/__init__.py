"""What concerns the cameras of all buses at once: their sheet, and the alarm table."""
