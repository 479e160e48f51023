"""Pictures: these buses carry no video, so a camera shows one that is linked to it."""
