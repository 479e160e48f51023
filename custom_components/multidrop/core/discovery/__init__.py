"""Finding the protocol of a bus and the devices on it, with reads alone."""
